import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { concatenate, utf8 } from "../media/bytes.js";
import { CARD_WIDTH, tidyCard } from "../media/deck.js";
import { encode } from "../media/ebcdic.js";
import type { Lines } from "../media/lines.js";
import type { MediaFile } from "../media/media-file.js";
import type { Place } from "./model.js";

/** A control card, and the cards that follow it as far as the next. */
export interface CardGroup {
  readonly card: string;
  readonly place: Place;
  readonly cards: readonly string[];
  /** The same cards as a file, so that messages about them name their own lines. */
  readonly file: MediaFile;
}

export function cardGroups(
  deck: MediaFile,
  { lines, ebcdic }: Lines,
  isControl: (card: string) => boolean,
): CardGroup[] {
  const starts = lines.flatMap((line, at) => (isControl(line) ? [at] : []));
  return starts.map((at, index) => {
    const cards = lines.slice(at + 1, starts[index + 1]);
    const bytes = ebcdic
      ? concatenate(cards.map((card) => encode(card, CARD_WIDTH)))
      : utf8(cards.map((card) => `${card}\n`).join(""));
    const card = tidyCard(lines[at], 0, []).slice(0, 72).trimEnd();
    return {
      card: card.toUpperCase(),
      place: { file: deck.name, line: at + 1, column: 1, card },
      cards,
      file: { name: deck.name, firstLine: at + 2, bytes },
    };
  });
}

/** A message about the first of some cards that belong to nothing, if any is not blank. `line` is that of the first. */
export function strayCard(file: string, line: number, cards: readonly string[], hint: string): Diagnostic[] {
  const index = cards.findIndex((card) => card.trim() !== "");
  const message = "this card is neither job control nor part of a deck";
  return index < 0
    ? []
    : [
        {
          file,
          line: line + index,
          column: 1,
          card: cards[index],
          severity: "error",
          code: "stray-card",
          message,
          hint,
        },
      ];
}
