import { disassemble } from "../../isa/disassemble.js";
import { type Instruction, instructionLength } from "../../isa/instructions.js";
import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex, hexBytes } from "../../media/bytes.js";

const MOST_BYTES_SHOWN = 16;
/** Their operand is an address, or a number, and nothing is fetched from it. */
const ADDRESS_ONLY = /^(LA|BC|BAL|BAS|BCT|BXH|BXLE|S[LR]D?[LA]|[STH]IO|TCH|MC)$/;
/** Operands whose length neither the instruction nor its boundary tells. */
const FIXED_LENGTHS: Readonly<Record<string, number>> = { EX: 6, STCK: 8, XDECO: 12, XDECI: 12, XHEXO: 8, XHEXI: 8 };

interface Operand {
  readonly address: number;
  readonly length: number;
}

/** The instruction that is about to run, with the state that it finds. */
export class InstructionView {
  readonly address: number;
  readonly code: string;
  readonly text: string;
  /** Each storage operand's address, and what it holds beforehand. */
  readonly operands: string;
  private readonly stored: Operand | undefined;
  private readonly registers: Int32Array;
  private readonly floatRegisters: Int32Array;
  private readonly conditionCode: number;

  constructor(private readonly cpu: Cpu) {
    const { address, storage } = cpu;
    const bytes = storage.bytes.subarray(address, address + instructionLength(storage.bytes[address]));
    const { instruction, mnemonic, operands: written } = disassemble(cpu.repertoire.instructions, bytes, 0);
    const operands = instruction ? storageOperands(cpu, instruction, bytes) : [];
    this.address = address;
    this.code = hexBytes(bytes);
    this.text = `${mnemonic.padEnd(5)} ${written}`;
    this.operands = operands.map((operand) => this.show(operand)).join(" ");
    this.stored = instruction?.stores ? operands[0] : undefined;
    this.registers = cpu.registers.slice();
    this.floatRegisters = cpu.floatRegisters.slice();
    this.conditionCode = cpu.conditionCode;
  }

  /** Once it has run: the registers and condition code that differ, and the operand that it stores into. */
  changes(): string {
    const { registers, floatRegisters, conditionCode } = this.cpu;
    const changes: string[] = [];
    for (let r = 0; r < 16; r++) if (registers[r] !== this.registers[r]) changes.push(`R${r}=${hex(registers[r], 8)}`);
    for (let r = 0; r < 8; r += 2) {
      const [high, low] = [floatRegisters[r], floatRegisters[r + 1]];
      if (high === this.floatRegisters[r] && low === this.floatRegisters[r + 1]) continue;
      changes.push(`F${r}=${hex(high, 8)}${hex(low, 8)}`);
    }
    if (this.stored) changes.push(this.show(this.stored));
    if (conditionCode !== this.conditionCode) changes.push(`CC=${conditionCode}`);
    return changes.join(" ");
  }

  private show({ address, length }: Operand): string {
    if (length === 0) return hex(address, 6);
    const bytes = this.cpu.storage.bytes.subarray(address, address + Math.min(length, MOST_BYTES_SHOWN));
    return `${hex(address, 6)}=${hexBytes(bytes)}${length > MOST_BYTES_SHOWN ? "..." : ""}`;
  }
}

function storageOperands({ registers }: Cpu, instruction: Instruction, code: Uint8Array): Operand[] {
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
  if (mnemonic === "LM" || mnemonic === "STM") return [at(2, 4 * (((low - high) & 15) + 1))];
  const length = ADDRESS_ONLY.test(mnemonic) ? 0 : (FIXED_LENGTHS[mnemonic] ?? alignment);
  return [at(2, length, form.includes("(X") ? low : 0)];
}
