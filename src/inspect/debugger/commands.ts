import { nearest } from "../../diagnostics/suggest.js";
import { findInstruction } from "../../isa/disassemble.js";
import { hexDump } from "../hex-dump.js";
import { counted } from "../words.js";
import { fieldLines, haltLines, placeLine, pswLine, registerLines, sourceLines } from "./display.js";
import { instructionAddress, Mistake, namedField } from "./operands.js";
import type { DebuggedProgram } from "./program.js";

const CALLS = ["BAL", "BALR", "BAS", "BASR"];
const USUAL_DUMP_LENGTH = "64";

export interface DebugCommand {
  /** The name, then its short forms. */
  readonly names: readonly string[];
  /** Operands in brackets may be left out. */
  readonly operands: readonly string[];
  readonly meaning: string;
  /** Whether it runs the program, and so cannot be used once that has ended. */
  readonly runs?: boolean;
  obey(program: DebuggedProgram, operands: readonly string[]): string[] | Promise<string[]>;
}

export const QUIT: DebugCommand = { names: ["quit", "q", "exit"], operands: [], meaning: "leave", obey: () => [] };

const COMMANDS: readonly DebugCommand[] = [
  {
    names: ["break", "b"],
    operands: ["PLACE"],
    meaning: "stop before a label, a line, FILE:LINE or an address",
    obey(program, [place]) {
      const { number, address } = program.addBreakpoint(instructionAddress(program, place));
      return [`Breakpoint ${number} at ${placeLine(program, address)}`];
    },
  },
  {
    names: ["watch", "w"],
    operands: ["FIELD", "[TYPE]"],
    meaning: "stop when a field or register changes",
    obey(program, [name, type]) {
      const { number, field } = program.addWatch(namedField(program, name, type));
      return [`Watch ${number}: ${fieldLines(field)[0]}`];
    },
  },
  { names: ["delete", "d"], operands: ["[NUMBER]"], meaning: "remove a breakpoint or watch, or all", obey: remove },
  { names: ["info", "i"], operands: [], meaning: "list the breakpoints and watches", obey: listStops },
  { names: ["step", "s"], operands: ["[COUNT]"], meaning: "run one instruction, or several", runs: true, obey: step },
  { names: ["next", "n"], operands: [], meaning: "run one card: over a call or a macro", runs: true, obey: next },
  {
    names: ["continue", "c", "run"],
    operands: [],
    meaning: "run to a breakpoint, a watch or the end",
    runs: true,
    obey: async (program) => haltLines(program, await program.run()),
  },
  {
    names: ["print", "p"],
    operands: ["FIELD", "[TYPE]"],
    meaning: "show a field, a register or the PSW: TOTAL, TABLE+4 3F, 0(R5) CL20, R3",
    obey(program, [name, type]) {
      const isPsw = /^(PSW|CC)$/i.test(name) && !program.source.symbolNamed(name);
      return isPsw ? [pswLine(program.cpu)] : fieldLines(namedField(program, name, type));
    },
  },
  {
    names: ["registers", "regs", "r"],
    operands: [],
    meaning: "show the registers and the PSW",
    obey: ({ cpu }) => registerLines(cpu),
  },
  {
    names: ["dump", "x"],
    operands: ["ADDRESS", "[LENGTH]"],
    meaning: "show storage in hexadecimal and as characters",
    obey(program, [name, length = USUAL_DUMP_LENGTH]) {
      const { address, read } = namedField(program, name, `XL${positiveNumber(length)}`);
      if (address === undefined) throw new Mistake(`${name} is a register`, `for what it points at, write 0(${name})`);
      return [...hexDump(read(), address)];
    },
  },
  {
    names: ["list", "l"],
    operands: ["[PLACE]"],
    meaning: "show the source around a place, or around the next instruction",
    obey: (program, [place]) => sourceLines(program, place ? instructionAddress(program, place) : program.address),
  },
  {
    names: ["where"],
    operands: [],
    meaning: "show the next instruction",
    obey: (program) => [placeLine(program, program.address)],
  },
  {
    names: ["help", "h", "?"],
    operands: [],
    meaning: "show this list",
    obey: () => COMMANDS.map((command) => `${usage(command).padEnd(24)}${command.meaning}`),
  },
  QUIT,
];

export function parseCommand(line: string): { command: DebugCommand; operands: string[] } {
  const [word, ...operands] = line.split(/\s+/);
  const command = COMMANDS.find(({ names }) => names.includes(word.toLowerCase()));
  if (!command) {
    const meant = nearest(
      word,
      COMMANDS.map(({ names }) => names[0]),
    );
    throw new Mistake(`there is no command ${word}`, meant ? `did you mean ${meant}?` : "help lists the commands");
  }
  const required = command.operands.filter((operand) => !operand.startsWith("[")).length;
  if (operands.length >= required && operands.length <= command.operands.length) return { command, operands };
  throw new Mistake(`the command is written: ${usage(command)}`);
}

function usage({ names, operands }: DebugCommand): string {
  return [names[0], ...operands].join(" ");
}

function positiveNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new Mistake(`${text} is not a whole number above 0`);
  return Number(text);
}

function remove(program: DebuggedProgram, [text]: readonly string[]): string[] {
  const wanted = text && positiveNumber(text);
  const removed = program.remove((number) => !wanted || number === wanted);
  if (wanted && removed === 0) throw new Mistake(`there is no breakpoint or watch ${wanted}`, "info lists them");
  return [`Removed ${counted(removed, "stop")}.`];
}

function listStops(program: DebuggedProgram): string[] {
  const lines = [
    ...Array.from(
      program.breakpoints.values(),
      ({ number, address }) => `Breakpoint ${number} at ${placeLine(program, address)}`,
    ),
    ...program.watches.map(({ number, field }) => `Watch ${number}: ${fieldLines(field)[0]}`),
  ];
  return lines.length > 0 ? lines : ["There are no breakpoints or watches."];
}

async function step(program: DebuggedProgram, [count = "1"]: readonly string[]): Promise<string[]> {
  const target = program.cpu.instructions + positiveNumber(count);
  return haltLines(program, await program.run(() => program.cpu.instructions >= target));
}

/** Runs until control has come back from any call, and has left the card that it began on. */
async function next(program: DebuggedProgram): Promise<string[]> {
  const { cpu, source } = program;
  const start = source.statementAt(cpu.address)?.statement;
  let returnAddress = addressAfterCall(program);
  const hasArrived = (): boolean => {
    if (returnAddress !== undefined && cpu.address !== returnAddress) return false;
    returnAddress = addressAfterCall(program);
    const now = source.statementAt(cpu.address)?.statement;
    return !start?.generatedBy || now?.file !== start.file || now.line !== start.line;
  };
  return haltLines(program, await program.run(hasArrived));
}

/** Where the next instruction comes back to, if it is a call. One followed by data only branches round that data. */
function addressAfterCall({ cpu, source }: DebuggedProgram): number | undefined {
  const { bytes } = cpu.storage;
  const instruction = findInstruction(cpu.model.instructions, bytes[cpu.address], bytes[cpu.address + 1]);
  if (!instruction || !CALLS.includes(instruction.mnemonic)) return undefined;
  const after = cpu.address + instruction.length;
  return source.statementAt(after)?.statement.type === "data" ? undefined : after;
}
