import { hexBytes } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";
import { CARD_ROWS, punchesOf } from "../media/hollerith.js";
import type { FieldView } from "../media/layout.js";
import { type Described, type Description, TAPE_MARK_TYPE } from "./description.js";
import { hexDump } from "./hex-dump.js";
import { columnRange, counted, printableJson } from "./words.js";

export interface ListingStyle {
  readonly hex?: boolean;
  readonly cards?: boolean;
  /** One line for each record, without its fields. */
  readonly brief?: boolean;
}

export function recordLine({ place, view }: Described): string {
  return `${place.padEnd(11)} ${view.type === "" ? "" : `${view.type.padEnd(11)} `}${view.summary}`.trimEnd();
}

export function fieldValue({ value, meaning }: FieldView): string {
  return meaning ? `${value}  (${meaning})` : value;
}

/** A card with its holes. `punches` has twelve bits for each column. */
export function* drawnCard(punches: ArrayLike<number>, printed: string): Generator<string> {
  const columns = Array.from(punches);
  yield `      ${"_".repeat(columns.length)}`;
  yield `     /${printed.replace(/[^ -~]/g, " ").padEnd(columns.length)}|`;
  for (const [index, row] of CARD_ROWS.entries()) {
    const holes = columns.map((column) => (column & (0x800 >> index) ? "█" : row > 9 ? " " : "·"));
    yield ` ${String(row).padStart(2)} | ${holes.join("")}|`;
  }
  yield `    |_${"_".repeat(columns.length)}|`;
}

export function* listRecords(name: string, description: Description, style: ListingStyle): Generator<string> {
  yield `${name}: ${description.title}`;
  const counts = { records: 0, marks: 0 };
  for (const record of description.records()) {
    const { view } = record;
    counts[view.type === TAPE_MARK_TYPE ? "marks" : "records"]++;
    yield recordLine(record);
    for (const field of style.brief ? [] : view.fields)
      yield `    ${columnRange(field).padStart(7)}  ${field.name.padEnd(24)} ${fieldValue(field)}`;
    if (style.hex) for (const line of hexDump(view.bytes)) yield `    ${line}`;
    if (style.cards && view.bytes.length > 0 && view.bytes.length <= 104)
      yield* drawnCard(Array.from(view.bytes, punchesOf), decode(view.bytes));
  }
  if (description.medium === "storage") return;
  const noun =
    description.medium === "cards"
      ? "card"
      : description.medium === "paper"
        ? "line"
        : description.kind === "tape"
          ? "block"
          : "record";
  yield counted(counts.records, noun) + (counts.marks > 0 ? `, ${counted(counts.marks, "tape mark")}` : "");
}

/** One JSON document, a record to a line, so that a long tape need not be held. Plain blocks give bytes only with `hex`. */
export function* jsonRecords(name: string, description: Description, style: ListingStyle): Generator<string> {
  const { kind, title, medium } = description;
  yield `${printableJson({ version: 1, file: name, kind, title, medium }).replace(/\s*}$/, "")}, "records": [`;
  let waiting: string | undefined;
  try {
    for (const { place, view } of description.records()) {
      if (waiting) yield `${waiting},`;
      const { type, summary, bytes, fields } = view;
      const hex = style.hex || fields.length > 0 ? hexBytes(bytes) : undefined;
      waiting = printableJson({ place, type, summary, length: bytes.length, hex, fields });
    }
  } finally {
    if (waiting) yield waiting;
    yield "]}";
  }
}
