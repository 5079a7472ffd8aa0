import { Refusal } from "../../../diagnostics/diagnostic.js";
import { concatenate, fromUtf8, readNumber, split } from "../../../media/bytes.js";
import { CARD_WIDTH } from "../../../media/deck.js";
import { DIALECT_NAMES, type DialectName } from "../../../media/dialect-names.js";
import { decode } from "../../../media/ebcdic.js";
import { getNumber, getText } from "../../../media/layout.js";
import type { MediaFile } from "../../../media/media-file.js";
import { isTape, readTape } from "../../../media/tape.js";
import type { FaultName } from "../../statement.js";
import type { Fault } from "../dialect.js";
import { DamagedText, ItemReader } from "./items.js";
import * as layout from "./layout.js";
import { NO_SEVERITY } from "./writer.js";

const { EVERY_RECORD, HEADER, STATEMENT, TEXT_CARD } = layout;
const NO_FAULTS: readonly Fault[] = [];
const RUN_AGAIN = "use a whole copy, or run Phase I again";

/** A statement's record. It is a view of its block, so nothing is decoded until it is wanted. */
export class TextRecord implements layout.StatementFields {
  readonly flags: number;
  readonly depth: number;
  readonly number: number;
  readonly file: number;
  readonly line: number;
  readonly section: number;
  readonly location: number;
  readonly length: number;
  readonly padding: number;
  readonly label: number;
  readonly operation: number;
  readonly faults: readonly Fault[];
  /** Where the cards begin in `block`. Each is a two-byte length and its columns. */
  readonly cardsAt: number;
  private readonly operandsEnd: number;

  constructor(
    readonly type: layout.RecordTypeName,
    /** Among all the records, from 0. */
    readonly index: number,
    readonly block: Uint8Array,
    readonly start: number,
    readonly end: number,
  ) {
    const reader = new ItemReader(block, start + STATEMENT.flags.offset, end);
    this.flags = reader.take(STATEMENT.flags.length);
    this.depth = reader.take(STATEMENT.depth.length);
    this.number = reader.take(STATEMENT.number.length);
    this.file = reader.take(STATEMENT.file.length);
    this.line = reader.take(STATEMENT.line.length);
    this.section = reader.take(STATEMENT.section.length);
    this.location = reader.take(STATEMENT.location.length);
    this.length = reader.take(STATEMENT.length.length);
    this.padding = reader.take(STATEMENT.padding.length);
    this.label = reader.take(STATEMENT.label.length);
    this.operation = reader.take(STATEMENT.operation.length);
    const operandBytes = reader.take(STATEMENT.operandBytes.length);
    const faults = reader.take(STATEMENT.faults.length);
    this.operandsEnd = reader.skip(operandBytes) + operandBytes;
    this.faults = faults === 0 ? NO_FAULTS : Array.from({ length: faults }, () => readFault(reader));
    this.cardsAt = reader.at;
    while (reader.hasMore) reader.skip(reader.take(2));
  }

  get isRejected(): boolean {
    return (this.flags & layout.RECORD_FLAGS.rejected) !== 0;
  }

  operands(): ItemReader {
    return new ItemReader(this.block, this.start + layout.STATEMENT_SIZE, this.operandsEnd);
  }

  /** Where the card whose length is at `at` ends, and so where the next begins. */
  cardEnd(at: number): number {
    return at + 2 + ((this.block[at] << 8) | this.block[at + 1]);
  }

  cards(): string[] {
    const cards: string[] = [];
    for (let at = this.cardsAt; at < this.end; at = this.cardEnd(at))
      cards.push(decode(this.block, at + 2, this.cardEnd(at)));
    return cards;
  }
}

function readFault(reader: ItemReader): Fault {
  const [at, width, severity] = [reader.take(2), reader.take(2), reader.take(2)];
  const [name, subject, message, hint] = [reader.string(), reader.string(), reader.string(), reader.string()];
  return {
    name: name as FaultName,
    at,
    width,
    severity: severity === NO_SEVERITY ? undefined : severity,
    subject,
    message,
    hint: hint || undefined,
  };
}

