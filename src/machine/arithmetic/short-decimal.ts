import { binaryToDigits, digitsToBinary, powerOfTen } from "./packed.js";

/**
 * Decimal arithmetic for translated code, on valid numbers of up to 15 digits. Each is given as the two words that it
 * would be in a doubleword. A function puts its result in `RESULT`, or gives `TOO_LONG` and leaves the work undone.
 */
export const RESULT = new Int32Array(new ArrayBuffer(16));
export const TOO_LONG = -1;

const PLUS = 0xc;
const LOW_WORD_LIMIT = 1e7;
const SEVEN_DIGITS = 0x0fffffff;
/** The bit of each digit into which the digit on its right carries. */
const CARRIES = 0x11111110;

/** 1 for the signs B and D. */
function minus(low: number): number {
  return (0x2800 >> (low & 15)) & 1;
}

/** Adds seven digits as if they were binary, with 6 more in each so that they carry at ten. */
function addDigits(a: number, b: number): number {
  const biased = (a + 0x06666666) | 0;
  const sum = (biased + b) | 0;
  const uncarried = ~(sum ^ biased ^ b) & CARRIES;
  return (sum - ((uncarried >> 2) | (uncarried >> 3))) | 0;
}

/** Negative if it borrows. */
function subtractDigits(a: number, b: number): number {
  const difference = (a - b) | 0;
  const borrowed = (difference ^ a ^ b) & CARRIES;
  return (difference - ((borrowed >> 2) | (borrowed >> 3))) | 0;
}

/** `negate` is 1 to subtract. Gives the condition code. */
export function shortSum(high: number, low: number, otherHigh: number, otherLow: number, negate: number): number {
  if ((high | otherHigh) >>> 28) return TOO_LONG;
  const own = low >>> 4;
  const other = otherLow >>> 4;
  let isMinus = minus(low);
  let digits: number;
  let upper: number;
  if (isMinus === (minus(otherLow) ^ negate)) {
    digits = addDigits(own, other);
    upper = addDigits(high, otherHigh + (digits >> 28));
  } else if (high > otherHigh || (high === otherHigh && own >= other)) {
    digits = subtractDigits(own, other);
    upper = subtractDigits(high, otherHigh + (digits >>> 31));
  } else {
    digits = subtractDigits(other, own);
    upper = subtractDigits(otherHigh, high + (digits >>> 31));
    isMinus ^= 1;
  }
  const isZero = (upper | (digits & SEVEN_DIGITS)) === 0;
  RESULT[0] = upper;
  RESULT[1] = (digits << 4) | (isZero ? PLUS : PLUS + isMinus);
  return isZero ? 0 : 2 - isMinus;
}

function magnitude(high: number, low: number): number {
  return (high === 0 ? 0 : digitsToBinary(high) * LOW_WORD_LIMIT) + digitsToBinary(low >>> 4);
}

function put(at: number, value: number, isMinus: number): void {
  const upper = value < LOW_WORD_LIMIT ? 0 : (value / LOW_WORD_LIMIT) | 0;
  RESULT[at] = upper === 0 ? 0 : binaryToDigits(upper);
  RESULT[at + 1] = (binaryToDigits((value - upper * LOW_WORD_LIMIT) | 0) << 4) | (PLUS + isMinus);
}

export function shortProduct(high: number, low: number, otherHigh: number, otherLow: number): number {
  const product = magnitude(high, low) * magnitude(otherHigh, otherLow);
  if (product >= 1e15) return TOO_LONG;
  put(0, product, minus(low) ^ minus(otherLow));
  return 0;
}

/** The remainder follows the quotient in `RESULT`. */
export function shortQuotient(high: number, low: number, otherHigh: number, otherLow: number): number {
  const dividend = magnitude(high, low);
  const divisor = magnitude(otherHigh, otherLow);
  if (divisor === 0) return TOO_LONG;
  const quotient = Math.floor(dividend / divisor);
  put(0, quotient, minus(low) ^ minus(otherLow));
  put(2, dividend - quotient * divisor, minus(low));
  return 0;
}

/** SRP by fewer than 16 places, which are negative to the right. Gives the condition code. */
export function shortShift(high: number, low: number, places: number, rounding: number): number {
  const value = magnitude(high, low);
  const shifted =
    places < 0 ? Math.floor((Math.floor(value / powerOfTen(-1 - places)) + rounding) / 10) : value * powerOfTen(places);
  if (shifted >= 1e15 || places < -15 || places > 15 || rounding > 9) return TOO_LONG;
  put(0, shifted, shifted === 0 ? 0 : minus(low));
  return shifted === 0 ? 0 : 2 - minus(low);
}

export function shortFromBinary(value: number): void {
  put(0, Math.abs(value), value >>> 31);
}

/** No 32-bit integer if the number is too large for CVB. */
export function shortToBinary(high: number, low: number): number {
  return minus(low) ? 0 - magnitude(high, low) : magnitude(high, low);
}
