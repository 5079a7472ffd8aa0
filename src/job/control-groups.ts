import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { findCard, tidyCard } from "../media/deck.js";
import type { Lines } from "../media/lines.js";
import type { MediaFile } from "../media/media-file.js";
import { inStreamFile } from "./in-stream.js";
import type { Place } from "./model.js";

/** A control card, and the cards that follow it as far as the next. */
export interface CardGroup {
  readonly card: string;
  readonly place: Place;
  readonly cards: readonly string[];
  /** The same cards as a file, so that messages about them name their own lines. */
  readonly file: MediaFile;
}

export function cardGroups(deck: MediaFile, source: Lines, isControl: (card: string) => boolean): CardGroup[] {
  const { lines } = source;
  const starts = lines.flatMap((line, at) => (isControl(line) ? [at] : []));
  return starts.map((at, index) => {
    const end = starts[index + 1] ?? lines.length;
    const card = tidyCard(lines[at], 0, []).slice(0, 72).trimEnd();
    return {
      card: card.toUpperCase(),
      place: { file: deck.name, line: at + 1, column: 1, card },
      cards: lines.slice(at + 1, end),
      file: inStreamFile(deck.name, source, at + 1, end),
    };
  });
}

/** A message about the first of some cards that belong to nothing, if any is not blank. `line` is that of the first. */
export function strayCard(file: string, line: number, cards: readonly string[], hint: string): Diagnostic[] {
  const found = findCard({ file, firstLine: line, cards });
  const message = "this card is neither job control nor part of a deck";
  return found ? [{ ...found, column: 1, severity: "error", code: "stray-card", message, hint }] : [];
}
