import { ADDRESS_MASK, type Storage } from "../storage.js";

/**
 * Packed decimal fields whose access has been checked. A field is read and written in groups of four bytes counted from
 * its right end: group 0 holds the sign and seven digits, and each of the others eight digits.
 */

const FIRST_GROUP_LIMIT = 1e7;
const GROUP_LIMIT = 1e8;
const LIMITS_BY_BYTES = [1e2, 1e4, 1e6, 1e8];

/** The bytes of one group, with zeros for those that lie left of the field. */
function readGroup({ bytes, view }: Storage, address: number, length: number, group: number): number {
  const count = length - 4 * group;
  if (count <= 0) return 0;
  const start = address + count - 4;
  if (start >= 0 && start <= ADDRESS_MASK - 3) return view.getInt32(start) & (count >= 4 ? -1 : (1 << (8 * count)) - 1);
  let word = 0;
  for (let i = Math.max(4 - count, 0); i < 4; i++) word = (word << 8) | bytes[(start + i) & ADDRESS_MASK];
  return word;
}

/** Drops what lies left of the field, and gives those bits. */
function writeGroup({ bytes, view }: Storage, address: number, length: number, group: number, word: number): number {
  const count = length - 4 * group;
  if (count >= 4 && address + count <= ADDRESS_MASK) {
    view.setInt32(address + count - 4, word);
    return 0;
  }
  let rest = word;
  for (let at = count - 1; at >= 0 && at >= count - 4; at--, rest >>>= 8) bytes[(address + at) & ADDRESS_MASK] = rest;
  return rest;
}

/** Nonzero if any half-byte is above 9. */
export function badDigits(word: number): number {
  return word & ((word << 1) | (word << 2)) & 0x88888888;
}

/** Eight digits to a binary number, by joining pairs, then fours, then the halves. */
export function digitsToBinary(word: number): number {
  const pairs = (word - Math.imul((word >>> 4) & 0x0f0f0f0f, 6)) | 0;
  const fours = (pairs - Math.imul((pairs >>> 8) & 0x00ff00ff, 156)) | 0;
  return (Math.imul(fours >>> 16, 10000) + (fours & 0xffff)) | 0;
}

/** The reverse, for a number below 10 ** 8. */
export function binaryToDigits(value: number): number {
  const upper = (value / 10000) | 0;
  return (fourDigits(upper) << 16) | fourDigits((value - Math.imul(upper, 10000)) | 0);
}

function fourDigits(value: number): number {
  const tens = Math.imul(value, 6554) >> 16;
  const hundreds = Math.imul(value, 5243) >> 19;
  const thousands = Math.imul(value, 8389) >> 23;
  return (value + Math.imul(tens + (hundreds << 4) + (thousands << 8), 6)) | 0;
}

export function isSign(code: number): boolean {
  return code > 9;
}

export function isMinus(code: number): boolean {
  return code === 0xb || code === 0xd;
}

/** The sign that the machine gives to a result. */
export function preferredSign(negative: boolean, ascii: boolean): number {
  return (ascii ? 0xa : 0xc) + +negative;
}

export function preferredZone(ascii: boolean): number {
  return ascii ? 0x50 : 0xf0;
}

/** A number of up to 31 digits and a carry, held as the binary value of each group. It is reused, to spare the heap. */
export class Decimal {
  negative = false;
  group0 = 0;
  group1 = 0;
  group2 = 0;
  group3 = 0;

  /** False if a digit or the sign is invalid. */
  read(storage: Storage, address: number, length: number): boolean {
    const first = readGroup(storage, address, length, 0);
    const second = length > 4 ? readGroup(storage, address, length, 1) : 0;
    let bad = badDigits(first & ~15) | badDigits(second);
    this.negative = isMinus(first & 15);
    this.group0 = digitsToBinary(first >>> 4);
    this.group1 = second === 0 ? 0 : digitsToBinary(second);
    this.group2 = 0;
    this.group3 = 0;
    if (length > 8) {
      const third = readGroup(storage, address, length, 2);
      const fourth = readGroup(storage, address, length, 3);
      bad |= badDigits(third) | badDigits(fourth);
      this.group2 = digitsToBinary(third);
      this.group3 = digitsToBinary(fourth);
    }
    return bad === 0 && isSign(first & 15);
  }

