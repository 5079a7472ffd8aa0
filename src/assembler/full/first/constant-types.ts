import * as formats from "../../../isa/data-formats.js";
import { parseHex } from "../../../media/bytes.js";
import { encode } from "../../../media/ebcdic.js";

export interface Modifiers {
  /** The length that was asked for, if any. */
  readonly bits?: number;
  readonly scale: number;
  readonly exponent: number;
}

/** Right-aligned in its bytes. `scale` is the scale attribute, where the value implies one. */
export interface Nominal extends formats.Converted {
  readonly bits: number;
  readonly scale?: number;
}

export type Converter = (text: string, modifiers: Modifiers) => Nominal | undefined;

export interface ConstantType {
  /** The length if none is given or implied by a value. */
  readonly length: number;
  readonly boundary: number;
  readonly shortest: number;
  readonly longest: number;
  /** The type attribute, once a length modifier has taken its alignment away. */
  readonly unaligned?: string;
  readonly takesScale?: boolean;
  /** What its values look like, for messages. */
  readonly expects?: string;
  /** Absent for an address constant. Gives nothing if the text is no value of this type. */
  readonly convert?: Converter;
}

const byteCount = (bits: number): number => Math.ceil(bits / 8);

/** Drops the unused bits at the right of a field that is filled from the left. */
function rightAligned(bytes: Uint8Array, bits: number): Uint8Array {
  const shift = -bits & 7;
  return shift === 0 ? bytes : bytes.map((byte, at) => (((bytes[at - 1] ?? 0) << 8) | byte) >> shift);
}

function paddedOnLeft(natural: Uint8Array, bits = 8 * natural.length): Nominal {
  const bytes = new Uint8Array(byteCount(bits));
  bytes.set(natural.subarray(-bytes.length), Math.max(bytes.length - natural.length, 0));
  return { bytes, bits };
}

export function characters(text: string, { bits = 8 * text.length }: Modifiers): Nominal | undefined {
  return bits === 0 ? undefined : { bytes: rightAligned(encode(text, byteCount(bits)), bits), bits };
}

function hexadecimal(text: string, { bits }: Modifiers): Nominal | undefined {
  return /^[0-9A-Fa-f]+$/.test(text) ? paddedOnLeft(parseHex(text.length % 2 ? `0${text}` : text), bits) : undefined;
}

function binary(text: string, { bits }: Modifiers): Nominal | undefined {
  if (!/^[01]+$/.test(text)) return undefined;
  const octets = text.padStart(8 * byteCount(text.length), "0").match(/.{8}/g) ?? [];
  return paddedOnLeft(
    Uint8Array.from(octets, (octet) => Number.parseInt(octet, 2)),
    bits,
  );
}

function numeric(length: number, isFloating: boolean): ConstantType["convert"] {
  return (text, { bits = 8 * length, scale, exponent }) => {
    const written = formats.parseDecimal(text);
    if (!written) return undefined;
    const number = formats.timesPowerOfTen(written, exponent);
    const { bytes, fault } = (isFloating ? formats.toFloatingPoint : formats.toFixedPoint)(number, bits, scale);
    return { bytes: isFloating ? rightAligned(bytes, bits) : bytes, fault, bits };
  };
}

function decimal(isPacked: boolean): ConstantType["convert"] {
  return (text, modifiers) => {
    const number = /e/i.test(text) ? undefined : formats.parseDecimal(text);
    if (!number) return undefined;
    const bits = modifiers.bits ?? 8 * (isPacked ? formats.packedLength(number) : number.digits.length);
    const { bytes, fault } = (isPacked ? formats.toPacked : formats.toZoned)(number, byteCount(bits));
    // Every assembler cuts a decimal constant to its length without a word.
    return { bytes, bits, scale: -number.exponent || 0, fault: fault && "precision-lost" };
  };
}

const STRING = { length: 1, boundary: 1, shortest: 1, longest: 256 };
const NUMBER = { shortest: 1, longest: 8, takesScale: true, expects: "a decimal number" };
const DECIMAL = { ...STRING, longest: 16, expects: "a decimal number" };
const ADDRESS = { length: 4, boundary: 4, shortest: 1, longest: 4, unaligned: "R" };

export const CONSTANT_TYPES: Readonly<Record<string, ConstantType>> = {
  C: { ...STRING, convert: characters, expects: "one or more characters" },
  X: { ...STRING, convert: hexadecimal, expects: "hexadecimal digits" },
  B: { ...STRING, convert: binary, expects: "zeros and ones" },
  F: { ...NUMBER, length: 4, boundary: 4, unaligned: "G", convert: numeric(4, false) },
  H: { ...NUMBER, length: 2, boundary: 2, unaligned: "G", convert: numeric(2, false) },
  E: { ...NUMBER, length: 4, boundary: 4, unaligned: "K", convert: numeric(4, true) },
  D: { ...NUMBER, length: 8, boundary: 8, unaligned: "K", convert: numeric(8, true) },
  L: { ...NUMBER, length: 16, boundary: 8, longest: 16, unaligned: "K", convert: numeric(16, true) },
  P: { ...DECIMAL, convert: decimal(true) },
  Z: { ...DECIMAL, convert: decimal(false) },
  A: ADDRESS,
  Q: ADDRESS,
  V: { ...ADDRESS, shortest: 3 },
  Y: { ...ADDRESS, length: 2, boundary: 2, longest: 2 },
  S: { ...ADDRESS, length: 2, boundary: 2, shortest: 2, longest: 2 },
};
