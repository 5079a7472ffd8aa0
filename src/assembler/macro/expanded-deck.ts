import type { Statement } from "../statement.js";
import { STANDARD_COLUMNS } from "./statement-reader.js";

const { end: END, resume: RESUME } = STANDARD_COLUMNS;

/** Punches text in the standard columns, on as many cards as its first `needed` characters take. */
export function punchText(text: string, needed = text.length): string[] {
  if (needed <= END) return [text.slice(0, END)];
  const cards: string[] = [];
  let card = text.slice(0, END);
  for (let at = END; at < needed; at += END - RESUME + 1) {
    cards.push(`${card}X`);
    card = " ".repeat(RESUME - 1) + text.slice(at, at + END - RESUME + 1);
  }
  cards.push(card);
  return cards;
}

/**
 * Adds a statement to the expanded deck, which assembles to the same program with no macros or libraries.
 * What the macro processor has already obeyed becomes a comment.
 */
export function addExpandedCards(deck: string[], statement: Statement): void {
  const { kind, text, cards, label } = statement;
  if (kind === "message" || kind === "blank") return;
  if (kind !== "assemble") {
    for (const card of cards) deck.push((card.startsWith("*") ? card : `*${card}`).slice(0, END).trimEnd());
    return;
  }
  const fields = text.slice(label === "" ? 0 : text.indexOf(label)).trimEnd();
  if (fields.length <= END) deck.push(fields);
  else for (const card of punchText(fields)) deck.push(card);
  if (statement.operation === "REPRO") deck.push(cards[cards.length - 1]);
}