  /** False if digits were lost on the left. */
  write(storage: Storage, address: number, length: number, ascii: boolean): boolean {
    const first = (binaryToDigits(this.group0) << 4) | preferredSign(this.negative, ascii);
    let lost = writeGroup(storage, address, length, 0, first);
    lost |=
      length > 4 ? writeGroup(storage, address, length, 1, this.group1 && binaryToDigits(this.group1)) : this.group1;
    if (length <= 8) return (lost | this.group2 | this.group3) === 0;
    lost |= writeGroup(storage, address, length, 2, binaryToDigits(this.group2));
    lost |= writeGroup(storage, address, length, 3, binaryToDigits(this.group3 % GROUP_LIMIT));
    return lost === 0 && this.group3 < GROUP_LIMIT;
  }

  fits(length: number): boolean {
    const limit = LIMITS_BY_BYTES[(length - 1) & 3];
    if (length > 12) return this.group3 < limit;
    if (length > 8) return this.group3 === 0 && this.group2 < limit;
    return this.isShort && (length > 4 ? this.group1 < limit : this.group1 === 0 && this.group0 * 10 < limit);
  }

  get isZero(): boolean {
    return (this.group0 | this.group1 | this.group2 | this.group3) === 0;
  }

  /** Whether it has at most 15 digits, so that `magnitude` is all of it. */
  get isShort(): boolean {
    return (this.group2 | this.group3) === 0;
  }

  get magnitude(): number {
    return this.group1 * FIRST_GROUP_LIMIT + this.group0;
  }

  set magnitude(value: number) {
    this.group1 = (value / FIRST_GROUP_LIMIT) | 0;
    this.group0 = (value - this.group1 * FIRST_GROUP_LIMIT) | 0;
    this.group2 = 0;
    this.group3 = 0;
  }

  get longMagnitude(): bigint {
    return (BigInt(this.group3) * 10n ** 8n + BigInt(this.group2)) * 10n ** 15n + BigInt(this.magnitude);
  }

  /** Digits past the 31st are kept only as a carry. */
  set longMagnitude(value: bigint) {
    const upper = value / 10n ** 15n;
    const top = upper / 10n ** 8n;
    this.magnitude = Number(value - upper * 10n ** 15n);
    this.group2 = Number(upper - top * 10n ** 8n) | 0;
    this.group3 = Number(top < 10n ** 8n ? top : (top % 10n ** 8n) + 10n ** 8n) | 0;
  }

  /** A sum of zero is positive. */
  add(other: Decimal): void {
    const direction = this.negative === other.negative ? 1 : -1;
    const group0 = this.group0 + Math.imul(direction, other.group0);
    const group1 = this.group1 + Math.imul(direction, other.group1);
    const group2 = this.group2 + Math.imul(direction, other.group2);
    const group3 = this.group3 + Math.imul(direction, other.group3);
    const leading = group3 || group2 || group1 || group0;
    if (leading < 0) this.carry(0 - group0, 0 - group1, 0 - group2, 0 - group3);
    else this.carry(group0, group1, group2, group3);
    this.negative = leading !== 0 && this.negative !== leading < 0;
  }

  /** Takes groups that may each be out of range by a carry or a borrow. */
  private carry(group0: number, group1: number, group2: number, group3: number): void {
    const carry0 = +(group0 >= FIRST_GROUP_LIMIT) - +(group0 < 0);
    const carry1 = +(group1 + carry0 >= GROUP_LIMIT) - +(group1 + carry0 < 0);
    const carry2 = +(group2 + carry1 >= GROUP_LIMIT) - +(group2 + carry1 < 0);
    this.group0 = group0 - Math.imul(carry0, FIRST_GROUP_LIMIT);
    this.group1 = group1 + carry0 - Math.imul(carry1, GROUP_LIMIT);
    this.group2 = group2 + carry1 - Math.imul(carry2, GROUP_LIMIT);
    this.group3 = group3 + carry2;
  }
}

/** Exact up to 10 ** 22, as the ** operator need not be. */
export function powerOfTen(exponent: number): number {
  let power = 1;
  for (let i = 0; i < exponent; i++) power *= 10;
  return power;
}
