import { instructionLength } from "../isa/instructions.js";
import type { Cpu } from "./cpu.js";
import { historyEntry } from "./history.js";
import { PRIVILEGED_OPERATION, SPECIFICATION } from "./interruptions.js";
import { ADDRESS_MASK } from "./storage.js";

const LONGEST_INSTRUCTION = 6;

/** Fetches and performs the instruction that the PSW points to. */
export function step(cpu: Cpu): void {
  const { address, storage, history } = cpu;
  const doubtful = (address & 1) !== 0 || !cpu.canFetchAtOnce(address, LONGEST_INSTRUCTION);
  if (doubtful && cpu.isOutsideWindow(address)) {
    cpu.stop = "outside";
    return;
  }
  cpu.remaining--;
  cpu.instructionAddress = address;
  if (doubtful) {
    // When there is no instruction to give a length, the old PSW shows one of two halfwords.
    cpu.lengthCode = 2;
    cpu.address = (address + 4) & ADDRESS_MASK;
    checkInstructionFetch(cpu, address);
  }
  const length = instructionLength(storage.bytes[address]);
  cpu.lengthCode = length >> 1;
  cpu.address = (address + length) & ADDRESS_MASK;
  history?.instructionRing.add(historyEntry(address, cpu.conditionCode, cpu.programMask));
  perform(cpu, address, 0);
}

export function checkInstructionFetch(cpu: Cpu, address: number): void {
  if (address & 1) cpu.fail(SPECIFICATION, address);
  cpu.checkFetch(address, 2);
  cpu.checkFetch(address, instructionLength(cpu.storage.bytes[address]));
}

/** Decodes and performs the instruction at `address`, with `modifier` ORed into its second byte as EX does. */
export function perform(cpu: Cpu, address: number, modifier: number): void {
  const { bytes } = cpu.storage;
  const opcode = bytes[address];
  const field = bytes[address + 1] | modifier;
  const definition = cpu.repertoire.definitions[opcode];
  if (definition.privileged && cpu.problemState) cpu.fail(PRIVILEGED_OPERATION);
  if (field & definition.registerBits) cpu.fail(SPECIFICATION);
  let first = 0;
  let second = 0;
  if (opcode >= 0x40) {
    first = operandAddress(cpu, address + 2, definition.indexed ? field & 15 : 0);
    if (first & definition.alignmentBits) cpu.fail(SPECIFICATION, first);
    if (opcode >= 0xc0) second = operandAddress(cpu, address + 4, 0);
  }
  definition.operation(cpu, field, first, second);
}

export function operandAddress({ storage, registers }: Cpu, at: number, index: number): number {
  const halfword = storage.view.getUint16(at & ADDRESS_MASK);
  const base = halfword >> 12;
  return ((halfword & 0xfff) + (base && registers[base]) + (index && registers[index])) & ADDRESS_MASK;
}
