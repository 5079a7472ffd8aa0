import { instructionLength } from "../../isa/instructions.js";
import type { Cpu } from "../cpu.js";
import type { Definition } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

/** One instruction, as it lay in storage when it was translated. */
export interface Site {
  readonly address: number;
  readonly length: number;
  readonly definition: Definition;
  /** The second byte, and its halves. */
  readonly field: number;
  readonly r1: number;
  readonly r2: number;
  /** The halfwords of base and displacement. */
  readonly operands: readonly number[];
  /** Of EX: the instruction that it was seen to execute. */
  readonly subject?: Site;
}

export function siteAt(cpu: Cpu, address: number): Site | undefined {
  const { bytes, view } = cpu.storage;
  const length = instructionLength(bytes[address]);
  if (address & 1 || address < cpu.window.start || address + length > Math.min(cpu.window.fetchEnd, ADDRESS_MASK))
    return undefined;
  const field = bytes[address + 1];
  const operands = [2, 4].filter((at) => at < length).map((at) => view.getUint16(address + at));
  return {
    address,
    length,
    definition: cpu.repertoire.definitions[bytes[address]],
    field,
    r1: field >> 4,
    r2: field & 15,
    operands,
  };
}

export function following({ address, length }: Site): number {
  return address + length;
}
