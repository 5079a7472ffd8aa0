import { Refusal } from "../../diagnostics/diagnostic.js";
import { split } from "../../media/bytes.js";
import { columnBinaryAsEbcdic } from "../../media/column-binary.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { BLANK, decode } from "../../media/ebcdic.js";
import type { MediaFile } from "../../media/media-file.js";
import { isTape, readTape } from "../../media/tape.js";
import { isSymbolCard } from "./symbol-table.js";
import { directiveOf, idOf, TAPE_RECORD_LENGTH, TEXT_LENGTH } from "./text.js";

/** A tape record or a card of intermediate text. */
export interface BpsRecord {
  readonly bytes: Uint8Array;
  readonly file: string;
  /** Among its file's cards or blocks, from 0. */
  readonly index: number;
}

export interface BpsText {
  /** Those that an operator put in front of the text. */
  readonly symbolCards: readonly BpsRecord[];
  readonly records: readonly BpsRecord[];
}

/** The statement that travels with the text: the whole card on tape, and on cards columns 25 to 80. */
export function sourceOf({ bytes }: Pick<BpsRecord, "bytes">): string {
  return decode(bytes, TEXT_LENGTH).trimEnd();
}

/** Whether columns 1 to 24 hold text that Phase I punched, and not the start of a typed statement. */
export function holdsText(card: Uint8Array): boolean {
  const id = idOf(card);
  if (id === undefined || card.length < TEXT_LENGTH) return false;
  const operands = card.subarray(2, 20);
  if (operands.every((byte) => byte === BLANK)) return card[1] === BLANK || directiveOf(card) !== undefined;
  return card.subarray(1, 20).some((byte) => byte < BLANK);
}

export function isBpsText(records: readonly Uint8Array[]): boolean {
  const sample = records.filter((record) => !isSymbolCard(record) && !isBlank(record)).slice(0, 20);
  const isWhole = sample.every(({ length }) => length === CARD_WIDTH || length === TAPE_RECORD_LENGTH);
  return isWhole && sample.length > 0 && 2 * sample.filter(holdsText).length >= sample.length;
}

function isBlank(record: Uint8Array): boolean {
  return record.every((byte) => byte === BLANK);
}

/** The cards of a deck, or the records of a tape's first file. */
export function recordsOf(file: MediaFile): Uint8Array[] {
  if (!isTape(file.bytes)) return split(columnBinaryAsEbcdic(file) ?? file.bytes, CARD_WIDTH);
  const records: Uint8Array[] = [];
  for (const block of readTape(file)) {
    if (!block) break;
    records.push(...(block.length % CARD_WIDTH === 0 ? split(block, CARD_WIDTH) : [block]));
  }
  return records;
}

/** Refuses text that is not whole, before any of it is assembled. */
export function readBpsText(files: readonly MediaFile[]): BpsText {
  const all = files.flatMap((file) => recordsOf(file).map((bytes, index) => ({ bytes, file: file.name, index })));
  const symbolCards = all.filter(({ bytes }) => isSymbolCard(bytes));
  const records = all.filter(({ bytes }) => !isSymbolCard(bytes) && !isBlank(bytes));
  const { name: file } = files[files.length - 1];
  const short = records.find(({ bytes }) => bytes.length !== CARD_WIDTH && bytes.length !== TAPE_RECORD_LENGTH);
  if (!isBpsText(records.filter((record) => record !== short).map(({ bytes }) => bytes))) {
    const message =
      all.length > 0 && records.length === 0
        ? "this is a symbol deck, and no intermediate text follows it"
        : "this is not intermediate text";
    throw new Refusal("not-text", message, { file, hint: "SYSUT1 takes the tape or the cards that Phase I wrote" });
  }
  if (short)
    throw new Refusal("cut-text", `record ${short.index + 1} of the text is cut short`, {
      file: short.file,
      line: short.index + 1,
    });
  const end = records.findIndex(({ bytes }) => directiveOf(bytes) === "END" && "BK9".includes(idOf(bytes) ?? " "));
  if (end >= 0) return { symbolCards, records: records.slice(0, end + 1) };
  throw new Refusal("cut-text", `the intermediate text is cut short: none of its ${records.length} records is END`, {
    file,
    hint: "use a whole copy, or run Phase I again",
  });
}
