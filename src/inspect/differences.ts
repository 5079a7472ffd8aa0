import { diffArrays } from "diff";
import { latin1 } from "../media/bytes.js";
import type { Described, Description } from "./description.js";
import { fieldValue, recordLine } from "./listing.js";

/** Past this many edits, records are simply compared in order. */
const MOST_EDITS = 2000;

export interface Difference {
  readonly first?: Described;
  readonly second?: Described;
}

/** The records that differ. Where some are replaced by others, they are paired off in order. */
export function differences(a: Description, b: Description): Difference[] {
  const [first, second] = [[...a.records()], [...b.records()]];
  const keys = (records: readonly Described[], { medium }: Description): string[] =>
    records.map(({ place, view }) => (medium === "storage" ? place : "") + latin1(view.bytes));
  const [firstKeys, secondKeys] = [keys(first, a), keys(second, b)];
  const changes = diffArrays(firstKeys, secondKeys, { maxEditLength: MOST_EDITS });
  const paired = (removed: readonly Described[], added: readonly Described[]): Difference[] =>
    Array.from({ length: Math.max(removed.length, added.length) }, (_, at) => ({
      first: removed[at],
      second: added[at],
    }));
  if (!changes) return paired(first, second).filter((_, at) => firstKeys[at] !== secondKeys[at]);
  const found: Difference[] = [];
  let [from, to, firstAt, secondAt] = [0, 0, 0, 0];
  for (const { added, removed, count } of [...changes, { added: false, removed: false, count: 0 }]) {
    if (!added && !removed) found.push(...paired(first.slice(from, firstAt), second.slice(to, secondAt)));
    if (!added) firstAt += count;
    if (!removed) secondAt += count;
    if (!added && !removed) [from, to] = [firstAt, secondAt];
  }
  return found;
}

/** The fields whose values differ, matched by name and then in order. */
export function changedFields({ first, second }: Difference): { name: string; first?: string; second?: string }[] {
  if (!first || !second) return [];
  const [before, after] = [first, second].map(({ view }) => {
    const counts = new Map<string, number>();
    return new Map(
      view.fields.map((field) => {
        const count = (counts.get(field.name) ?? 0) + 1;
        counts.set(field.name, count);
        return [count > 1 ? `${field.name} ${count}` : field.name, fieldValue(field)];
      }),
    );
  });
  const names = [...new Set([...before.keys(), ...after.keys()])];
  return names
    .filter((name) => before.get(name) !== after.get(name))
    .map((name) => ({ name, first: before.get(name), second: after.get(name) }));
}

export function* differenceLines(difference: Difference): Generator<string> {
  if (difference.first) yield `- ${recordLine(difference.first)}`;
  if (difference.second) yield `+ ${recordLine(difference.second)}`;
  for (const { name, first = "none", second = "none" } of changedFields(difference))
    yield `      ${name}: ${first} -> ${second}`;
}
