import { latin1, split } from "./bytes.js";
import { columnBinaryAsEbcdic } from "./column-binary.js";
import { decode } from "./ebcdic.js";
import { MediaError, type MediaFile } from "./media-file.js";
import { isTape, readTape } from "./tape.js";
import { decodeText, isEbcdic } from "./text-encoding.js";

/** A file's records as they were saved: no tab is expanded and no line is cut. */
export interface Lines {
  readonly lines: string[];
  /** Whether they were EBCDIC, in which case every character is data and none needs tidying. */
  readonly ebcdic: boolean;
}

const TEXT_FOR_EACH_NUL = 1000;
const FOREIGN_FILES: readonly (readonly [signature: string, what: string])[] = [
  ["%PDF-", "a PDF file"],
  ["PK\x03\x04", "a Word document or other ZIP file"],
  ["\xd0\xcf\x11\xe0", "a Word or other Office document"],
  ["{\\rtf", "a rich-text (RTF) document"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
  ["\x1f\x8b\x08", "a gzip file"],
];

/** Tells by content how the records were saved: as text in any usual encoding, EBCDIC, column binary or a tape. */
export function readLines(file: MediaFile, width: number): Lines {
  const { bytes } = file;
  refuseForeignFile(file);
  if (isTape(bytes)) return { lines: tapeRecords(file, width), ebcdic: true };
  const punched = columnBinaryAsEbcdic(file);
  if (punched) return { lines: fixedRecords(punched, width), ebcdic: true };
  if (isEbcdic(bytes, width)) return { lines: ebcdicRecords(file, width), ebcdic: true };
  return { lines: textLines(file, width), ebcdic: false };
}

function refuseForeignFile({ name, bytes }: MediaFile): void {
  const start = latin1(bytes.subarray(0, 8));
  const foreign = FOREIGN_FILES.find(([signature]) => start.startsWith(signature));
  if (!foreign) return;
  const hint = "save the cards as plain text, a card a line";
  throw new MediaError(name, 0, "not-a-deck", `this is ${foreign[1]}, not a deck of cards`, hint);
}

function fixedRecords(bytes: Uint8Array, width: number): string[] {
  return split(bytes, width).map((record) => decode(record));
}

/** The first file of a tape. */
function tapeRecords(file: MediaFile, width: number): string[] {
  const records: string[] = [];
  let blocks = 0;
  for (const block of readTape(file)) {
    if (!block) break;
    blocks++;
    if (block.length > width && block.length % width !== 0) {
      const message = `block ${blocks} of this tape has ${block.length} bytes, which is no whole number of cards`;
      throw new MediaError(file.name, blocks, "not-a-deck", message, "deckflow inspect tells what the tape holds");
    }
    for (const record of fixedRecords(block, width)) records.push(record);
  }
  return records;
}

function ebcdicRecords({ name, bytes }: MediaFile, width: number): string[] {
  const whole = decode(bytes);
  const separated = whole.replace(/\r?[\n\x85]$/, "").split(/\r?[\n\x85]/);
  // In a binary deck these two bytes are data, and stand beside other control codes.
  const hasLineEnds = /[\n\x85]/.test(whole) && separated.every((line) => !/\p{Cc}/u.test(line));
  if (hasLineEnds && (bytes.length % width !== 0 || /[\n\x85]$/.test(whole))) return separated;
  const hasSecondStatement = /^\/\/[A-Z0-9@#$]* +JOB .*\/\/[A-Z*]/.test(whole.slice(0, width));
  if ((bytes.length < width || bytes.length % width === 0) && !hasSecondStatement) return fixedRecords(bytes, width);
  const cause = hasSecondStatement
    ? "a second statement begins inside card 1"
    : `its ${bytes.length} bytes are no whole number of ${width}-byte cards`;
  throw new MediaError(
    name,
    0,
    "no-record-boundaries",
    `this file is EBCDIC that has lost its record boundaries or its end: ${cause}`,
    "download it again as text, or in binary with each card's trailing blanks kept",
  );
}

function textLines({ name, bytes }: MediaFile, width: number): string[] {
  const text = withoutEndMarks(decodeText(bytes));
  const nul = text.indexOf("\0");
  // Old sources have a stray NUL here and there, where a tape was misread.
  if (nul >= 0 && text.length < TEXT_FOR_EACH_NUL * (text.length - text.replaceAll("\0", "").length)) {
    const before = text.slice(0, nul).split("\n");
    const place = `card ${before.length}, column ${before[before.length - 1].length + 1}`;
    throw new MediaError(name, before.length, "not-a-deck", `this is a binary file, not a deck: ${place} is a NUL`);
  }
  const lines = /[\r\x85\u2028]/.test(text) ? text.split(/\r{0,3}\n|[\r\x85\u2028]/) : text.split("\n");
  // A binary download of fixed-length records, translated but with no line ends.
  if (lines.length === 1 && text.length > width && text.length % width === 0) {
    return Array.from({ length: text.length / width }, (_, card) => text.slice(card * width, (card + 1) * width));
  }
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** DOS ends a file with X'1A', perhaps on a line of its own, and some transfers pad it with NULs. */
function withoutEndMarks(text: string): string {
  let end = text.length;
  for (let at = end - 1; at >= 0 && "\x1a\0\r\n".includes(text[at]); at--) {
    if (text[at] === "\x1a" || text[at] === "\0") end = at;
  }
  return text.slice(0, end);
}
