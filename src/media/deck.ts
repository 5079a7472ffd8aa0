import { hex } from "./bytes.js";
import { readLines } from "./lines.js";
import type { MediaFile } from "./media-file.js";

export const CARD_WIDTH = 80;
const TAB_STOP = 8;
/** What a character with no EBCDIC code is punched as: X'3F', the substitute. */
const SUBSTITUTE = "\x1a";

/** What word processors put in place of the characters that were typed. */
const TYPOGRAPHY: readonly (readonly [pattern: RegExp, plain: string, what: string])[] = [
  [/[\u2018\u2019\u201a\u2032]/, "'", "a curly quote is read as an apostrophe"],
  [/[\u201c\u201d\u201e]/, '"', "a curly double quote is read as a straight one"],
  [/[\u00a0\u2000-\u200a\u202f\u3000]/, " ", "a no-break or typographic space is read as a blank"],
  [/[\u2010-\u2014\u2212]/, "-", "a dash is read as a minus sign"],
  [/\u2026/, "...", "an ellipsis is read as three stops"],
  [/[\u200b-\u200d\u2060\ufeff\f]/, "", "an invisible character is left out"],
];

/** Something that the reader changed or dropped, so that nothing happens in silence. */
export interface DeckRemark {
  /** Index into `cards`. */
  readonly card: number;
  readonly column: number;
  readonly code: "tab" | "typography" | "past-last-column" | "no-ebcdic-code" | "nul";
  readonly message: string;
}

export interface Deck {
  readonly file: string;
  /** The line of `file` that holds `cards[0]`. */
  readonly firstLine: number;
  /** A character for each column. Trailing blanks may be absent. */
  readonly cards: readonly string[];
  readonly remarks: readonly DeckRemark[];
}

/** The one reader of cards, however they were saved. */
export function readDeck(file: MediaFile, width = CARD_WIDTH): Deck {
  const { lines: cards, ebcdic } = readLines(file, width);
  const remarks: DeckRemark[] = [];
  for (let card = 0; card < cards.length; card++) {
    const nul = ebcdic ? -1 : cards[card].indexOf("\0");
    if (nul >= 0) remarks.push({ card, column: nul + 1, code: "nul", message: "a NUL is read as X'00'" });
    if (!ebcdic) cards[card] = tidyCard(cards[card], card, remarks);
    if (cards[card].length > width) cards[card] = cutCard(cards[card], card, width, remarks);
  }
  return { file: file.name, firstLine: file.firstLine ?? 1, cards, remarks };
}

/** A typed line as a card. Each kind of change is remarked on once, at its first column. */
export function tidyCard(line: string, card: number, remarks: DeckRemark[]): string {
  if (!/[\t\f\xa0\u0100-\uffff]/.test(line)) return line;
  const seen = new Set<DeckRemark["code"]>();
  let length = 0;
  const remark = (code: DeckRemark["code"], message: string): void => {
    if (!seen.has(code)) remarks.push({ card, column: length + 1, code, message });
    seen.add(code);
  };
  const plain = (character: string): string => {
    if (character === "\t") {
      remark("tab", `a tab is read as blanks up to the next multiple of ${TAB_STOP} columns`);
      return " ".repeat(TAB_STOP - (length % TAB_STOP));
    }
    const typography = TYPOGRAPHY.find(([pattern]) => pattern.test(character));
    if (typography) remark("typography", typography[2]);
    else {
      const code = character.codePointAt(0) ?? 0;
      const name = `U+${hex(code, code > 0xffff ? 5 : 4)}`;
      remark("no-ebcdic-code", `the character ${character} (${name}) has no EBCDIC code, and is read as X'3F'`);
    }
    return typography ? typography[1] : SUBSTITUTE;
  };
  let grown = 0;
  return line
    .normalize()
    .replace(/[\t ]{1,200}$/, "")
    .replace(/[\t\f\xa0\u0100-\u{10ffff}]/gu, (character, offset: number) => {
      length = offset + grown;
      const replacement = plain(character);
      grown += replacement.length - character.length;
      return replacement;
    });
}

function cutCard(line: string, card: number, width: number, remarks: DeckRemark[]): string {
  const rest = line.slice(width).trim();
  if (rest !== "") {
    const shown = rest.length > 30 ? `${rest.slice(0, 30)}...` : rest;
    const message = `the text past column ${width} is not on the card, and is left out: "${shown}"`;
    remarks.push({ card, column: width + 1, code: "past-last-column", message });
  }
  return line.slice(0, width);
}

/** The place of the first card that `passes` does not match. By default, the first that is not blank. */
export function findCard(
  { file, firstLine, cards }: Omit<Deck, "remarks">,
  passes = /^\s*$/,
): { file: string; line: number; column: 0; card: string } | undefined {
  const index = cards.findIndex((card) => !passes.test(card));
  return index < 0 ? undefined : { file, line: firstLine + index, column: 0, card: cards[index] };
}
