import type { Position } from "../../diagnostics/diagnostic.js";
import { splitFields } from "../macro/fields.js";
import type { Statement } from "../statement.js";
import { type BpsRecord, sourceOf } from "./media.js";

export interface CardRun {
  readonly file: string;
  readonly firstLine: number;
  readonly cards: number;
}

/** The text has no room to say where a statement came from. Without `origin`, its place is that of its record. */
export function placesOf(records: readonly BpsRecord[], origin: readonly CardRun[] = []): Omit<Position, "column">[] {
  const count = origin.reduce((sum, { cards }) => sum + cards, 0);
  if (count !== records.length) return records.map(({ file, index }) => ({ file, line: index + 1 }));
  return origin.flatMap(({ file, firstLine, cards }) =>
    Array.from({ length: cards }, (_, at) => ({ file, line: firstLine + at })),
  );
}

/** The name and operation on a record's card, for checks and maps. Nothing is assembled from them. */
export function fieldsOf(record: BpsRecord): Statement {
  const source = sourceOf(record).slice(0, 71).toUpperCase();
  return splitFields([source], source, /^ {24}\S+ +\S+ +\S/.test(source) ? 24 : 0, "", 0, undefined);
}
