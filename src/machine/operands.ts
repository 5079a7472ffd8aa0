import type { Instruction } from "../isa/instructions.js";
import type { Cpu } from "./cpu.js";
import { registerCount } from "./operations/fixed-point.js";
import { ADDRESS_MASK } from "./storage.js";

/** Their operand is an address, or a number, and nothing is fetched from it. */
const ADDRESS_ONLY = /^(LA|BC|BAL|BAS|BCT|BXH|BXLE|S[LR]D?[LA]|[STH]IO|TCH|MC)$/;
/** Operands whose length neither the instruction nor its boundary tells. */
const FIXED_LENGTHS: Readonly<Record<string, number>> = { EX: 6, STCK: 8, XDECO: 12, XDECI: 12, XHEXO: 8, XHEXI: 8 };

export interface Operand {
  readonly address: number;
  readonly length: number;
}

/** The storage that an instruction uses, given the registers as they now are. A length of 0 is an address alone. */
export function storageOperands({ registers }: Cpu, instruction: Instruction, code: Uint8Array): Operand[] {
  const [high, low] = [code[1] >> 4, code[1] & 15];
  const contents = (register: number): number => (register === 0 ? 0 : registers[register]);
  const at = (offset: number, length: number, index = 0): Operand => {
    const displacement = ((code[offset] & 15) << 8) | code[offset + 1];
    return { address: (displacement + contents(code[offset] >> 4) + contents(index)) & ADDRESS_MASK, length };
  };
  const { form, mnemonic, alignment } = instruction;
  if (instruction.length === 2) return [];
  if (form === "D1(L,B1),D2(B2)") return [at(2, code[1] + 1), at(4, mnemonic.startsWith("TR") ? 0 : code[1] + 1)];
  if (form === "D1(L1,B1),D2(L2,B2)") return [at(2, high + 1), at(4, low + 1)];
  if (form === "D1(L1,B1),D2(B2),I3") return [at(2, high + 1), at(4, 0)];
  if (form === "D1(X1,B1),D2(B2)") return [at(2, at(4, 0).address, low)];
  if (form === "R1,M3,D2(B2)") return [at(2, low.toString(2).replaceAll("0", "").length)];
  if (mnemonic === "LM" || mnemonic === "STM") return [at(2, 4 * registerCount(code[1]))];
  const length = ADDRESS_ONLY.test(mnemonic) ? 0 : (FIXED_LENGTHS[mnemonic] ?? alignment);
  return [at(2, length, form.includes("(X") ? low : 0)];
}
