import type { Cpu } from "../cpu.js";
import {
  EXPONENT_OVERFLOW,
  EXPONENT_UNDERFLOW,
  EXPONENT_UNDERFLOW_MASK,
  FLOATING_POINT_DIVIDE,
  SIGNIFICANCE,
  SIGNIFICANCE_MASK,
} from "../interruptions.js";
import { highAfterLeftShift, lowAfterRightShift, shiftLeft, shiftRight } from "./binary.js";

/**
 * Short and long hexadecimal floating point, as revised in 1968, on 32-bit words. Each operation takes its first operand
 * from register `r` and its second as the words `high` and `low`; a short operand's `low` is zero. While it is worked on,
 * a fraction is 15 digits with its guard digit: seven in `upper` and eight in `lower`.
 */

export const SIGN = -0x80000000;
export const FRACTION = 0xffffff;
export const BIAS = 64;

/** The bits of a `mode`. */
export const LONG = 0;
export const SHORT = 1;
export const UNNORMALIZED = 2;
export const COMPARING = 4;
const KEEPING_CODE = 8;

export function characteristicOf(high: number): number {
  return (high >> 24) & 127;
}

/** The condition code for a number's sign. */
export function floatCode(high: number, low: number): number {
  return ((high & FRACTION) | low) === 0 ? 0 : high < 0 ? 1 : 2;
}

/** Whether a result with this characteristic is replaced by a true zero. */
export function vanishes(cpu: Cpu, characteristic: number): boolean {
  return characteristic < 0 && (cpu.programMask & EXPONENT_UNDERFLOW_MASK) === 0;
}

/** Interrupts, if need be, once a result has been stored with its characteristic wrapped round. */
export function checkRange(cpu: Cpu, characteristic: number): void {
  if (characteristic & ~127) cpu.fail(characteristic < 0 ? EXPONENT_UNDERFLOW : EXPONENT_OVERFLOW);
}

function put(cpu: Cpu, r: number, high: number, low: number, mode: number): void {
  cpu.floatRegisters[r] = high;
  if ((mode & SHORT) === 0) cpu.floatRegisters[r + 1] = low;
  if ((mode & KEEPING_CODE) === 0) cpu.conditionCode = floatCode(high, low);
}

/** Drops the guard digit and stores the result. */
function finish(
  cpu: Cpu,
  r: number,
  sign: number,
  characteristic: number,
  upper: number,
  lower: number,
  mode: number,
): void {
  const high = sign | ((characteristic & 127) << 24) | (upper >> 4);
  const low = mode & SHORT ? 0 : (upper << 28) | (lower >>> 4);
  if ((characteristic & ~127) === 0) put(cpu, r, high, low, mode);
  else finishOutOfRange(cpu, r, characteristic, high, low, mode);
}

function finishOutOfRange(cpu: Cpu, r: number, characteristic: number, high: number, low: number, mode: number): void {
  if (vanishes(cpu, characteristic)) put(cpu, r, 0, 0, mode);
  else {
    put(cpu, r, high, low, mode);
    checkRange(cpu, characteristic);
  }
}

/** The fraction is not zero. */
function normalize(
  cpu: Cpu,
  r: number,
  sign: number,
  characteristic: number,
  upper: number,
  lower: number,
  mode: number,
): void {
  const bits = (upper !== 0 ? Math.clz32(upper) - 4 : Math.clz32(lower) + 28) & ~3;
  finish(
    cpu,
    r,
    sign,
    characteristic - (bits >> 2),
    highAfterLeftShift(upper, lower, bits),
    shiftLeft(lower, bits),
    mode,
  );
}

function loseSignificance(cpu: Cpu, r: number, characteristic: number, mode: number): void {
  const interrupts = (cpu.programMask & SIGNIFICANCE_MASK) !== 0;
  put(cpu, r, interrupts ? characteristic << 24 : 0, 0, mode);
  if (interrupts) cpu.fail(SIGNIFICANCE);
}

