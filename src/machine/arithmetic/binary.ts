/** Binary arithmetic on 32-bit words, and the condition codes that it sets. */

export const LEAST_INTEGER = -0x80000000;
export const OVERFLOW = 3;

export function compareSigned(a: number, b: number): number {
  return +(a < b) | (+(a > b) << 1);
}

export function compareLogical(a: number, b: number): number {
  return compareSigned(a ^ LEAST_INTEGER, b ^ LEAST_INTEGER);
}

export function sumCode(a: number, b: number): number {
  const sum = (a + b) | 0;
  return ((a ^ sum) & (b ^ sum)) < 0 ? OVERFLOW : compareSigned(sum, 0);
}

export function differenceCode(a: number, b: number): number {
  return ((a ^ b) & (a ^ (a - b))) < 0 ? OVERFLOW : compareSigned(a, b);
}

export function logicalSumCode(a: number, b: number): number {
  const sum = (a + b) | 0;
  return +(sum !== 0) | (+(sum >>> 0 < a >>> 0) << 1);
}

export function logicalDifferenceCode(a: number, b: number): number {
  return +(a !== b) | (+(a >>> 0 >= b >>> 0) << 1);
}

/** For TM: `selected` is what `mask` let through. */
export function maskedBitsCode(selected: number, mask: number): number {
  return selected === 0 ? 0 : selected === mask ? 3 : 1;
}

/** The sign of a doubleword. */
export function pairCode(high: number, low: number): number {
  return high < 0 ? 1 : +((high | low) !== 0) << 1;
}

/** For SLA, which overflows when it loses a bit unlike the sign. */
export function leftShiftCode(value: number, count: number): number {
  const overflows = count < 32 ? (value << count) >> count !== value : value !== 0;
  return overflows ? OVERFLOW : compareSigned(value, 0);
}

/** The high word of the signed product. `Math.imul` gives the low one. */
export function productHigh(a: number, b: number): number {
  const middle = (Math.imul(a >> 16, b & 0xffff) + (Math.imul(a & 0xffff, b & 0xffff) >>> 16)) | 0;
  const other = (Math.imul(a & 0xffff, b >> 16) + (middle & 0xffff)) | 0;
  return (Math.imul(a >> 16, b >> 16) + (middle >> 16) + (other >> 16)) | 0;
}

/** A doubleword over a word, truncated. Where that is a divide exception, the result is no 32-bit integer. */
export function quotientOf(high: number, low: number, divisor: number): number {
  const estimate = Math.trunc((high * 2 ** 32 + (low >>> 0)) / divisor);
  if (high > -(2 ** 20) && high < 2 ** 20) return estimate;
  // The dividend was rounded, so the estimate may be one out. Taken in halves, its remainder is exact.
  const upper = Math.trunc(estimate / 0x10000) * 0x10000;
  const remainder = high * 2 ** 32 - upper * divisor + (low >>> 0) - (estimate - upper) * divisor;
  const outward = high < 0 === divisor < 0 ? 1 : -1;
  if (remainder !== 0 && remainder < 0 !== high < 0) return estimate - outward;
  return Math.abs(remainder) >= Math.abs(divisor) ? estimate + outward : estimate;
}

// Each half of a doubleword after a shift of 0 to 63 places.

export function shiftLeft(word: number, count: number): number {
  return count < 32 ? word << count : 0;
}

export function shiftRight(word: number, count: number): number {
  return count < 32 ? (word >>> count) | 0 : 0;
}

export function shiftRightSigned(word: number, count: number): number {
  return word >> (count < 32 ? count : 31);
}

export function highAfterLeftShift(high: number, low: number, count: number): number {
  return count < 32 ? (high << count) | ((low >>> 1) >>> (31 - count)) : low << (count - 32);
}

export function lowAfterRightShift(high: number, low: number, count: number): number {
  return count < 32 ? (low >>> count) | ((high << 1) << (31 - count)) : (high >>> (count - 32)) | 0;
}

export function lowAfterSignedRightShift(high: number, low: number, count: number): number {
  return count < 32 ? lowAfterRightShift(high, low, count) : high >> (count - 32);
}
