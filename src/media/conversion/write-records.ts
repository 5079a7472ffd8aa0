import { AwsWriter, TAPE_MARK, type TapeItem } from "../aws.js";
import { concatenate, hex, utf8 } from "../bytes.js";
import { punchColumns, writeColumns } from "../column-binary.js";
import { type CodePage, decode } from "../ebcdic.js";
import { simhRecord } from "../simh.js";
import type { Conversion } from "./formats.js";
import { wouldLose } from "./read-records.js";

/** `name` is the input's, for messages. */
export function* writeRecords(
  name: string,
  records: Iterable<Uint8Array>,
  conversion: Conversion,
): Generator<Uint8Array> {
  const { format, fromPage, blocking } = conversion;
  if (format === "aws" || format === "tap") {
    yield* writeTape(closed(blocked(records, blocking)), conversion);
    return;
  }
  const recode = recoder(conversion);
  let card = 0;
  for (const record of records) {
    card++;
    if (format === "text") yield textLine(name, card, record, fromPage);
    else yield format === "ebcdic" ? recode(record) : writeColumns(punchColumns(recode(record)), format);
  }
}

export function* writeTape(items: Iterable<TapeItem>, conversion: Conversion): Generator<Uint8Array> {
  const recode = recoder(conversion);
  const aws = new AwsWriter();
  for (const item of items) {
    const recoded = item === TAPE_MARK ? item : recode(item);
    if (conversion.format === "tap") yield simhRecord(recoded);
    else {
      if (recoded === TAPE_MARK) aws.mark();
      else aws.block(recoded);
      yield aws.take();
    }
  }
}

/** One file, with the two marks that end a tape. */
export function* closed(blocks: Iterable<Uint8Array>): Generator<TapeItem> {
  yield* blocks;
  yield* [TAPE_MARK, TAPE_MARK];
}

function* blocked(records: Iterable<Uint8Array>, blocking: number): Generator<Uint8Array> {
  const block: Uint8Array[] = [];
  for (const record of records) if (block.push(record) === blocking) yield concatenate(block.splice(0));
  if (block.length > 0) yield concatenate(block);
}

function recoder({ fromPage, toPage }: Conversion): (bytes: Uint8Array) => Uint8Array {
  const table = fromPage.fromEbcdic.map((character) => toPage.toEbcdic[character]);
  return table.every((byte, at) => byte === at) ? (bytes) => bytes : (bytes) => bytes.map((byte) => table[byte]);
}

function textLine(name: string, card: number, record: Uint8Array, page: CodePage): Uint8Array {
  const text = decode(record, 0, record.length, page);
  const control = text.search(/\p{Cc}/u);
  if (control >= 0) {
    const cause = `card ${card}, column ${control + 1} holds X'${hex(record[control], 2)}', which is no character of text`;
    throw wouldLose(name, card, cause, "keep a binary deck as .ebc, as column binary or on a tape");
  }
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return utf8(`${text.slice(0, end)}\n`);
}
