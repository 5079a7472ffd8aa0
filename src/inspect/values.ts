import { printable } from "./../diagnostics/render.js";
import { hex, hexBytes } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";

type ReadValue = (bytes: Uint8Array) => string;

const READERS: Readonly<Record<string, ReadValue>> = {
  C: (bytes) => `'${printable(decode(bytes))}'`,
  B: (bytes) => `B'${Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("")}'`,
  X: hexadecimal,
  F: fixedPoint,
  H: fixedPoint,
  G: fixedPoint,
  A: addressValue,
  V: addressValue,
  Y: addressValue,
  R: addressValue,
  P: packed,
  Z: zoned,
  E: floatingPoint,
  D: floatingPoint,
  K: floatingPoint,
};

/** The type attributes by which storage can be read. */
export const VALUE_TYPES = Object.keys(READERS);

/** What these bytes mean in a field of that type attribute. Any other type is shown in hexadecimal. */
export function typedValue(bytes: Uint8Array, type: string): string {
  return bytes.length === 0 ? "" : (READERS[type] ?? hexadecimal)(bytes);
}

function hexadecimal(bytes: Uint8Array): string {
  return `X'${hexBytes(bytes)}'`;
}

function unsigned(bytes: Uint8Array): bigint {
  return BigInt(`0x0${hexBytes(bytes)}`);
}

function fixedPoint(bytes: Uint8Array): string {
  return String(BigInt.asIntN(8 * bytes.length, unsigned(bytes)));
}

function addressValue(bytes: Uint8Array): string {
  return bytes.length > 4 ? hexadecimal(bytes) : `A(X'${hex(Number(unsigned(bytes)), 6)}')`;
}

function decimal(digits: string, sign: string, form: string): string {
  if (!/^\d+$/.test(digits) || !/[A-F]/.test(sign)) return `not ${form} decimal`;
  return `${sign === "B" || sign === "D" ? "-" : "+"}${BigInt(digits)}`;
}

function packed(bytes: Uint8Array): string {
  const digits = hexBytes(bytes);
  return decimal(digits.slice(0, -1), digits.slice(-1), "packed");
}

function zoned(bytes: Uint8Array): string {
  const isZoned = bytes.subarray(0, -1).every((byte) => byte >> 4 === 15);
  const digits = Array.from(bytes, (byte) => hex(byte, 1)).join("");
  return decimal(isZoned ? digits : "", hex(bytes[bytes.length - 1] >> 4, 1), "zoned");
}

function floatingPoint(bytes: Uint8Array): string {
  const fraction = bytes.subarray(1, 8);
  const magnitude = Number(unsigned(fraction)) * 16 ** ((bytes[0] & 0x7f) - 64 - 2 * fraction.length);
  const rounded = Number(magnitude.toPrecision(bytes.length > 4 ? 15 : 7));
  return String(bytes[0] & 0x80 ? -rounded : rounded);
}
