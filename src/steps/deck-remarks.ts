import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Deck, DeckRemark } from "../media/deck.js";

const CARDS_NAMED = 8;

const HINTS: Readonly<Record<DeckRemark["code"], string>> = {
  tab: "a card has no tabs, and the real system would not take this one: type blanks",
  nul: "if it is damage, type the character that was meant",
  typography: "save the deck from a plain-text editor",
  "past-last-column": "shorten the line, or continue it on another card",
  "no-ebcdic-code": "use a character of Latin-1, or write its code in hexadecimal",
};

/** One warning for each kind of change that the card reader made, at the first card, naming the others. */
export function remarkWarnings({ file, firstLine, cards, remarks }: Deck): Diagnostic[] {
  const codes = new Set(remarks.map(({ code }) => code));
  return [...codes].map((code) => {
    const [{ card, column, message }, ...others] = remarks.filter((remark) => remark.code === code);
    const named = others.slice(0, CARDS_NAMED).map((other) => firstLine + other.card);
    const more = others.length > named.length ? ` and ${others.length - named.length} more` : "";
    const notes = named.length > 0 ? [{ message: `likewise on line ${named.join(", ")}${more}` }] : undefined;
    const line = firstLine + card;
    return { file, line, column, severity: "warning", code, message, card: cards[card], hint: HINTS[code], notes };
  });
}
