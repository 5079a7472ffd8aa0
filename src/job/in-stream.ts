import { concatenate, utf8 } from "../media/bytes.js";
import { CARD_WIDTH } from "../media/deck.js";
import { encode } from "../media/ebcdic.js";
import type { Lines } from "../media/lines.js";
import type { MediaFile } from "../media/media-file.js";

/** Cards of a job deck as a file of their own. They are left as typed, for the step's own reader to judge. */
export function inStreamFile(name: string, { lines, ebcdic }: Lines, start: number, end: number): MediaFile {
  const cards = lines.slice(start, end);
  const bytes = ebcdic
    ? concatenate(cards.map((card) => encode(card, CARD_WIDTH)))
    : utf8(cards.length > 0 ? `${cards.join("\n")}\n` : "");
  return { name, bytes, firstLine: start + 1 };
}
