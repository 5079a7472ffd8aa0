import { BIAS, characteristicOf, checkRange, FRACTION, SIGN, vanishes } from "../arithmetic/hex-float.js";
import type { Cpu } from "../cpu.js";
import { SIGNIFICANCE, SIGNIFICANCE_MASK } from "../interruptions.js";
import type { Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

const LONG_DIGITS = 14;
const EXTENDED_DIGITS = 28;

/** Its fraction has 28 digits. */
interface Extended {
  readonly negative: boolean;
  readonly characteristic: number;
  readonly fraction: bigint;
}

function longFraction(high: number, low: number): bigint {
  return (BigInt(high & FRACTION) << 32n) | BigInt(low >>> 0);
}

function fromLong(high: number, low: number): Extended {
  return { negative: high < 0, characteristic: characteristicOf(high), fraction: longFraction(high, low) << 56n };
}

function longRegister({ floatRegisters }: Cpu, r: number): Extended {
  return fromLong(floatRegisters[r], floatRegisters[r + 1]);
}

function extendedRegister(cpu: Cpu, r: number): Extended {
  const upper = longRegister(cpu, r);
  return { ...upper, fraction: upper.fraction | longFraction(cpu.floatRegisters[r + 2], cpu.floatRegisters[r + 3]) };
}

function putLong(
  { floatRegisters }: Cpu,
  r: number,
  negative: boolean,
  characteristic: number,
  fraction: bigint,
): void {
  floatRegisters[r] =
    (negative ? SIGN : 0) | ((characteristic & 127) << 24) | Number(BigInt.asUintN(24, fraction >> 32n));
  floatRegisters[r + 1] = Number(BigInt.asIntN(32, fraction));
}

/** The second half repeats the sign, with a characteristic 14 less. */
function putExtended(cpu: Cpu, r: number, { negative, characteristic, fraction }: Extended): void {
  putLong(cpu, r, negative, characteristic, fraction >> 56n);
  putLong(cpu, r + 2, negative, characteristic - LONG_DIGITS, fraction);
}

/** Normalizes and truncates a fraction that has `digits` places. Gives nothing for a true zero. */
function normalized(cpu: Cpu, { negative, characteristic, fraction }: Extended, digits: number): Extended | undefined {
  const used = fraction.toString(16).length;
  const adjusted = characteristic + used - digits;
  if (fraction === 0n || vanishes(cpu, adjusted)) return undefined;
  return { negative, characteristic: adjusted, fraction: fraction << BigInt(4 * (EXTENDED_DIGITS - used)) };
}

function finish(cpu: Cpu, r: number, result: Extended | undefined): void {
  if (!result) cpu.floatRegisters.fill(0, r, r + 4);
  else {
    putExtended(cpu, r, result);
    checkRange(cpu, result.characteristic);
  }
}

function add(cpu: Cpu, r: number, addend: Extended): void {
  const augend = extendedRegister(cpu, r);
  const characteristic = Math.max(augend.characteristic, addend.characteristic);
  const withGuardDigit = (term: Extended): bigint => {
    const aligned = (term.fraction << 4n) >> BigInt(4 * (characteristic - term.characteristic));
    return term.negative ? -aligned : aligned;
  };
  const sum = withGuardDigit(augend) + withGuardDigit(addend);
  const exact = { negative: sum < 0n, characteristic, fraction: sum < 0n ? -sum : sum };
  const result = normalized(cpu, exact, EXTENDED_DIGITS + 1);
  cpu.conditionCode = !result ? 0 : result.negative ? 1 : 2;
  if (sum === 0n && cpu.programMask & SIGNIFICANCE_MASK) {
    finish(cpu, r, characteristic === 0 ? undefined : exact);
    cpu.fail(SIGNIFICANCE);
  }
  finish(cpu, r, result);
}

function multiply(cpu: Cpu, r: number, a: Extended, b: Extended): void {
  const product = {
    negative: a.negative !== b.negative,
    characteristic: a.characteristic + b.characteristic - BIAS,
    fraction: a.fraction * b.fraction,
  };
  finish(cpu, r, normalized(cpu, product, 2 * EXTENDED_DIGITS));
}

/** Rounds to `digits` places without normalizing. A short result leaves the low word of its register alone. */
function loadRounded(cpu: Cpu, r: number, { negative, characteristic, fraction }: Extended, digits: number): void {
  const low = cpu.floatRegisters[r + 1];
  const rounded = fraction + (8n << BigInt(4 * (EXTENDED_DIGITS - digits - 1)));
  const carry = Number(rounded >> BigInt(4 * EXTENDED_DIGITS));
  putLong(cpu, r, negative, characteristic + carry, rounded >> BigInt(56 + 4 * carry));
  if (digits < LONG_DIGITS) cpu.floatRegisters[r + 1] = low;
  checkRange(cpu, characteristic + carry);
}

/** Extended precision is rare enough to be done in BigInt. */
export const EXTENDED_FLOAT: Operations = {
  AXR: (cpu, field) => add(cpu, field >> 4, extendedRegister(cpu, field & 15)),
  SXR(cpu, field) {
    const subtrahend = extendedRegister(cpu, field & 15);
    add(cpu, field >> 4, { ...subtrahend, negative: !subtrahend.negative });
  },
  MXR: (cpu, field) => multiply(cpu, field >> 4, extendedRegister(cpu, field >> 4), extendedRegister(cpu, field & 15)),
  MXDR: (cpu, field) => multiply(cpu, field >> 4, longRegister(cpu, field >> 4), longRegister(cpu, field & 15)),
  MXD(cpu, field, address) {
    const multiplier = fromLong(cpu.fetchWord(address), cpu.fetchWord((address + 4) & ADDRESS_MASK));
    multiply(cpu, field >> 4, longRegister(cpu, field >> 4), multiplier);
  },
  LRDR: (cpu, field) => loadRounded(cpu, field >> 4, extendedRegister(cpu, field & 15), LONG_DIGITS),
  LRER: (cpu, field) => loadRounded(cpu, field >> 4, longRegister(cpu, field & 15), 6),
};
