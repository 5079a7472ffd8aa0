import { hex, hexBytes } from "../media/bytes.js";
import { BRANCH_MASKS, type Instruction, instructionLength } from "./instructions.js";

export interface Disassembly {
  /** Absent if the bytes are no instruction of the table; they are then shown as a constant. */
  readonly instruction?: Instruction;
  readonly mnemonic: string;
  readonly operands: string;
  readonly length: number;
}

export function findInstruction(
  table: readonly Instruction[],
  opcode: number,
  second: number,
): Instruction | undefined {
  return table.find(
    (entry) =>
      entry.opcode === opcode &&
      (entry.subcode === undefined || entry.subcode === (entry.form === "D1(X1,B1),D2(B2)" ? second & 0xf0 : second)),
  );
}

/** The statement that assembles to the bytes at `offset`. */
export function disassemble(table: readonly Instruction[], bytes: Uint8Array, offset: number): Disassembly {
  const code = bytes.subarray(offset, offset + instructionLength(bytes[offset]));
  const instruction = findInstruction(table, code[0], code[1]);
  if (!instruction || code.length < instruction.length || hasUnusedBits(instruction, code[1])) {
    const constant = code.subarray(0, 2);
    return { mnemonic: "DC", operands: `X'${hexBytes(constant)}'`, length: constant.length };
  }
  const { length, form } = instruction;
  const operands = operandsOf(instruction, code);
  const extended =
    form.startsWith("M1") && Object.keys(BRANCH_MASKS).find((name) => BRANCH_MASKS[name] === code[1] >> 4);
  if (!extended) return { instruction, mnemonic: instruction.mnemonic, operands: operands.join(","), length };
  return { instruction, mnemonic: length === 2 ? `${extended}R` : extended, operands: operands[1], length };
}

function hasUnusedBits({ form, subcode }: Instruction, second: number): boolean {
  if (form === "R1" || form === "R1,D2(B2)") return (second & 15) !== 0;
  return form === "D1(B1)" && subcode === undefined && second !== 0;
}

function operandsOf({ form }: Instruction, code: Uint8Array): string[] {
  const [high, low] = [code[1] >> 4, code[1] & 15];
  const displacement = (at: number): number => ((code[at] & 15) << 8) | code[at + 1];
  const based = (at: number): string =>
    code[at] >> 4 ? `${displacement(at)}(${code[at] >> 4})` : `${displacement(at)}`;
  const sized = (at: number, length: number): string => `${displacement(at)}(${length},${code[at] >> 4})`;
  const indexed = (): string =>
    low ? sized(2, low) : code[2] >> 4 ? `${displacement(2)}(,${code[2] >> 4})` : based(2);
  switch (form) {
    case "R1":
      return [`${high}`];
    case "R2":
      return [`${low}`];
    case "D1(B1),S2":
      return [based(2), `${(code[1] << 24) >> 24}`];
    case "I":
      return [`${code[1]}`];
    case "R1,R2":
    case "M1,R2":
      return [`${high}`, `${low}`];
    case "R1,D2(X2,B2)":
    case "M1,D2(X2,B2)":
      return [`${high}`, indexed()];
    case "R1,R3,D2(B2)":
    case "R1,M3,D2(B2)":
      return [`${high}`, `${low}`, based(2)];
    case "R1,D2(B2)":
      return [`${high}`, based(2)];
    case "D1(B1),I2":
      return [based(2), `X'${hex(code[1], 2)}'`];
    case "D1(B1)":
      return [based(2)];
    case "D1(L,B1),D2(B2)":
      return [sized(2, code[1] + 1), based(4)];
    case "D1(L1,B1),D2(L2,B2)":
      return [sized(2, high + 1), sized(4, low + 1)];
    case "D1(L1,B1),D2(B2),I3":
      return [sized(2, high + 1), based(4), `${low}`];
    case "D1(X1,B1),D2(B2)":
      return [indexed(), code[4] >> 4 && !displacement(4) ? `(${code[4] >> 4})` : based(4)];
  }
}
