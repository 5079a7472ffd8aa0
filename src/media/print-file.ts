import { ByteSink } from "./bytes.js";
import { FROM_EBCDIC } from "./ebcdic.js";

const SPACE = 0x20;
const WIDTH = 133;
const HEX_DIGITS = Uint8Array.from("0123456789ABCDEF", (digit) => digit.charCodeAt(0));

/** Builds a print file as a printer's buffer is filled: field by field, at columns that count the control as 1. */
export class PrintFile {
  lineCount = 0;
  private readonly line = new Uint8Array(WIDTH).fill(SPACE);
  private readonly sink = new ByteSink();

  text(column: number, text: string): this {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      this.line[column - 1 + at] = code > 0xff ? SPACE : code;
    }
    return this;
  }

  ebcdic(column: number, bytes: Uint8Array, start: number, end: number): this {
    const { line } = this;
    const stop = Math.min(end, start + WIDTH + 1 - column);
    for (let from = start, to = column - 1; from < stop; ) line[to++] = FROM_EBCDIC[bytes[from++]];
    return this;
  }

  hex(column: number, value: number, digits: number): this {
    for (let at = 0; at < digits; at++) this.line[column - 2 + digits - at] = HEX_DIGITS[(value >> (4 * at)) & 15];
    return this;
  }

  /** `count` bytes at most, with a blank after every `group` of them. */
  hexBytes(column: number, bytes: Uint8Array, start: number, count: number, group = count): this {
    for (let at = 0; at < count && start + at < bytes.length; at++) {
      this.hex(column + 2 * at + Math.floor(at / group), bytes[start + at], 2);
    }
    return this;
  }

  number(lastColumn: number, value: number): this {
    let at = lastColumn - 1;
    for (let rest = value; at === lastColumn - 1 || rest > 0; rest = Math.floor(rest / 10))
      this.line[at--] = 0x30 + (rest % 10);
    return this;
  }

  /** Prints the buffer, and clears it. A code that the print chain lacks is a blank. */
  print(control = " "): void {
    const { line, sink } = this;
    let end = WIDTH;
    while (end > 1 && line[end - 1] === SPACE) end--;
    let to = sink.reserve(2 * end + 1);
    const { bytes } = sink;
    bytes[to++] = control.charCodeAt(0);
    for (let from = 1; from < end; from++) {
      const code = line[from];
      if (code >= SPACE && code < 0x7f) bytes[to++] = code;
      else if (code < 0xa0) bytes[to++] = SPACE;
      else {
        bytes[to++] = 0xc0 | (code >> 6);
        bytes[to++] = 0x80 | (code & 0x3f);
      }
    }
    bytes[to++] = 0x0a;
    sink.length = to;
    line.fill(SPACE, 0, end);
    this.lineCount++;
  }

  /** A whole line, its control first. */
  printLine(line: string): void {
    this.text(2, line.slice(1)).print(line[0]);
  }

  contents(): Uint8Array {
    return this.sink.contents();
  }
}
