import { compareLogical, compareSigned, maskedBitsCode } from "../arithmetic/binary.js";
import type { Cpu } from "../cpu.js";
import type { Operation, Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

function immediate(combine: (byte: number, data: number) => number): Operation {
  return (cpu, data, address) => {
    cpu.checkStore(address, 1);
    const { bytes } = cpu.storage;
    bytes[address] = combine(bytes[address], data);
    cpu.conditionCode = +(bytes[address] !== 0);
  };
}

/** How far right each byte that the mask of ICM, STCM or CLM selects must be shifted, leftmost first. */
export function selectedShifts(mask: number): number[] {
  return [24, 16, 8, 0].filter((shift) => mask & (1 << (shift >> 3)));
}

/** The bytes of storage that go with a mask, left-aligned in a word. A mask of zero still touches one. */
function fetchUnderMask(cpu: Cpu, address: number, count: number): number {
  cpu.checkFetch(address, Math.max(count, 1));
  let word = 0;
  for (let i = 0; i < count; i++) word |= cpu.storage.bytes[(address + i) & ADDRESS_MASK] << (24 - 8 * i);
  return word;
}

/** Single bytes, and the bytes of a register under a mask. */
export const BYTES: Operations = {
  IC(cpu, field, address) {
    cpu.registers[field >> 4] = (cpu.registers[field >> 4] & ~0xff) | cpu.fetchByte(address);
  },
  STC: (cpu, field, address) => cpu.storeByte(address, cpu.registers[field >> 4]),
  MVI: (cpu, data, address) => cpu.storeByte(address, data),
  NI: immediate((byte, data) => byte & data),
  OI: immediate((byte, data) => byte | data),
  XI: immediate((byte, data) => byte ^ data),
  CLI(cpu, data, address) {
    cpu.conditionCode = compareSigned(cpu.fetchByte(address), data);
  },
  TM(cpu, mask, address) {
    cpu.conditionCode = maskedBitsCode(cpu.fetchByte(address) & mask, mask);
  },
  TS(cpu, _field, address) {
    cpu.checkStore(address, 1);
    cpu.conditionCode = cpu.storage.bytes[address] >> 7;
    cpu.storage.bytes[address] = 0xff;
  },
  ICM(cpu, field, address) {
    const shifts = selectedShifts(field & 15);
    const inserted = fetchUnderMask(cpu, address, shifts.length);
    shifts.forEach((shift, i) => {
      const byte = (inserted >> (24 - 8 * i)) & 0xff;
      cpu.registers[field >> 4] = (cpu.registers[field >> 4] & ~(0xff << shift)) | (byte << shift);
    });
    cpu.conditionCode = compareSigned(inserted, 0);
  },
  STCM(cpu, field, address) {
    const selected = selectedShifts(field & 15).map((shift) => cpu.registers[field >> 4] >> shift);
    if (selected.length > 0) cpu.storeBytes(address, selected);
  },
  CLM(cpu, field, address) {
    const shifts = selectedShifts(field & 15);
    const value = cpu.registers[field >> 4];
    const selected = shifts.reduce((word, shift, i) => word | (((value >> shift) & 0xff) << (24 - 8 * i)), 0);
    cpu.conditionCode = compareLogical(selected, fetchUnderMask(cpu, address, shifts.length));
  },
};
