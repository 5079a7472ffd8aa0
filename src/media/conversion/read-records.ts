import { TAPE_MARK, type TapeItem } from "../aws.js";
import { split } from "../bytes.js";
import { type Deck, type DeckRemark, tidyCard } from "../deck.js";
import { CP037, encode } from "../ebcdic.js";
import { readLines } from "../lines.js";
import { MediaError, type MediaFile } from "../media-file.js";
import type { Conversion } from "./formats.js";

export function wouldLose(file: string, record: number, cause: string, hint: string): MediaError {
  return new MediaError(file, record, "would-lose-data", `${cause}; nothing is written`, hint);
}

/** A deck's cards in the EBCDIC of `fromPage`. `onTidied` hears of the tabs and curly quotes that were replaced. */
export function deckRecords(file: MediaFile, conversion: Conversion, onTidied: (deck: Deck) => void): Uint8Array[] {
  const { recordLength, fromPage, raw } = conversion;
  if (raw) return rawRecords(file, recordLength);
  const { lines, ebcdic } = readLines(file, recordLength);
  const remarks: DeckRemark[] = [];
  // A no-break space has a code of its own, so unlike the card reader a conversion keeps it.
  const cards = lines.map((line, card) =>
    ebcdic || !/[\t\u0100-\uffff]/.test(line) ? line : tidyCard(line, card, remarks),
  );
  const lost = remarks.find(({ code }) => code === "no-ebcdic-code");
  if (lost) {
    const cause = `card ${lost.card + 1}, column ${lost.column} holds a character that has no EBCDIC code`;
    throw wouldLose(file.name, lost.card + 1, cause, "replace it with a character of Latin-1");
  }
  const long = cards.findIndex((card) => card.length > recordLength && /[^ ]/.test(card.slice(recordLength)));
  if (long >= 0) {
    const hint = `shorten it, or give --record-length ${cards.reduce((most, card) => Math.max(most, card.length), 0)}`;
    throw wouldLose(file.name, long + 1, `card ${long + 1} has text past column ${recordLength}`, hint);
  }
  onTidied({ file: file.name, firstLine: 1, cards, remarks });
  return cards.map((card) => encode(card, recordLength, ebcdic ? CP037 : fromPage));
}

function rawRecords({ name, bytes }: MediaFile, length: number): Uint8Array[] {
  const records = split(bytes, length);
  if (bytes.length % length === 0) return records;
  const message = `card ${records.length} has only ${bytes.length % length} of its ${length} bytes`;
  throw new MediaError(name, records.length, "no-record-boundaries", message, "is --record-length right?");
}

/** The records of a tape that holds one file of them. The marks that close it are all that is left behind. */
export function* tapeRecords(name: string, items: Iterable<TapeItem>, length: number): Generator<Uint8Array> {
  let block = 0;
  let marked = false;
  for (const item of items) {
    if (item === TAPE_MARK) {
      marked = true;
      continue;
    }
    block++;
    if (marked) {
      const cause = `block ${block} follows a tape mark, which a deck cannot hold`;
      throw wouldLose(name, block, cause, "take one file at a time with --file 1, --file 2 and so on");
    }
    if (item.length % length !== 0) {
      const cause = `block ${block} has ${item.length} bytes, which is no whole number of ${length}-byte cards`;
      throw wouldLose(name, block, cause, "convert it to another tape, or give its --record-length");
    }
    yield* split(item, length);
  }
}

/** The blocks between two marks. The rest of the tape is not read. */
export function* tapeFile(name: string, items: Iterable<TapeItem>, wanted: number): Generator<Uint8Array> {
  let file = 1;
  let isBegun = false;
  for (const item of items) {
    isBegun = item !== TAPE_MARK;
    if (item === TAPE_MARK && file++ === wanted) return;
    if (item !== TAPE_MARK && file === wanted) yield item;
  }
  const files = isBegun ? file : file - 1;
  if (files >= wanted) return;
  const message = `there is no file ${wanted}: the tape ends after file ${files}`;
  throw new MediaError(name, 0, "no-such-file", message, "deckflow inspect lists the files of a tape");
}
