import type { Form, Instruction, Registers } from "./instructions.js";

/** What one operand of a form is, and where it goes. Places count half-bytes from the start of the instruction. */
export interface OperandSlot {
  /**
   * `address` is D(B), `indexed` is D(X,B) and `sized` is D(L,B). `count` is the second operand of ASSIST's
   * input and output instructions: a D(B) that stands for a length.
   */
  readonly kind: "register" | "mask" | "immediate" | "signed" | "address" | "indexed" | "sized" | "count";
  /** The place and width of the register, mask, immediate value, index or length. */
  readonly place: number;
  readonly bits: 0 | 4 | 8;
  /** The byte at which base and displacement go; 0 if the operand is not an address. */
  readonly addressAt: number;
}

/** One operand, resolved. */
export interface OperandFields {
  /** The register, mask, immediate value or index; for a `sized` operand, the length as written. */
  value: number;
  base: number;
  displacement: number;
}

function slot(kind: OperandSlot["kind"], place: number, bits: OperandSlot["bits"], addressAt = 0): OperandSlot {
  return { kind, place, bits, addressAt };
}

const R1 = slot("register", 2, 4);
const M1 = slot("mask", 2, 4);
const R2 = slot("register", 3, 4);
const BYTE = slot("immediate", 2, 8);
const INDEXED = slot("indexed", 3, 4, 2);
const ADDRESS = slot("address", 0, 0, 2);
const SECOND_ADDRESS = slot("address", 0, 0, 4);
const SHORT_SIZED = slot("sized", 2, 4, 2);

/** The operands of each form, in the order in which they are written. */
export const OPERAND_SLOTS: Readonly<Record<Form, readonly OperandSlot[]>> = {
  "R1,R2": [R1, R2],
  "M1,R2": [M1, R2],
  R1: [R1],
  R2: [R2],
  I: [BYTE],
  "R1,D2(X2,B2)": [R1, INDEXED],
  "M1,D2(X2,B2)": [M1, INDEXED],
  "R1,R3,D2(B2)": [R1, R2, ADDRESS],
  "R1,M3,D2(B2)": [R1, slot("mask", 3, 4), ADDRESS],
  "R1,D2(B2)": [R1, ADDRESS],
  "D1(B1),I2": [ADDRESS, BYTE],
  "D1(B1),S2": [ADDRESS, slot("signed", 2, 8)],
  "D1(B1)": [ADDRESS],
  "D1(L,B1),D2(B2)": [slot("sized", 2, 8, 2), SECOND_ADDRESS],
  "D1(L1,B1),D2(L2,B2)": [SHORT_SIZED, slot("sized", 3, 4, 4)],
  "D1(L1,B1),D2(B2),I3": [SHORT_SIZED, SECOND_ADDRESS, slot("immediate", 3, 4)],
  "D1(X1,B1),D2(B2)": [INDEXED, slot("count", 0, 0, 4)],
};

/** The greatest `value` that the slot takes. A length is stored less one, so it may be one greater. */
export function largestValue({ kind, bits }: OperandSlot): number {
  return kind === "sized" ? 1 << bits : (1 << bits) - 1;
}

export function allowsRegister(registers: Registers, register: number): boolean {
  return (register & { any: 0, even: 1, float: 9, extended: 11 }[registers]) === 0;
}

/** Writes the operation code, and zeros for the operands. */
export function encodeOperation({ opcode, subcode, length }: Instruction, target: Uint8Array, offset = 0): void {
  target[offset] = opcode;
  target[offset + 1] = subcode ?? 0;
  for (let i = 2; i < length; i++) target[offset + i] = 0;
}

/** Adds one operand to the instruction at `offset`. The caller has checked the ranges. */
export function encodeOperand(where: OperandSlot, operand: OperandFields, target: Uint8Array, offset = 0): void {
  const { kind, place, bits, addressAt } = where;
  const value = (kind === "sized" && operand.value > 0 ? operand.value - 1 : operand.value) & ((1 << bits) - 1);
  target[offset + (place >> 1)] |= bits === 4 && (place & 1) === 0 ? value << 4 : value;
  if (addressAt === 0) return;
  target[offset + addressAt] = (operand.base << 4) | ((operand.displacement >> 8) & 15);
  target[offset + addressAt + 1] = operand.displacement;
}

/** `operands` are in written order. A missing one is zero. */
export function encodeInstruction(instruction: Instruction, operands: readonly OperandFields[]): Uint8Array {
  const bytes = new Uint8Array(instruction.length);
  encodeOperation(instruction, bytes);
  for (const [index, where] of OPERAND_SLOTS[instruction.form].entries()) {
    if (index < operands.length) encodeOperand(where, operands[index], bytes);
  }
  return bytes;
}
