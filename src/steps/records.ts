import { Refusal } from "../diagnostics/diagnostic.js";
import { overLimit } from "../diagnostics/limits.js";
import { writeAws } from "../media/aws.js";
import { ByteSink, concatenate, readNumber, split, utf8 } from "../media/bytes.js";
import { CARD_WIDTH } from "../media/deck.js";
import { DESCRIPTOR_LENGTH, withDescriptor } from "../media/descriptors.js";
import { BLANK, decode, encode } from "../media/ebcdic.js";
import { MediaError } from "../media/media-file.js";
import { writePrintout } from "../media/printout.js";
import { isTape, readTape } from "../media/tape.js";
import { dataFiles, tapeFiles } from "../media/tape-files.js";
import { isEbcdic } from "../media/text-encoding.js";
import type { Allocation, InputFile, OutputFile, Step } from "./step.js";
import { allocation, isOnTape, readCards } from "./step-files.js";

export type RecordFormat = Pick<Allocation, "recordFormat" | "recordLength" | "blockSize">;

const LONGEST_RECORD = 32_760;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a record with any of these is not text
const NOT_TEXT = /[\x00-\x1f\x7f-\xa0\xad]/;

/** What the program says wins over the DD, as at OPEN. */
export function mergedFormat(step: Step, dd: string, own: RecordFormat): RecordFormat {
  const given = allocation(step, dd);
  return {
    recordFormat: own.recordFormat ?? given?.recordFormat,
    recordLength: own.recordLength ?? given?.recordLength,
    blockSize: own.blockSize ?? given?.blockSize,
  };
}

function isVariable(bytes: Uint8Array): boolean {
  let at = 0;
  while (at + DESCRIPTOR_LENGTH <= bytes.length && readNumber(bytes, at, 2) >= DESCRIPTOR_LENGTH && bytes[at + 3] === 0)
    at += readNumber(bytes, at, 2);
  return at === bytes.length && at > 0;
}

function variableRecords(name: string, bytes: Uint8Array): Uint8Array[] {
  if (!isVariable(bytes))
    throw new MediaError(
      name,
      0,
      "record-format",
      "these are not variable-length records",
      "give the RECFM with which they were written",
    );
  const records: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += readNumber(bytes, at, 2))
    records.push(bytes.subarray(at + DESCRIPTOR_LENGTH, at + readNumber(bytes, at, 2)));
  return records;
}

function fixedRecords(name: string, bytes: Uint8Array, length: number): Uint8Array[] {
  if (bytes.length % length === 0) return split(bytes, length);
  throw new MediaError(
    name,
    0,
    "record-format",
    `${bytes.length} bytes are not a whole number of records of ${length}`,
    "give the LRECL with which they were written",
  );
}

/** A DD's records, without descriptors, however its files were saved. Fixed records of text are padded with blanks. */
export function inputRecords(step: Step, dd: string, own: RecordFormat): Uint8Array[] {
  const format = mergedFormat(step, dd, own);
  return (step.files.read(dd) ?? []).flatMap((file) => recordsOf(step, file, format, allocation(step, dd)?.fileNumber));
}

function recordsOf(
  step: Step,
  file: InputFile,
  { recordFormat = "", recordLength }: RecordFormat,
  fileNumber = 1,
): Uint8Array[] {
  const { name, bytes } = file;
  const [kind = "F"] = recordFormat;
  if (isTape(bytes)) {
    const files = dataFiles(tapeFiles(readTape(file, step.options)));
    if (fileNumber > Math.max(files.length, 1))
      throw new MediaError(name, 0, "no-such-tape-file", `this tape has no file ${fileNumber}, only ${files.length}`);
    return (files[fileNumber - 1] ?? []).flatMap((block) => {
      if (kind === "V") return variableRecords(name, block.subarray(DESCRIPTOR_LENGTH));
      const length = recordLength ?? (block.length % CARD_WIDTH === 0 ? CARD_WIDTH : block.length);
      return kind === "U" ? [block] : fixedRecords(name, block, length);
    });
  }
  if ((kind !== "F" || recordLength === undefined) && isVariable(bytes)) return variableRecords(name, bytes);
  if (/\.(ebc|obj|mod)$/i.test(name) || isEbcdic(bytes, recordLength ?? CARD_WIDTH))
    return fixedRecords(name, bytes, recordLength ?? CARD_WIDTH);
  const { cards } = readCards(step, file, kind === "F" ? (recordLength ?? LONGEST_RECORD) : LONGEST_RECORD);
  const width = recordLength ?? cards.reduce((widest, card) => Math.max(widest, card.trimEnd().length), CARD_WIDTH);
  return cards.map((card) => (kind === "F" ? encode(card, width) : encode(card || " ")));
}