/** To subtract or compare, invert the sign of `high`. */
export function addFloat(cpu: Cpu, r: number, high: number, low: number, mode: number): void {
  const ownHigh = cpu.floatRegisters[r];
  const ownLow = mode & SHORT ? 0 : cpu.floatRegisters[r + 1];
  // The operand with the smaller characteristic is shifted to match the other.
  const gap = characteristicOf(ownHigh) - characteristicOf(high);
  const swap = gap >> 31;
  const bigHigh = ownHigh ^ ((ownHigh ^ high) & swap);
  const bigLow = ownLow ^ ((ownLow ^ low) & swap);
  const smallHigh = bigHigh ^ ownHigh ^ high;
  const smallLow = bigLow ^ ownLow ^ low;
  const bits = Math.min((gap ^ swap) - swap, 15) << 2;
  const unshifted = ((smallHigh & FRACTION) << 4) | (smallLow >>> 28);
  const smallUpper = shiftRight(unshifted, bits);
  const smallLower = mode & SHORT ? 0 : lowAfterRightShift(unshifted, smallLow << 4, bits);
  const bigUpper = ((bigHigh & FRACTION) << 4) | (bigLow >>> 28);
  const bigLower = bigLow << 4;

  let sign = bigHigh & SIGN;
  let upper: number;
  let lower: number;
  if ((ownHigh ^ high) >= 0) {
    lower = (bigLower + smallLower) | 0;
    upper = (bigUpper + smallUpper + +(lower >>> 0 < bigLower >>> 0)) | 0;
  } else {
    lower = (bigLower - smallLower) | 0;
    upper = (bigUpper - smallUpper - +(bigLower >>> 0 < smallLower >>> 0)) | 0;
    if (upper < 0) {
      sign ^= SIGN;
      upper = (~upper + +(lower === 0)) | 0;
      lower = (0 - lower) | 0;
    }
  }
  finishSum(cpu, r, sign, characteristicOf(bigHigh), upper, lower, mode);
}

function finishSum(
  cpu: Cpu,
  r: number,
  sign: number,
  characteristic: number,
  upper: number,
  lower: number,
  mode: number,
): void {
  if (mode & COMPARING) cpu.conditionCode = (upper | lower) === 0 ? 0 : sign ? 1 : 2;
  else if (upper >> 28) finish(cpu, r, sign, characteristic + 1, upper >> 4, (upper << 28) | (lower >>> 4), mode);
  else if (upper >> 24) finish(cpu, r, sign, characteristic, upper, lower, mode);
  else if (mode & UNNORMALIZED) {
    const significant = mode & SHORT ? upper >> 4 : upper | (lower >>> 4);
    if (significant) finish(cpu, r, sign, characteristic, upper, lower, mode);
    else loseSignificance(cpu, r, characteristic, mode);
  } else if (upper | lower) normalize(cpu, r, sign, characteristic, upper, lower, mode);
  else loseSignificance(cpu, r, characteristic, mode);
}

export function halveFloat(cpu: Cpu, r: number, high: number, low: number, mode: number): void {
  const upper = ((high & FRACTION) << 3) | (low >>> 29);
  if (upper | low) normalize(cpu, r, high & SIGN, characteristicOf(high), upper, low << 3, mode | KEEPING_CODE);
  else put(cpu, r, 0, 0, mode | KEEPING_CODE);
}

/** An operand of multiplication or division once it is normalized: its fraction is two halves of 28 bits. */
class Factor {
  characteristic = 0;
  upper = 0;
  lower = 0;

  /** False if the fraction is zero. */
  set(high: number, low: number): boolean {
    this.characteristic = characteristicOf(high);
    this.upper = ((high & FRACTION) << 4) | (low >>> 28);
    this.lower = low & 0xfffffff;
    return (high & 0xf00000) !== 0 || this.normalize();
  }

  private normalize(): boolean {
    if ((this.upper | this.lower) === 0) return false;
    while (this.upper >> 24 === 0) {
      this.upper = (this.upper << 4) | (this.lower >> 24);
      this.lower = (this.lower << 4) & 0xfffffff;
      this.characteristic--;
    }
    return true;
  }
}

const a = new Factor();
const b = new Factor();

