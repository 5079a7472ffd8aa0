import { cutTape, damagedTape, TAPE_MARK, type TapeItem } from "./aws.js";
import type { ByteSource } from "./byte-source.js";

// A SIMH record is its length in four little-endian bytes, the data, and the length again. Zero is a tape mark.
const WORD = 4;
const END_OF_MEDIUM = 0xffffffff;
const ERASE_GAP = 0xfffffffe;
const BAD_RECORD = 0x80000000;
const LONGEST_RECORD = 0xffffff;
/** The bytes FF FF 00 00, which fill out the images that were read from real reels. */
const FILLER = 0x0000ffff;
const MOST_LEADING_MARKS = 16;

function wordAt(source: ByteSource, at: number): number | undefined {
  const bytes = source.read(at, WORD);
  return bytes.length < WORD ? undefined : (bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24)) >>> 0;
}

/** Where the record at `at` ends, if there is one. Some writers pad an odd record with a byte and some do not. */
function recordEnd(source: ByteSource, at: number): number | undefined {
  const word = wordAt(source, at) ?? 0;
  const length = word & ~BAD_RECORD;
  if (length === 0 || length > LONGEST_RECORD) return undefined;
  const trailer = at + WORD + length;
  if (wordAt(source, trailer) === word) return trailer + WORD;
  return length % 2 === 1 && wordAt(source, trailer + 1) === word ? trailer + 1 + WORD : undefined;
}

export function looksLikeSimh(source: ByteSource): boolean {
  for (let at = 0; at <= MOST_LEADING_MARKS * WORD; at += WORD) {
    const word = wordAt(source, at);
    if (word === undefined) return at > 0 && at === source.length;
    if (word === END_OF_MEDIUM) return at + WORD === source.length;
    if (word !== 0 && word !== ERASE_GAP) return recordEnd(source, at) !== undefined;
  }
  return false;
}

/** `onJunk` hears of bytes after the data that are no record, such as the remains of an earlier, longer recording. */
export function* readSimh(source: ByteSource, onJunk?: (offset: number) => void): Generator<TapeItem> {
  let block = 1;
  let marksInRow = 0;
  let at = 0;
  while (at < source.length) {
    const word = wordAt(source, at);
    if (word === 0 || word === ERASE_GAP || word === END_OF_MEDIUM) {
      at += WORD;
      if (word === END_OF_MEDIUM) break;
      if (word === ERASE_GAP) continue;
      marksInRow++;
      yield TAPE_MARK;
      continue;
    }
    const end = recordEnd(source, at);
    if (word === undefined || end === undefined || (word === FILLER && isFilled(source, at))) {
      if (marksInRow < 2) refuseBrokenRecord(source, at, block, marksInRow === 1);
      break;
    }
    if (word & BAD_RECORD) throw damagedTape(source, block, "the image marks it as misread from the reel");
    yield source.read(at + WORD, word);
    at = end;
    marksInRow = 0;
    block++;
  }
  if (at < source.length) onJunk?.(at);
}

function isFilled(source: ByteSource, at: number): boolean {
  return [1, 2, 3].every((words) => (wordAt(source, at + words * WORD) ?? FILLER) === FILLER);
}

/** Tells a record that was cut or damaged from junk, which is let pass. Junk usually follows a mark. */
function refuseBrokenRecord(source: ByteSource, at: number, block: number, followsMark: boolean): void {
  const length = wordAt(source, at);
  if (length === undefined) {
    if (followsMark) return;
    throw cutTape(source, block);
  }
  if (length > (followsMark ? 0xffff : LONGEST_RECORD) || (length === FILLER && isFilled(source, at))) return;
  const end = at + 2 * WORD + length;
  if (end > source.length) throw cutTape(source, block);
  const goesOn = recordEnd(source, end) !== undefined || recordEnd(source, end + 1) !== undefined;
  if (!followsMark || goesOn) throw damagedTape(source, block, "the lengths before and after it differ");
}

/** One block or mark, padded as SIMH itself pads. */
export function simhRecord(item: TapeItem): Uint8Array {
  if (item === TAPE_MARK) return new Uint8Array(WORD);
  const record = new Uint8Array(2 * WORD + item.length + (item.length % 2));
  const view = new DataView(record.buffer);
  view.setUint32(0, item.length, true);
  record.set(item, WORD);
  view.setUint32(record.length - WORD, item.length, true);
  return record;
}
