import { Refusal } from "../../diagnostics/diagnostic.js";
import { hexBytes, latin1 } from "../../media/bytes.js";
import { BLANK } from "../../media/ebcdic.js";

export const KEY_FORMATS = ["CH", "BI", "FI", "PD", "ZD"];

/** A field of a record. `start` counts from 0. */
export interface Key {
  readonly start: number;
  readonly length: number;
  readonly format: string;
}

/** Characters are kept as a string of their EBCDIC codes, which compares in the machine's order. */
export type KeyValue = string | bigint;

const NEGATIVE_SIGNS = "BD";

export function keyValue(record: Uint8Array, { start, length, format }: Key, number: number): KeyValue {
  const bytes = record.subarray(start, start + length);
  const place = `columns ${start + 1} to ${start + length} of record ${number}`;
  if (bytes.length < length)
    throw new Refusal("ICE027A", `${place} lie beyond its ${record.length} bytes`, {
      hint: "check the field and LRECL",
    });
  if (format === "CH") return latin1(bytes);
  const nibbles = hexBytes(bytes);
  if (format === "BI") return BigInt(`0x${nibbles}`);
  if (format === "FI") return BigInt.asIntN(8 * length, BigInt(`0x${nibbles}`));
  const digits = format === "PD" ? nibbles.slice(0, -1) : nibbles.replace(/.(.)/g, "$1");
  if (/\D/.test(digits))
    throw new Refusal("bad-sort-key", `${place} hold X'${nibbles}', which is not a ${format} number`);
  return NEGATIVE_SIGNS.includes(nibbles.at(format === "PD" ? -1 : -2) ?? "") ? -BigInt(digits) : BigInt(digits);
}

export function compareValues(a: KeyValue, b: KeyValue): number {
  if (typeof a === "string" && typeof b === "string" && a.length !== b.length) {
    const width = Math.max(a.length, b.length);
    return compareValues(a.padEnd(width, String.fromCharCode(BLANK)), b.padEnd(width, String.fromCharCode(BLANK)));
  }
  return a < b ? -1 : +(a > b);
}
