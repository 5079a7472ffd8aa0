import { OVERFLOW } from "../arithmetic/binary.js";
import { Decimal, powerOfTen } from "../arithmetic/packed.js";
import type { Cpu } from "../cpu.js";
import {
  DATA,
  DECIMAL_DIVIDE,
  DECIMAL_OVERFLOW,
  DECIMAL_OVERFLOW_MASK,
  FIXED_POINT_DIVIDE,
  SPECIFICATION,
} from "../interruptions.js";
import type { Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

/** Below this, a number is exact as a double and needs no BigInt. */
const SHORT_LIMIT = 1e15;
const DOUBLEWORD = 8;

const left = new Decimal();
const right = new Decimal();

function read(cpu: Cpu, number: Decimal, address: number, length: number): void {
  if (!number.read(cpu.storage, address, length)) cpu.fail(DATA, address);
}

/** Checks access to both operands, of which the first will be replaced, and reads them into `left` and `right`. */
function readOperands(cpu: Cpu, field: number, first: number, second: number): void {
  cpu.checkFetch(second, (field & 15) + 1);
  cpu.checkStore(first, (field >> 4) + 1);
  read(cpu, left, first, (field >> 4) + 1);
  read(cpu, right, second, (field & 15) + 1);
}

function signCode(number: Decimal): number {
  return number.isZero ? 0 : number.negative ? 1 : 2;
}

/** Stores `left` and sets the condition code. A result that overflows to zero keeps its sign. */
function storeResult(cpu: Cpu, address: number, length: number): void {
  const code = signCode(left);
  if (code === 0) left.negative = false;
  const fits = left.write(cpu.storage, address, length, cpu.ascii);
  cpu.conditionCode = fits ? code : OVERFLOW;
  if (!fits && cpu.programMask & DECIMAL_OVERFLOW_MASK) cpu.fail(DECIMAL_OVERFLOW, address);
}

/** For MP and DP, whose second operand must be the shorter and at most eight bytes long. */
function readFactors(cpu: Cpu, field: number, first: number, second: number): void {
  if ((field & 15) >= DOUBLEWORD || (field & 15) >= field >> 4) cpu.fail(SPECIFICATION);
  readOperands(cpu, field, first, second);
}

function startsWithZeros({ storage }: Cpu, address: number, count: number): boolean {
  for (let i = 0; i < count; i++) if (storage.bytes[(address + i) & ADDRESS_MASK] !== 0) return false;
  return true;
}

/** Leaves the quotient's magnitude in `left` and the remainder's in `right`. */
function divideMagnitudes(): void {
  const divisor = right.magnitude;
  if (left.isShort) {
    const quotient = Math.floor(left.magnitude / divisor);
    right.magnitude = left.magnitude - quotient * divisor;
    left.magnitude = quotient;
  } else {
    const dividend = left.longMagnitude;
    right.magnitude = Number(dividend % BigInt(divisor));
    left.longMagnitude = dividend / BigInt(divisor);
  }
}

function multiplyLeft(multiplier: number): void {
  const product = left.magnitude * multiplier;
  if (left.isShort && product < SHORT_LIMIT) left.magnitude = product;
  else left.longMagnitude *= BigInt(multiplier);
}

function shiftRight(places: number, rounding: number): void {
  if (left.isShort) left.magnitude = Math.floor((Math.floor(left.magnitude / powerOfTen(places - 1)) + rounding) / 10);
  else left.longMagnitude = (left.longMagnitude / 10n ** BigInt(places - 1) + BigInt(rounding)) / 10n;
}

/** Arithmetic on packed decimal fields. An invalid operand leaves storage as it was. */
export const DECIMAL: Operations = {
  AP(cpu, field, first, second) {
    readOperands(cpu, field, first, second);
    left.add(right);
    storeResult(cpu, first, (field >> 4) + 1);
  },
  SP(cpu, field, first, second) {
    readOperands(cpu, field, first, second);
    right.negative = !right.negative;
    left.add(right);
    storeResult(cpu, first, (field >> 4) + 1);
  },
  ZAP(cpu, field, first, second) {
    cpu.checkFetch(second, (field & 15) + 1);
    cpu.checkStore(first, (field >> 4) + 1);
    read(cpu, left, second, (field & 15) + 1);
    storeResult(cpu, first, (field >> 4) + 1);
  },
  CP(cpu, field, first, second) {
    cpu.checkFetch(first, (field >> 4) + 1);
    cpu.checkFetch(second, (field & 15) + 1);
    read(cpu, left, first, (field >> 4) + 1);
    read(cpu, right, second, (field & 15) + 1);
    right.negative = !right.negative;
    left.add(right);
    cpu.conditionCode = signCode(left);
  },
  MP(cpu, field, first, second) {
    readFactors(cpu, field, first, second);
    if (!startsWithZeros(cpu, first, (field & 15) + 1)) cpu.fail(DATA, first);
    multiplyLeft(right.magnitude);
    left.negative = left.negative !== right.negative;
    left.write(cpu.storage, first, (field >> 4) + 1, cpu.ascii);
  },
  DP(cpu, field, first, second) {
    readFactors(cpu, field, first, second);
    if (right.isZero) cpu.fail(DECIMAL_DIVIDE, second);
    const quotientLength = (field >> 4) - (field & 15);
    const dividendNegative = left.negative;
    divideMagnitudes();
    if (!left.fits(quotientLength)) cpu.fail(DECIMAL_DIVIDE, first);
    left.negative = dividendNegative !== right.negative;
    right.negative = dividendNegative;
    left.write(cpu.storage, first, quotientLength, cpu.ascii);
    right.write(cpu.storage, (first + quotientLength) & ADDRESS_MASK, (field & 15) + 1, cpu.ascii);
  },
  SRP(cpu, field, first, second) {
    const places = (second << 26) >> 26;
    const rounding = field & 15;
    cpu.checkStore(first, (field >> 4) + 1);
    read(cpu, left, first, (field >> 4) + 1);
    if (rounding > 9) cpu.fail(DATA);
    if (places < 0) shiftRight(-places, rounding);
    else if (places <= 15) multiplyLeft(powerOfTen(places));
    else left.longMagnitude *= 10n ** BigInt(places);
    storeResult(cpu, first, (field >> 4) + 1);
  },
  /** A number too large for a word still leaves its low 32 bits. */
  CVB(cpu, field, address) {
    cpu.checkFetch(address, DOUBLEWORD);
    read(cpu, left, address, DOUBLEWORD);
    const value = left.negative ? 0 - left.magnitude : left.magnitude;
    cpu.registers[field >> 4] = value;
    if (value !== (value | 0)) cpu.fail(FIXED_POINT_DIVIDE, address);
  },
  CVD(cpu, field, address) {
    const value = cpu.registers[field >> 4];
    cpu.checkStore(address, DOUBLEWORD);
    left.negative = value < 0;
    left.magnitude = Math.abs(value);
    left.write(cpu.storage, address, DOUBLEWORD, cpu.ascii);
  },
};
