import {
  highAfterLeftShift,
  LEAST_INTEGER,
  leftShiftCode,
  lowAfterRightShift,
  lowAfterSignedRightShift,
  OVERFLOW,
  pairCode,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
} from "../arithmetic/binary.js";
import type { Cpu } from "../cpu.js";
import type { Operation, Operations } from "../repertoire.js";
import { finishSigned } from "./fixed-point.js";

function shift(action: (registers: Int32Array, r: number, count: number, cpu: Cpu) => void): Operation {
  return (cpu, field, address) => action(cpu.registers, field >> 4, address & 63, cpu);
}

function withSignOf(original: number, shifted: number): number {
  return (original & LEAST_INTEGER) | (shifted & ~LEAST_INTEGER);
}

export const SHIFTS: Operations = {
  SLL: shift((registers, r, count) => {
    registers[r] = shiftLeft(registers[r], count);
  }),
  SRL: shift((registers, r, count) => {
    registers[r] = shiftRight(registers[r], count);
  }),
  SLA: shift((registers, r, count, cpu) => {
    const value = registers[r];
    registers[r] = withSignOf(value, shiftLeft(value, count));
    finishSigned(cpu, leftShiftCode(value, count));
  }),
  SRA: shift((registers, r, count, cpu) => {
    registers[r] = shiftRightSigned(registers[r], count);
    cpu.conditionCode = pairCode(registers[r], 0);
  }),
  SLDL: shift((registers, r, count) => {
    registers[r] = highAfterLeftShift(registers[r], registers[r + 1], count);
    registers[r + 1] = shiftLeft(registers[r + 1], count);
  }),
  SRDL: shift((registers, r, count) => {
    registers[r + 1] = lowAfterRightShift(registers[r], registers[r + 1], count);
    registers[r] = shiftRight(registers[r], count);
  }),
  SLDA: shift((registers, r, count, cpu) => {
    const high = registers[r];
    const low = registers[r + 1];
    const newHigh = highAfterLeftShift(high, low, count);
    const newLow = shiftLeft(low, count);
    const reversible =
      shiftRightSigned(newHigh, count) === high && lowAfterSignedRightShift(newHigh, newLow, count) === low;
    registers[r] = withSignOf(high, newHigh);
    registers[r + 1] = newLow;
    finishSigned(cpu, reversible ? pairCode(high, low) : OVERFLOW);
  }),
  SRDA: shift((registers, r, count, cpu) => {
    registers[r + 1] = lowAfterSignedRightShift(registers[r], registers[r + 1], count);
    registers[r] = shiftRightSigned(registers[r], count);
    cpu.conditionCode = pairCode(registers[r], registers[r + 1]);
  }),
};
