// What the debugger says, as lines of text.
import { disassemble } from "../../isa/disassemble.js";
import type { Cpu } from "../../machine/cpu.js";
import { hex, hexBytes, sameBytes, split } from "../../media/bytes.js";
import { explainAbend } from "../../supervisor/abends/explain.js";
import type { Ending } from "../../supervisor/execution.js";
import { typedValue } from "../values.js";
import { counted } from "../words.js";
import { type Field, Mistake, type Scope } from "./operands.js";
import type { DebuggedProgram, Halt } from "./program.js";

const LINES_EACH_SIDE = 5;
const MOST_ELEMENTS_SHOWN = 100;
const STATEMENT_COLUMNS = 71;

/** An instruction by its source if there is any, and otherwise disassembled. */
export function placeLine({ cpu, source }: Scope, address: number): string {
  const placed = source.statementAt(address);
  if (placed?.address === address) {
    const { file, line, card, generatedBy } = placed.statement;
    return `${file}:${line}  ${hex(address, 6)} ${generatedBy ? "+" : " "}${card.slice(0, STATEMENT_COLUMNS).trimEnd()}`;
  }
  if (address >= cpu.storage.size) return `${hex(address, 6)}  outside storage`;
  const { mnemonic, operands } = disassemble(cpu.model.instructions, cpu.storage.bytes, address);
  return [hex(address, 6), source.nameAt(address), `${mnemonic} ${operands}`].filter(Boolean).join("  ");
}

export function haltLines(program: DebuggedProgram, halt: Halt): string[] {
  const here = placeLine(program, program.address);
  switch (halt.cause) {
    case "arrived":
      return [here];
    case "interrupted":
      return ["Interrupted.", here];
    case "breakpoint":
      return [`Breakpoint ${halt.breakpoint.number}`, here];
    case "ended":
      return endingLines(program, halt.ending);
    case "watch":
      return [
        ...halt.changes.map(
          ({ watch, before }) => `Watch ${watch.number}: ${changeOf(watch.field, before, watch.value)}`,
        ),
        `  by ${placeLine(program, program.cpu.instructionAddress)}`,
        here,
      ];
  }
}

function endingLines(program: DebuggedProgram, ending: Ending): string[] {
  const after = `after ${counted(program.cpu.instructions, "instruction")}`;
  if (!ending.abend) return [`The program ended with return code ${ending.returnCode} ${after}.`];
  const { message, notes = [], hint } = explainAbend(program.execution, ending, program.source);
  return [
    `Abend ${ending.abend} ${after}: ${message}`,
    placeLine(program, ending.address),
    ...notes.map((note) => `  note: ${note.message}`),
    ...(hint ? [`  hint: ${hint}`] : []),
  ];
}

/** Of a table, the first element that differs. */
function changeOf({ name, type, length }: Field, before: Uint8Array, after: Uint8Array): string {
  const [olds, news] = [split(before, length), split(after, length)];
  const index = news.findIndex((element, at) => !sameBytes(element, olds[at]));
  const shown = (bytes: Uint8Array): string => reading(bytes, type);
  return `${elementName(name, index * length)} was ${shown(olds[index])}, now ${shown(news[index])}`;
}

function elementName(name: string, offset: number): string {
  return offset === 0 ? name : `${name}+${offset}`;
}

/** The value, and the bytes too unless they are all that can be said. */
function reading(bytes: Uint8Array, type: string): string {
  const [value, raw] = [typedValue(bytes, type), typedValue(bytes, "X")];
  return value === raw ? raw : `${value} (${raw})`;
}

export function fieldLines({ name, address, type, length, read }: Field): string[] {
  const elements = split(read(), length);
  const lines = elements.slice(0, MOST_ELEMENTS_SHOWN).map((bytes, index) => {
    const where = address === undefined ? "" : ` at ${hex(address + index * length, 6)}`;
    return `${elementName(name, index * length)} = ${reading(bytes, type)}${where}`;
  });
  const more = elements.length - lines.length;
  return more > 0 ? [...lines, `and ${counted(more, "more element")}`] : lines;
}

export function pswLine(cpu: Cpu): string {
  return `PSW ${hex(cpu.pswHigh, 8)} ${hex(cpu.pswLow, 8)}  CC ${cpu.conditionCode}`;
}

export function registerLines(cpu: Cpu): string[] {
  const general = Array.from(cpu.registers, (value, number) => `${`R${number}`.padEnd(3)} ${hex(value, 8)}`);
  const floats = [0, 2, 4, 6].map(
    (r) => `F${r}  ${hex(cpu.floatRegisters[r], 8)} ${hex(cpu.floatRegisters[r + 1], 8)}`,
  );
  const rows = [0, 4, 8, 12].map((first) => general.slice(first, first + 4).join("  "));
  return [...rows, floats.slice(0, 2).join("       "), floats.slice(2).join("       "), pswLine(cpu)];
}

/** The statements around an address, with the next to run marked. */
export function sourceLines(program: DebuggedProgram, address: number): string[] {
  const placed = program.source.statementAt(address);
  if (!placed) return disassemblyLines(program, address);
  const { statements } = placed.assembly;
  const current = program.source.statementAt(program.address)?.statement;
  const middle = statements.indexOf(placed.statement);
  return statements.slice(Math.max(middle - LINES_EACH_SIDE, 0), middle + LINES_EACH_SIDE + 1).map((statement) => {
    const { line, card, generatedBy } = statement;
    return `${statement === current ? "=>" : "  "} ${String(line).padStart(5)} ${generatedBy ? "+" : " "}${card.trimEnd()}`;
  });
}

function disassemblyLines({ cpu, address: current }: DebuggedProgram, start: number): string[] {
  const { bytes, size } = cpu.storage;
  if (start >= size) throw new Mistake(`${hex(start, 6)} lies outside storage`);
  const lines: string[] = [];
  for (let at = start; at < size && lines.length < 2 * LINES_EACH_SIDE; ) {
    const { mnemonic, operands, length } = disassemble(cpu.model.instructions, bytes, at);
    const code = hexBytes(bytes.subarray(at, at + length));
    lines.push(`${at === current ? "=>" : "  "} ${hex(at, 6)}  ${code.padEnd(12)}  ${mnemonic} ${operands}`);
    at += length;
  }
  return lines;
}
