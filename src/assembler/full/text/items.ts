import { Refusal } from "../../../diagnostics/diagnostic.js";
import { ByteSink } from "../../../media/bytes.js";
import { decode, encodeInto } from "../../../media/ebcdic.js";

/** The first byte of each item of a statement's operands. */
export const ITEM = {
  absent: 0,
  /** First and last offset in the statement (2 bytes each), then tokens in postfix order, then `TOKEN.end`. */
  expression: 1,
  /** Length (2), then EBCDIC. */
  text: 2,
  /** An operand of DC: type (1), duplication (4), offset in bits (4), count of values (2). The values follow. */
  constant: 3,
  /** A value already converted: bits (4), then the bytes, right-aligned. */
  bytes: 4,
  /** A value that Phase II works out: bits (1), then an expression, or two for type S. */
  address: 5,
} as const;

export const TOKEN = {
  end: 0,
  /** Value (4). */
  number: 1,
  /** Table position (3), offset in the statement (2). So are the attributes. */
  symbol: 2,
  here: 3,
  /** Section (2), location (4): an external name, or `*` in a literal. */
  place: 4,
  lengthOf: 5,
  scaleOf: 6,
  integerOf: 7,
  typeOf: 8,
  lengthHere: 9,
  negate: 15,
} as const;

export const FIRST_OPERATOR = 16;
/** In the order of their codes. */
export const OPERATORS = ["+", "-", "*", "/", "//", "*/", "**", "++", "--", "=", ">", "<"] as const;
export type OperatorName = (typeof OPERATORS)[number];

export class ItemWriter extends ByteSink {
  put(value: number, size = 1): void {
    this.patch(this.reserve(size), value, size);
  }

  patch(at: number, value: number, size: number): void {
    for (let index = 0; index < size; index++) this.bytes[at + index] = value >> (8 * (size - 1 - index));
  }

  /** With its length before it, and no item code. */
  string(text: string): void {
    const length = Math.min(text.length, 0xffff);
    this.put(length, 2);
    const at = this.reserve(length);
    encodeInto(this.bytes, at, text, length);
  }

  text(text: string): void {
    this.put(ITEM.text);
    this.string(text);
  }

  /** An expression that the assembler supplies. */
  number(value: number, offset = 0): void {
    this.put(ITEM.expression);
    this.put(offset, 2);
    this.put(offset, 2);
    this.put(TOKEN.number);
    this.put(value, 4);
    this.put(TOKEN.end);
  }
}

/** Thrown for text that Phase I cannot have written. Whoever reads the file says which record it was. */
export class DamagedText extends Refusal {
  constructor() {
    super("damaged-text", "the intermediate text is damaged");
  }
}

export class ItemReader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
    readonly end: number,
  ) {}

  get hasMore(): boolean {
    return this.at < this.end;
  }

  peek(): number {
    return this.at < this.end ? this.bytes[this.at] : ITEM.absent;
  }

  /** Four bytes are signed. */
  take(size = 1): number {
    let at = this.skip(size);
    let value = 0;
    while (at < this.at) value = (value << 8) | this.bytes[at++];
    return value;
  }

  /** Returns where the skipped bytes begin. */
  skip(size: number): number {
    if (size < 0 || this.at + size > this.end) throw new DamagedText();
    this.at += size;
    return this.at - size;
  }

  expect(item: number): void {
    if (this.take() !== item) throw new DamagedText();
  }

  /** Passes over the next item if it is absent, and says whether it was. */
  isAbsent(): boolean {
    if (this.peek() !== ITEM.absent) return false;
    if (this.hasMore) this.at++;
    return true;
  }

  string(): string {
    return decode(this.bytes, this.skip(this.take(2)), this.at);
  }

  text(): string {
    this.expect(ITEM.text);
    return this.string();
  }
}
