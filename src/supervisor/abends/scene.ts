import type { Note } from "../../diagnostics/diagnostic.js";
import type { PlacedStatement, SourceMap } from "../../diagnostics/source-map.js";
import { disassemble } from "../../isa/disassemble.js";
import type { Instruction } from "../../isa/instructions.js";
import type { Cpu } from "../../machine/cpu.js";
import { type Operand, storageOperands } from "../../machine/operands.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex, hexBytes } from "../../media/bytes.js";
import { UNSET_REGISTER } from "../assist/machine.js";

/** What is wrong, in plain words. */
export interface Account {
  readonly message: string;
  readonly hint?: string;
  readonly notes?: readonly Note[];
  /** The statement to point at, if not the one that failed. */
  readonly blames?: PlacedStatement;
}

const MOST_BYTES_SHOWN = 16;

/** The machine at an abend, with the instruction that failed and the source that it came from. */
export class Scene {
  readonly code: Uint8Array;
  readonly instruction: Instruction | undefined;
  readonly mnemonic: string;
  readonly operands: readonly Operand[];
  readonly statement: PlacedStatement | undefined;

  constructor(
    readonly cpu: Cpu,
    readonly address: number,
    readonly source: SourceMap,
  ) {
    this.code = this.executed(address);
    this.instruction = disassemble(cpu.repertoire.instructions, this.code, 0).instruction;
    this.mnemonic = this.instruction?.mnemonic ?? "the instruction";
    this.operands = this.instruction ? storageOperands(cpu, this.instruction, this.code) : [];
    this.statement = source.statementAt(address);
  }

  bytes({ address, length }: Operand): Uint8Array {
    return this.cpu.storage.bytes.subarray(address, address + length);
  }

  shown(operand: Operand): string {
    const bytes = this.bytes(operand);
    return `X'${hexBytes(bytes.subarray(0, MOST_BYTES_SHOWN))}${bytes.length > MOST_BYTES_SHOWN ? "..." : ""}'`;
  }

  /** "TOTAL", "TABLE+8", or failing those its address. */
  name({ address, length }: Operand): string {
    return this.source.nameAt(address, length) ?? `the field at ${hex(address, 6)}`;
  }

  register(number: number): string {
    const value = this.cpu.registers[number];
    return `register ${number} holds ${hex(value, 8)}${value === UNSET_REGISTER ? ", so it has never been loaded" : ""}`;
  }

  /** The index and base registers that made an operand's address. */
  registersOf(operand: Operand): number[] {
    const index = this.operands.indexOf(operand);
    const isIndexed = index === 0 && this.instruction?.form.includes("(X");
    return [isIndexed ? this.code[1] & 15 : 0, this.code[2 + 2 * index] >> 4].filter((number) => number > 0);
  }

  /** Points at the statement that defines a field. */
  definition({ address }: Operand): Note[] {
    const placed = this.source.statementAt(address);
    return placed && placed !== this.statement ? [noteAt(placed, "the field is defined here")] : [];
  }

  /** The subject of an EX stands for it. */
  private executed(address: number): Uint8Array {
    const { storage, registers, repertoire } = this.cpu;
    const code = new Uint8Array(6);
    code.set(storage.bytes.subarray(address, address + 6));
    const ex = disassemble(repertoire.instructions, code, 0).instruction;
    if (ex?.mnemonic !== "EX") return code;
    const [{ address: target }] = storageOperands(this.cpu, ex, code);
    if (target & 1 || !this.cpu.canFetchAtOnce(target & ADDRESS_MASK, 2) || storage.bytes[target] === ex.opcode)
      return code;
    const modifier = code[1] >> 4 ? registers[code[1] >> 4] & 0xff : 0;
    code.set(storage.bytes.subarray(target, target + 6));
    code[1] |= modifier;
    return code;
  }
}

export function noteAt({ statement: { file, line, card } }: PlacedStatement, message: string): Note {
  return { message, file, line, column: 0, card };
}
