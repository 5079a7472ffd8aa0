/** Decimal numbers in the machine's fixed-point, floating-point, packed and zoned formats. All of it is exact. */

/** The number `digits` × 10 ^ `exponent`. The digits are as written, leading zeros included. */
export interface DecimalNumber {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** The bytes are usable even if the number did not fit: they then hold its low end, or zero for floating point. */
export interface Converted {
  readonly bytes: Uint8Array;
  readonly fault?: "too-large" | "too-small" | "precision-lost";
}

const DECIMAL_NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:E([+-]?\d{1,3}))?$/i;
const PLUS = 0xc;
const MINUS = 0xd;
const CHARACTERISTIC_BIAS = 64;

/** Reads `-12.5E+3` and the like. */
export function parseDecimal(text: string): DecimalNumber | undefined {
  const parts = DECIMAL_NUMBER.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const digits = whole + fraction;
  return digits === "" ? undefined : { negative: sign === "-", digits, exponent: Number(exponent) - fraction.length };
}

/** As an exponent modifier does. */
export function timesPowerOfTen(number: DecimalNumber, power: number): DecimalNumber {
  return { ...number, exponent: number.exponent + power };
}

/** Two's complement of `number` × 2 ^ `scale`, rounded, right-aligned in the bytes that `bits` need. */
export function toFixedPoint(number: DecimalNumber, bits: number, scale = 0): Converted {
  const bytes = new Uint8Array((bits + 7) >> 3);
  const limit = 2 ** (bits - 1);
  if (number.exponent === 0 && scale === 0 && number.digits.length <= 9) {
    const small = number.negative ? -Number(number.digits) : Number(number.digits);
    for (let at = bytes.length - 1, rest = small; at >= 0; at--, rest >>= 8) bytes[at] = rest;
    return { bytes, fault: small < -limit || small >= limit ? "too-large" : undefined };
  }
  const magnitude = rounded(ratio(number), scale);
  const value = number.negative ? -magnitude : magnitude;
  storeInteger(bytes, value);
  return { bytes, fault: BigInt.asIntN(bits, value) === value ? undefined : "too-large" };
}

/**
 * Normalised, shifted right by `scale` hexadecimal digits, and rounded to `bits`, left-aligned in the bytes they need.
 * Past 64 bits it is an extended number, whose second half has a sign and characteristic of its own.
 */
export function toFloatingPoint(number: DecimalNumber, bits: number, scale = 0): Converted {
  const bytes = new Uint8Array((bits + 7) >> 3);
  const sign = number.negative ? 0x80 : 0;
  const exact = ratio(number);
  if (exact.numerator === 0n) {
    bytes[0] = sign;
    if (bytes.length > 8) bytes[8] = sign;
    return { bytes };
  }
  const fractionBits = Math.max(bits <= 72 ? Math.min(bits, 64) - 8 : bits - 16, 0);
  let exponent = hexadecimalExponent(exact) + scale;
  let fraction = rounded(exact, fractionBits - 4 * exponent);
  if (fractionBits > 0 && fraction >> BigInt(fractionBits) !== 0n) {
    exponent++;
    fraction = rounded(exact, fractionBits - 4 * exponent);
  }
  const characteristic = exponent + CHARACTERISTIC_BIAS;
  if (characteristic > 127) return { bytes, fault: "too-large" };
  if (characteristic < 0) return { bytes, fault: "too-small" };
  const digits = new Uint8Array((fractionBits + 7) >> 3);
  storeInteger(digits, fraction << BigInt(8 * digits.length - fractionBits));
  bytes[0] = sign | characteristic;
  bytes.set(digits.subarray(0, 7), 1);
  if (bytes.length > 8) {
    bytes[8] = sign | ((characteristic - 14) & 0x7f);
    if (digits.length > 7) bytes.set(digits.subarray(7), 9);
  }
  return { bytes, fault: fraction === 0n || fractionBits === 0 ? "precision-lost" : undefined };
}

export function packedLength({ digits }: DecimalNumber): number {
  return (digits.length >> 1) + 1;
}

/** The decimal point is ignored. Zeros are added, or digits dropped, on the left. */
export function toPacked({ negative, digits }: DecimalNumber, length: number): Converted {
  const room = 2 * length - 1;
  const kept = digits.padStart(room, "0").slice(-room);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < room; i++) bytes[i >> 1] |= (kept.charCodeAt(i) & 15) << (i & 1 ? 0 : 4);
  bytes[length - 1] |= negative ? MINUS : PLUS;
  return { bytes, fault: dropsDigits(digits, room) };
}

export function toZoned({ negative, digits }: DecimalNumber, length: number): Converted {
  const kept = digits.padStart(length, "0").slice(-length);
  const bytes = Uint8Array.from(kept, (digit) => 0xf0 | Number(digit));
  bytes[length - 1] &= ((negative ? MINUS : PLUS) << 4) | 15;
  return { bytes, fault: dropsDigits(digits, length) };
}

function dropsDigits(digits: string, room: number): Converted["fault"] {
  return digits.length > room && /[1-9]/.test(digits.slice(0, -room)) ? "too-large" : undefined;
}

interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function ratio({ digits, exponent }: DecimalNumber): Ratio {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0
    ? { numerator: BigInt(digits), denominator: power }
    : { numerator: BigInt(digits) * power, denominator: 1n };
}

function shifted({ numerator, denominator }: Ratio, shift: number): Ratio {
  return shift < 0
    ? { numerator, denominator: denominator << BigInt(-shift) }
    : { numerator: numerator << BigInt(shift), denominator };
}

/** The nearest integer to `value` × 2 ^ `shift`. A half goes up. */
function rounded(value: Ratio, shift: number): bigint {
  const { numerator, denominator } = shifted(value, shift);
  return (2n * numerator + denominator) / (2n * denominator);
}

/** The least power of 16 that exceeds `value`. */
function hexadecimalExponent(value: Ratio): number {
  const guess = value.numerator.toString(16).length - value.denominator.toString(16).length;
  const { numerator, denominator } = shifted(value, -4 * guess);
  return numerator >= denominator ? guess + 1 : guess;
}

function storeInteger(bytes: Uint8Array, value: bigint): void {
  for (let at = bytes.length - 1, rest = value; at >= 0; at--, rest >>= 8n) bytes[at] = Number(rest & 255n);
}