/** Intermediate text, checked to be whole before any of it is assembled. */
export class IntermediateText {
  readonly dialect: DialectName;
  readonly options: string;
  readonly assembly: number;
  /** The last part of each source file's name, by its number. Known once its record has been passed. */
  readonly files: string[] = [];
  private readonly blocks: readonly Uint8Array[];
  private readonly count: number;
  private index = 0;

  /** With `forgives`, as much as there is of a cut text can be read. */
  constructor(
    readonly file: MediaFile,
    forgives = false,
  ) {
    this.blocks =
      isTape(file.bytes) || file.bytes[3] !== 0 || file.bytes[4] !== 0xc4 ? this.tapeBlocks() : [this.cardData()];
    const [header = new Uint8Array(0)] = this.blocks;
    if (header.length < layout.HEADER_SIZE) throw this.cut("its header is incomplete");
    const version = getNumber(header, HEADER.version);
    if (version > layout.TEXT_VERSION) {
      const message = `this intermediate text has format version ${version}, and this Deckflow reads up to ${layout.TEXT_VERSION}`;
      throw new Refusal("newer-format", message, { file: file.name, hint: "upgrade Deckflow" });
    }
    const dialect = DIALECT_NAMES.find(
      (name) => name !== "bps" && name === getText(header, HEADER.dialect).toLowerCase(),
    );
    if (!dialect) throw this.damaged();
    this.dialect = dialect;
    this.options = decode(header, layout.HEADER_SIZE, Math.min(getNumber(header, EVERY_RECORD.size), header.length));
    this.assembly = getNumber(header, HEADER.assembly);
    this.count = getNumber(header, HEADER.records);
    const found = this.forEachRecord(() => undefined);
    if (found !== this.count && !forgives) throw this.cut(`it has ${found} of its ${this.count} records`);
  }

  /** Calls `visit` with the place of each record, and returns how many there are. */
  forEachRecord(visit: (type: layout.RecordTypeName, block: Uint8Array, start: number, end: number) => void): number {
    this.index = 0;
    try {
      for (const block of this.blocks) {
        for (let start = 0, end = 0; start + 4 <= block.length; start = end, this.index++) {
          end = start + readNumber(block, start, EVERY_RECORD.size.length);
          if (end === start || end > block.length) break;
          const type = layout.RECORD_TYPES[block[start + EVERY_RECORD.type.offset]];
          if (type === undefined || end < start + layout.FILE_RECORD_SIZE) throw new DamagedText();
          if (type === "file") {
            this.files[getNumber(block, layout.FILE_RECORD.number, start)] = fromUtf8(
              block.subarray(start + layout.FILE_RECORD_SIZE, end),
            );
          }
          visit(type, block, start, end);
        }
      }
    } catch (error) {
      throw error instanceof DamagedText ? this.damaged() : error;
    }
    return this.index;
  }

  forEachStatement(visit: (record: TextRecord) => void): void {
    this.forEachRecord((type, block, start, end) => {
      if (type !== "header" && type !== "file") visit(new TextRecord(type, this.index, block, start, end));
    });
  }

  private tapeBlocks(): Uint8Array[] {
    const blocks: Uint8Array[] = [];
    for (const item of readTape(this.file)) {
      if (!item) return blocks;
      blocks.push(item);
    }
    throw this.cut(`no tape mark follows block ${blocks.length}`);
  }

  private cardData(): Uint8Array {
    const cards = split(this.file.bytes, CARD_WIDTH);
    const wrong = cards.findIndex(
      (card, index) => card.length < CARD_WIDTH || getNumber(card, TEXT_CARD.sequence) !== index + 1,
    );
    if (wrong < 0) return concatenate(cards.map((card) => card.subarray(0, TEXT_CARD.data.length)));
    const message = `card ${wrong + 1} of the intermediate text is missing, cut or out of order`;
    throw new Refusal("card-missing", message, { file: this.file.name, line: wrong + 1, hint: RUN_AGAIN });
  }

  private cut(how: string): Refusal {
    return new Refusal("cut-text", `the intermediate text is cut short: ${how}`, {
      file: this.file.name,
      hint: RUN_AGAIN,
    });
  }

  private damaged(): Refusal {
    const line = this.index + 1;
    return new Refusal("damaged-text", `record ${line} of the intermediate text is damaged`, {
      file: this.file.name,
      line,
      hint: RUN_AGAIN,
    });
  }
}
