import { hex, hexBytes, readNumber, writeNumber } from "./bytes.js";
import { decode, encodeInto } from "./ebcdic.js";

/** A field of a fixed record. A layout is declared once; its writer, its reader and `inspect` all use it. */
export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly type: "number" | "hex" | "text" | "bytes";
}

/** Declares a field by its first and last columns, counted from 1 as the manuals do. */
export function field(name: string, first: number, last: number, type: Field["type"]): Field {
  return { name, offset: first - 1, length: last - first + 1, type };
}

export function getNumber(record: Uint8Array, { offset, length }: Field, base = 0): number {
  return readNumber(record, base + offset, length);
}

export function setNumber(record: Uint8Array, { offset, length }: Field, value: number, base = 0): void {
  writeNumber(record, base + offset, length, value);
}

export function getText(record: Uint8Array, { offset, length }: Field, base = 0): string {
  return decode(record, base + offset, base + offset + length).trimEnd();
}

export function setText(record: Uint8Array, { offset, length }: Field, text: string, base = 0): void {
  encodeInto(record, base + offset, text, length);
}

/** A field as `inspect`, `diff` and the report show it. `offset` is within the record. */
export interface FieldView {
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly value: string;
  /** The value in words: a symbol's name, the flags that are on. */
  readonly meaning?: string;
}

/** A card, or one record of a tape block, laid against its layout. */
export interface RecordView {
  /** What sort of record it is: "TXT", "symbol card", "instruction". */
  readonly type: string;
  /** The record in one line. */
  readonly summary: string;
  readonly bytes: Uint8Array;
  readonly fields: readonly FieldView[];
}

export function viewField(record: Uint8Array, from: Field, meaning?: string, base = 0): FieldView {
  const offset = base + from.offset;
  return { name: from.name, offset, length: from.length, value: fieldValue(record, from, base), meaning };
}

function fieldValue(record: Uint8Array, from: Field, base: number): string {
  switch (from.type) {
    case "number":
      return String(getNumber(record, from, base));
    case "hex":
      return hex(getNumber(record, from, base), 2 * from.length);
    case "text":
      return getText(record, from, base);
    case "bytes":
      return hexBytes(record.subarray(base + from.offset, base + from.offset + from.length));
  }
}
