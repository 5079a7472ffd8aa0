import { fromUtf8 } from "./bytes.js";
import { decode } from "./ebcdic.js";
import type { MediaFile } from "./media-file.js";

export const CARD_WIDTH = 80;

/** Something that the reader changed or dropped, so that nothing happens in silence. */
export interface DeckRemark {
  /** Index into `cards`. */
  readonly card: number;
  readonly column: number;
  readonly code: "tab" | "typography" | "past-last-column" | "no-ebcdic-code";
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

/** The one reader of cards, whether they were saved as text or as EBCDIC. */
export function readDeck(file: MediaFile, width = CARD_WIDTH): Deck {
  const { bytes } = file;
  const isEbcdic = bytes.length % width === 0 && bytes.includes(0x40) && !bytes.includes(0x20);
  const cards = isEbcdic
    ? Array.from({ length: bytes.length / width }, (_, i) => decode(bytes, i * width, (i + 1) * width))
    : fromUtf8(bytes).split(/\r*\n/);
  if (!isEbcdic && cards.at(-1) === "") cards.pop();
  return { file: file.name, firstLine: file.firstLine ?? 1, cards: cards.map((c) => c.slice(0, width)), remarks: [] };
}
