import { holdsText, recordsOf } from "../../assembler/bps/media.js";
import { BpsSymbols, isSymbolCard } from "../../assembler/bps/symbol-table.js";
import { TEXT_LENGTH } from "../../assembler/bps/text.js";
import { concatenate } from "../../media/bytes.js";
import type { Deck } from "../../media/deck.js";
import { encode } from "../../media/ebcdic.js";
import type { Step } from "../step.js";
import { readCards, requiredInput } from "../step-files.js";

export interface BpsSource {
  readonly decks: readonly Deck[];
  /** The table of an earlier assembly, if its deck lies in front of the source. */
  readonly earlier?: BpsSymbols;
  /** Whether the statements begin in column 25, with the columns before it blank or holding old text. */
  readonly isIndented: boolean;
}

export function readBpsSource(step: Step): BpsSource {
  const symbolCards: Uint8Array[] = [];
  let symbolFile = "";
  const decks = requiredInput(step, "SYSIN", "source", "a source deck").flatMap((file) => {
    const cards = file.bytes.includes(0x04) ? recordsOf(file) : [];
    if (!cards[0] || !isSymbolCard(cards[0])) return [readCards(step, file)];
    const rest = cards.filter((card) => !isSymbolCard(card));
    symbolFile = file.name;
    symbolCards.push(...cards.filter(isSymbolCard));
    return rest.length === 0
      ? []
      : [readCards(step, { name: file.name, firstLine: cards.length - rest.length + 1, bytes: concatenate(rest) })];
  });
  const margins = decks.flatMap(({ cards }) => cards.map((card) => card.slice(0, TEXT_LENGTH)));
  const isIndented = margins.every((margin) => margin.trim() === "" || holdsText(encode(margin, TEXT_LENGTH)));
  return {
    decks,
    isIndented,
    earlier: symbolCards.length > 0 ? BpsSymbols.fromCards(symbolFile, symbolCards) : undefined,
  };
}