/** Gathers a DD's records, and saves them as what they are: a printout, a tape, text, or else EBCDIC. */
export class RecordWriter {
  private readonly records: Uint8Array[] = [];
  private readonly format: RecordFormat;
  private bytes = 0;

  constructor(
    private readonly step: Step,
    private readonly dd: string,
    own: RecordFormat,
  ) {
    this.format = mergedFormat(step, dd, own);
  }

  /** The record, which has no descriptor, is copied. */
  put(record: Uint8Array): void {
    const { limits } = this.step.options;
    this.bytes += record.length;
    if (this.records.length >= limits.lines) throw overLimit("lines", limits);
    if (this.bytes > limits["output-bytes"]) throw overLimit("output-bytes", limits);
    this.records.push(record.slice());
  }

  close(): void {
    this.step.files.write(this.dd, this.file());
  }

  private file(): OutputFile {
    const { records } = this;
    const { recordFormat = "F", recordLength } = this.format;
    const given = allocation(this.step, this.dd);
    if (given && (isOnTape(given) || this.mountedTape(given))) return this.onTape(given);
    if ((!given || given.type === "sysout") && given?.device !== "PUNCH") {
      const hasControl = /[AM]$/.test(recordFormat);
      return {
        kind: "print",
        format: "prt",
        bytes: writePrintout(records.map((record) => (hasControl ? "" : " ") + decode(record))),
      };
    }
    const kind = given?.device === "PUNCH" ? "punch" : "data";
    const lines = records.map((record) => decode(record));
    const losesBlanks =
      recordFormat[0] !== "F" && records.some((record) => record.length === 0 || record.at(-1) === BLANK);
    if (!losesBlanks && !lines.some((line) => NOT_TEXT.test(line))) {
      return { kind, format: "txt", bytes: utf8(lines.map((line) => `${line.replace(/ +$/, "")}\n`).join("")) };
    }
    const isFixed =
      recordFormat[0] === "F" && records.every(({ length }) => length === (recordLength ?? records[0].length));
    return { kind, format: "ebc", bytes: concatenate(isFixed ? records : records.map(withDescriptor)) };
  }

  private mountedTape({ exists }: Allocation): InputFile | undefined {
    const [file] = exists ? (this.step.files.read(this.dd) ?? []) : [];
    return file && isTape(file.bytes) ? file : undefined;
  }

  /** Writing a file of a tape keeps those before it, and loses those after. */
  private onTape(given: Allocation): OutputFile {
    const mounted = this.mountedTape(given);
    const old = mounted ? dataFiles(tapeFiles(readTape(mounted))) : [];
    const number = given.fileNumber ?? (given.extends ? Math.max(old.length, 1) : 1);
    if (number > old.length + 1) {
      throw new Refusal("no-such-tape-file", `${this.dd} is to be file ${number} of a tape that has ${old.length}`, {
        hint: "write the files of a tape in order",
      });
    }
    const files = [...old.slice(0, number - 1), [...(given.extends ? (old[number - 1] ?? []) : []), ...this.blocks()]];
    return {
      kind: "data",
      format: "aws",
      replaces: true,
      bytes: writeAws([...files.flatMap((blocks) => [...blocks, null]), null]),
    };
  }

  private blocks(): Uint8Array[] {
    const { recordFormat = "F", blockSize = LONGEST_RECORD } = this.format;
    const isVariableFormat = recordFormat[0] === "V";
    const room = recordFormat.includes("B") ? blockSize - (isVariableFormat ? DESCRIPTOR_LENGTH : 0) : 0;
    const blocks: ByteSink[] = [];
    for (const data of this.records) {
      const record = isVariableFormat ? withDescriptor(data) : data;
      if (blocks.length === 0 || blocks[blocks.length - 1].length + record.length > room)
        blocks.push(new ByteSink(record.length));
      blocks[blocks.length - 1].append(record);
    }
    return blocks.map((block) => (isVariableFormat ? withDescriptor(block.contents()) : block.contents()));
  }
}
