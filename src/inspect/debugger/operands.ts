// What the debugger's commands can name: a place in the program, a register, or a field of storage.
import path from "node:path";
import type { SourceMap } from "../../diagnostics/source-map.js";
import { nearest } from "../../diagnostics/suggest.js";
import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex, writeNumber } from "../../media/bytes.js";
import { VALUE_TYPES } from "../values.js";

const NUMBER = String.raw`X'[0-9A-F]+'|0X[0-9A-F]+|\d+`;
const ADDRESS = new RegExp(
  String.raw`^(?:(${NUMBER})|([A-Z@#$_][\w@#$]*))(?:([+-])(${NUMBER}))?(?:\(,?R?(\d|1[0-5])\))?$`,
);
const FORMAT = /^([1-9]\d*)?([A-Z])(?:L([1-9]\d*))?$/;
const IMPLIED_LENGTHS: Readonly<Record<string, number>> = { F: 4, A: 4, V: 4, E: 4, H: 2, Y: 2, D: 8 };
const LONGEST_FIELD = 65536;

export interface Scope {
  readonly cpu: Cpu;
  readonly source: SourceMap;
}

/** A register, or one or more like elements of storage. */
export interface Field {
  readonly name: string;
  /** Absent for a register. */
  readonly address?: number;
  readonly type: string;
  /** Of one element. */
  readonly length: number;
  /** A copy of what it holds now. */
  read(): Uint8Array;
}

/** A command that cannot be obeyed. The session says why and goes on. */
export class Mistake extends Error {
  constructor(problem: string, hint?: string) {
    super(hint ? `${problem}; ${hint}` : problem);
  }
}

/** A label, a line, FILE:LINE or an address. */
export function instructionAddress(scope: Scope, text: string): number {
  const [, file, line] = /^(?:(.+):)?(\d+)$/.exec(text) ?? [];
  return line ? addressOfLine(scope, file, Number(line)) : locate(scope, text.toUpperCase()).address;
}

/** The first instruction at or after that line. */
function addressOfLine({ cpu, source }: Scope, file: string | undefined, line: number): number {
  const wanted = file ?? (source.statementAt(cpu.address) ?? source.statements().at(0))?.statement.file;
  const [found] = source
    .statements()
    .filter(({ statement }) => statement.file === wanted || path.basename(statement.file) === wanted)
    .filter(({ statement }) => statement.type === "instruction" && statement.line >= line)
    .sort((a, b) => a.statement.line - b.statement.line);
  if (found) return found.address;
  throw new Mistake(
    `there is no instruction at or after line ${line}${wanted ? ` of ${wanted}` : ""}`,
    "an address is written X'1A0'",
  );
}

/** `format` is written like the operand of a DS: P, CL20, 10F. Without one, a symbol is read as it was defined. */
export function namedField(scope: Scope, text: string, format = ""): Field {
  const name = text.toUpperCase();
  const [, count, type, length] = FORMAT.exec(format.toUpperCase()) ?? [];
  if (format && !VALUE_TYPES.includes(type)) {
    throw new Mistake(`${format} is not a type`, "write it like the operand of a DS: X, CL20, PL3, 10F");
  }
  const register = scope.source.symbolNamed(name) ? undefined : registerField(scope.cpu, name);
  if (register) return { ...register, type: type ?? register.type };
  const place = locate(scope, name);
  const element = Number(length ?? IMPLIED_LENGTHS[type] ?? place.length);
  const size = element * (format ? Number(count ?? 1) : place.count);
  const { address } = place;
  if (size > LONGEST_FIELD) throw new Mistake(`a field can be ${LONGEST_FIELD} bytes long at most`);
  if (address + size > scope.cpu.storage.size) throw new Mistake(`${hex(address, 6)} lies outside storage`);
  const read = (): Uint8Array => scope.cpu.storage.bytes.slice(address, address + size);
  return { name, address, type: type ?? place.type, length: element, read };
}

function registerField(cpu: Cpu, name: string): Field | undefined {
  const [, general, float] = /^(?:R(\d|1[0-5])|F([0246]))$/.exec(name) ?? [];
  if (!general && !float) return undefined;
  const words = general
    ? cpu.registers.subarray(+general, +general + 1)
    : cpu.floatRegisters.subarray(+float, +float + 2);
  const read = (): Uint8Array => {
    const bytes = new Uint8Array(words.byteLength);
    for (const [index, word] of words.entries()) writeNumber(bytes, 4 * index, 4, word);
    return bytes;
  };
  return { name, type: general ? "F" : "D", length: words.byteLength, read };
}

interface Place {
  readonly address: number;
  readonly type: string;
  readonly length: number;
  /** How many elements its statement defines. */
  readonly count: number;
}

/** SYMBOL, SYMBOL+4, X'1A0', 8(R5), or a field of a dummy section on its base: NAME(R5). */
function locate(scope: Scope, text: string): Place {
  const [whole, number, name, sign, offset, base] = ADDRESS.exec(text) ?? [];
  if (!whole) throw new Mistake(`${text} is not an address`, "write one as TOTAL, TABLE+8, X'1A0' or 4(R5)");
  const place = name
    ? locateSymbol(scope, name, base !== undefined)
    : { address: parseNumber(number), type: "X", length: 4, count: 1 };
  const displacement = offset ? parseNumber(offset) * (sign === "-" ? -1 : 1) : 0;
  const address = (place.address + displacement + (base ? scope.cpu.registers[Number(base)] : 0)) & ADDRESS_MASK;
  return { ...place, address, count: offset || base ? 1 : place.count };
}

function locateSymbol({ source }: Scope, name: string, hasBase: boolean): Place {
  const placed = source.symbolNamed(name);
  if (placed) {
    const { address, symbol, assembly } = placed;
    const { statement } = source.statementAt(address) ?? {};
    const definesIt = statement?.defines !== undefined && assembly.symbols[statement.defines] === symbol;
    const length = Math.max(symbol.length, 1);
    const count = definesIt ? Math.floor(Math.min(statement.length, LONGEST_FIELD) / length) : 1;
    return { address, type: symbol.type, length, count: Math.max(count, 1) };
  }
  const assemblies = new Set(source.statements().map(({ assembly }) => assembly));
  const symbol = [...assemblies].flatMap(({ symbols }) => symbols).find((found) => found.name.toUpperCase() === name);
  if (symbol && hasBase) return { address: symbol.value, type: symbol.type, length: symbol.length, count: 1 };
  if (symbol) throw new Mistake(`${name} has no place of its own in storage`, `name its base register: ${name}(R5)`);
  if (assemblies.size === 0) throw new Mistake("this job holds no source for the program, so it has no symbols");
  const meant = nearest(name, source.symbolNames());
  throw new Mistake(`there is no symbol ${name}`, meant && `did you mean ${meant}?`);
}

function parseNumber(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : Number.parseInt(text.replace(/^0?X'?/, ""), 16);
}
