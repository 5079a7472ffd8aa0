import { AwsWriter } from "../../../media/aws.js";
import { concatenate, split, utf8 } from "../../../media/bytes.js";
import { CARD_WIDTH } from "../../../media/deck.js";
import { encode } from "../../../media/ebcdic.js";
import { type Field, setNumber, setText } from "../../../media/layout.js";
import type { Fault } from "../dialect.js";
import { ItemWriter } from "./items.js";
import * as layout from "./layout.js";

const { EVERY_RECORD, HEADER, STATEMENT, TEXT_CARD } = layout;
const BLOCK_SIZE = 32_760;
const TYPE_CODES = new Map(layout.RECORD_TYPES.map((type, code) => [type, code]));
export const NO_SEVERITY = 0xffff;
const MOST_FAULTS = 255;

/** Writes intermediate text, a record for each statement. */
export class TextWriter {
  /** The full names of the source files, by their numbers. The text has only the last part, so that it repeats. */
  readonly files: string[] = [];
  private readonly records = new ItemWriter(1 << 16);
  private readonly blockEnds = [0];
  private readonly fileNumbers = new Map<string, number>();
  private count = 1;

  constructor(
    private readonly dialect: string,
    private readonly options: string,
  ) {}

  fileNumber(name: string): number {
    const known = this.fileNumbers.get(name);
    if (known !== undefined) return known;
    const number = this.files.push(name) - 1;
    this.fileNumbers.set(name, number);
    const start = this.records.reserve(layout.FILE_RECORD_SIZE);
    setNumber(this.records.bytes, layout.FILE_RECORD.number, number, start);
    this.records.append(utf8(name.replace(/^.*[/\\]/s, "")));
    this.finish(start, "file");
    return number;
  }

  statement(
    fields: layout.StatementFields,
    operands: ItemWriter,
    faults: readonly Fault[],
    cards: readonly string[],
  ): void {
    const { records } = this;
    const start = records.reserve(layout.STATEMENT_SIZE + operands.length);
    const { bytes } = records;
    const put = (where: Field, value: number): void => records.patch(start + where.offset, value, where.length);
    put(STATEMENT.flags, fields.flags);
    put(STATEMENT.depth, fields.depth);
    put(STATEMENT.number, fields.number);
    put(STATEMENT.file, fields.file);
    put(STATEMENT.line, fields.line);
    put(STATEMENT.section, fields.section);
    put(STATEMENT.location, fields.location);
    put(STATEMENT.length, fields.length);
    put(STATEMENT.padding, fields.padding);
    put(STATEMENT.label, fields.label);
    put(STATEMENT.operation, fields.operation);
    put(STATEMENT.operandBytes, operands.length);
    put(STATEMENT.faults, Math.min(faults.length, MOST_FAULTS));
    for (let at = 0; at < operands.length; at++) bytes[start + layout.STATEMENT_SIZE + at] = operands.bytes[at];
    for (let index = 0; index < faults.length && index < MOST_FAULTS; index++) this.fault(faults[index]);
    for (const card of cards) records.string(card);
    this.finish(start, fields.type);
  }

  /** A hash of the text. It ties the symbol deck to it. */
  identifier(): number {
    const { bytes, length } = this.records;
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    let hash = 0x811c9dc5;
    let at = 0;
    for (; at + 4 <= length; at += 4) hash = Math.imul((hash << 13) | (hash >>> 19), 0x01000193) ^ view.getInt32(at);
    for (; at < length; at++) hash = Math.imul(hash, 0x01000193) ^ bytes[at];
    return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 0;
  }

  /** The header is a block of its own. Each other block holds whole records. */
  onTape(assembly: number): Uint8Array {
    const tape = new AwsWriter();
    tape.block(this.header(assembly));
    const ends = [...this.blockEnds, this.records.length];
    for (let block = 1; block < ends.length; block++)
      tape.block(this.records.bytes.subarray(ends[block - 1], ends[block]));
    tape.mark();
    tape.mark();
    return tape.contents();
  }

  onCards(assembly: number): Uint8Array {
    const pieces = split(concatenate([this.header(assembly), this.records.contents()]), TEXT_CARD.data.length);
    const deck = new Uint8Array(pieces.length * CARD_WIDTH);
    for (const [index, piece] of pieces.entries()) {
      deck.set(piece, index * CARD_WIDTH);
      setNumber(deck, TEXT_CARD.sequence, index + 1, index * CARD_WIDTH);
    }
    return deck;
  }

  private header(assembly: number): Uint8Array {
    const header = concatenate([new Uint8Array(layout.HEADER_SIZE), encode(this.options)]);
    setNumber(header, EVERY_RECORD.size, header.length);
    setText(header, HEADER.name, layout.TEXT_NAME);
    setNumber(header, HEADER.version, layout.TEXT_VERSION);
    setText(header, HEADER.dialect, this.dialect.toUpperCase());
    setNumber(header, HEADER.assembly, assembly);
    setNumber(header, HEADER.records, this.count);
    return header;
  }

  private fault({ name, at, width, severity = NO_SEVERITY, subject, message, hint = "" }: Fault): void {
    for (const number of [at, width, severity]) this.records.put(number, 2);
    for (const text of [name, subject, message, hint]) this.records.string(text);
  }

  private finish(start: number, type: layout.RecordTypeName): void {
    const { records, blockEnds } = this;
    records.patch(start, records.length - start, EVERY_RECORD.size.length);
    records.bytes[start + EVERY_RECORD.type.offset] = TYPE_CODES.get(type) ?? 0;
    if (records.length - blockEnds[blockEnds.length - 1] > BLOCK_SIZE) blockEnds.push(start);
    this.count++;
  }
}
