import { disassemble } from "../../isa/disassemble.js";
import { instructionLength } from "../../isa/instructions.js";
import type { Cpu } from "../../machine/cpu.js";
import { type Operand, storageOperands } from "../../machine/operands.js";
import { hex, hexBytes } from "../../media/bytes.js";

const MOST_BYTES_SHOWN = 16;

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
