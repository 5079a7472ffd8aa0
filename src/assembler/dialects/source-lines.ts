import { hex } from "../../media/bytes.js";
import type { Assembled } from "../full/second/assembly.js";
import { addressColumns, putCard } from "../full/second/source-columns.js";
import type { RecordTypeName } from "../full/text/layout.js";
import type { Pages } from "./pages.js";

export const SOURCE_HEADING = "  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT";
const COLUMN = { location: 2, code: 9, address1: 24, address2: 30, number: 40, plus: 41, source: 42 };
const BYTES_ON_A_LINE = 8;
const WITH_LOCATION: ReadonlySet<RecordTypeName> = new Set([
  "instruction",
  "constant",
  "literal",
  "storage",
  "section",
  "origin",
  "cnop",
  "ccw",
  "pool",
]);

/** Prints a statement's cards beside its code, and returns the index of its first line. `margin` goes to the left of all. */
export function listStatement(pages: Pages, assembled: Assembled, showsData: boolean, margin = ""): number {
  const { record, code, instruction, location, value } = assembled;
  const left = margin.length;
  if (record.padding > 0 && code.length > 0)
    pages
      .line()
      .hex(left + COLUMN.location, location - record.padding, 6)
      .text(left + COLUMN.code, hex(0, 2 * record.padding))
      .print();
  let out = pages.line();
  const first = out.lineCount;
  if (left > 0) out.text(2, margin);
  if (WITH_LOCATION.has(record.type)) out.hex(left + COLUMN.location, location, 6);
  else if (value !== undefined) out.hex(left + COLUMN.address2, value, 5);
  out.hexBytes(left + COLUMN.code, code, 0, BYTES_ON_A_LINE, instruction ? 2 : BYTES_ON_A_LINE);
  if (instruction) {
    const [address1, address2] = addressColumns(assembled);
    if (address1 >= 0) out.hex(left + COLUMN.address1, address1, 5);
    if (address2 >= 0) out.hex(left + COLUMN.address2, address2, 5);
  }
  if (record.number > 0) out.number(left + COLUMN.number, record.number);
  if (record.depth > 0) out.text(left + COLUMN.plus, "+");
  let at = putCard(out, left + COLUMN.source, record, record.cardsAt);
  out.print();
  const shown = showsData ? code.length : 0;
  for (let byte = BYTES_ON_A_LINE; at < record.end || byte < shown; byte += BYTES_ON_A_LINE) {
    out = pages.line();
    if (byte < shown)
      out.hex(left + COLUMN.location, location + byte, 6).hexBytes(left + COLUMN.code, code, byte, BYTES_ON_A_LINE);
    at = putCard(out, left + COLUMN.source, record, at);
    out.print();
  }
  return first;
}