/** The product is long even when the operands are short. */
export function multiplyFloat(cpu: Cpu, r: number, high: number, low: number, mode: number): void {
  const ownHigh = cpu.floatRegisters[r];
  if (!a.set(ownHigh, mode & SHORT ? 0 : cpu.floatRegisters[r + 1]) || !b.set(high, low)) {
    put(cpu, r, 0, 0, KEEPING_CODE);
    return;
  }
  // Long multiplication in limbs of 14 bits, so that no column outgrows a word.
  const { imul } = Math;
  const a0 = a.lower & 0x3fff,
    a1 = a.lower >> 14,
    a2 = a.upper & 0x3fff,
    a3 = a.upper >> 14;
  const b0 = b.lower & 0x3fff,
    b1 = b.lower >> 14,
    b2 = b.upper & 0x3fff,
    b3 = b.upper >> 14;
  const column1 = (imul(a0, b1) + imul(a1, b0) + (imul(a0, b0) >> 14)) | 0;
  const column2 = (imul(a0, b2) + imul(a1, b1) + imul(a2, b0) + (column1 >> 14)) | 0;
  const column3 = (imul(a0, b3) + imul(a1, b2) + imul(a2, b1) + imul(a3, b0) + (column2 >> 14)) | 0;
  const column4 = (imul(a1, b3) + imul(a2, b2) + imul(a3, b1) + (column3 >> 14)) | 0;
  const column5 = (imul(a2, b3) + imul(a3, b2) + (column4 >> 14)) | 0;
  const upper = (imul(a3, b3) + (column5 >> 14)) | 0;
  const lower = (column5 << 18) | ((column4 & 0x3fff) << 4) | ((column3 >> 10) & 15);
  // The product of normalized fractions has at most one leading zero.
  const zeros = +(upper >> 24 === 0);
  const characteristic = a.characteristic + b.characteristic - BIAS - zeros;
  const shifted = (upper << (zeros << 2)) | ((lower >>> 28) & (0 - zeros));
  finish(cpu, r, (ownHigh ^ high) & SIGN, characteristic, shifted, lower << (zeros << 2), KEEPING_CODE);
}

export function divideFloat(cpu: Cpu, r: number, high: number, low: number, mode: number): void {
  const ownHigh = cpu.floatRegisters[r];
  if (!b.set(high, low)) cpu.fail(FLOATING_POINT_DIVIDE);
  if (!a.set(ownHigh, mode & SHORT ? 0 : cpu.floatRegisters[r + 1])) {
    put(cpu, r, 0, 0, mode | KEEPING_CODE);
    return;
  }
  const atLeastOne = a.upper > b.upper || (a.upper === b.upper && a.lower >= b.lower);
  const characteristic = a.characteristic - b.characteristic + BIAS + +atLeastOne;
  const upper = divisionStep(atLeastOne ? 2 ** 24 : 2 ** 28);
  const lower = mode & SHORT ? 0 : divisionStep(2 ** 28);
  finish(cpu, r, (ownHigh ^ high) & SIGN, characteristic, upper, lower << 4, mode | KEEPING_CODE);
}

/** Gives the 28 bits of `a` × `scale` ÷ `b`, and leaves the remainder in `a`. */
function divisionStep(scale: number): number {
  const HALF = 2 ** 28;
  let quotient = Math.floor(((a.upper * HALF + a.lower) * scale) / (b.upper * HALF + b.lower)) | 0;
  // The estimate may be one out, so the remainder is small: words that wrap round still give it exactly.
  const lowerProduct = Math.imul(a.lower, scale) - Math.imul(quotient, b.lower);
  let lower = lowerProduct & (HALF - 1);
  const carry = Math.floor((a.lower * scale - quotient * b.lower - lower) / HALF + 0.5);
  let upper = (Math.imul(a.upper, scale) - Math.imul(quotient, b.upper) + carry) | 0;
  const correction = upper < 0 ? -1 : +(upper > b.upper || (upper === b.upper && lower >= b.lower));
  quotient += correction;
  lower -= Math.imul(correction, b.lower);
  upper -= Math.imul(correction, b.upper);
  a.upper = upper + (lower >> 28);
  a.lower = lower & (HALF - 1);
  return quotient;
}
