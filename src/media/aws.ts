import { ByteSink } from "./bytes.js";
import { MediaError, type MediaFile } from "./media-file.js";

export const AWS_HEADER = 6;
const STARTS_BLOCK = 0x80;
const MARK = 0x40;
const ENDS_BLOCK = 0x20;
const LONGEST_CHUNK = 0xffff;

export const TAPE_MARK = null;
export type TapeItem = Uint8Array | typeof TAPE_MARK;

export class AwsWriter {
  private readonly sink = new ByteSink();
  private previousLength = 0;

  block(data: Uint8Array): void {
    for (let at = 0; at < data.length; at += LONGEST_CHUNK) {
      const isLast = at + LONGEST_CHUNK >= data.length;
      this.chunk(data.subarray(at, at + LONGEST_CHUNK), (at === 0 ? STARTS_BLOCK : 0) | (isLast ? ENDS_BLOCK : 0));
    }
  }

  mark(): void {
    this.chunk(new Uint8Array(0), MARK);
  }

  contents(): Uint8Array {
    return this.sink.contents();
  }

  private chunk(data: Uint8Array, flags: number): void {
    const { length } = data;
    const at = this.sink.reserve(AWS_HEADER);
    this.sink.bytes.set([length, length >> 8, this.previousLength, this.previousLength >> 8, flags], at);
    this.sink.append(data);
    this.previousLength = length;
  }
}

export function writeAws(items: Iterable<TapeItem>): Uint8Array {
  const writer = new AwsWriter();
  for (const item of items) {
    if (item === TAPE_MARK) writer.mark();
    else writer.block(item);
  }
  return writer.contents();
}

export function looksLikeAws(bytes: Uint8Array): boolean {
  if (bytes.length < AWS_HEADER || bytes[2] !== 0 || bytes[3] !== 0 || bytes[5] !== 0) return false;
  const length = bytes[0] | (bytes[1] << 8);
  return length === 0 ? bytes[4] === MARK : (bytes[4] & 0xdc) === STARTS_BLOCK;
}

export function* readAws({ name, bytes }: MediaFile): Generator<TapeItem> {
  let count = 1;
  for (let at = 0; at < bytes.length; count++) {
    const end = at + AWS_HEADER + (bytes[at] | (bytes[at + 1] << 8));
    if (end > bytes.length) throw new MediaError(name, count, "tape-cut", `the tape is cut off in block ${count}`);
    yield bytes[at + 4] & MARK ? TAPE_MARK : bytes.subarray(at + AWS_HEADER, end);
    at = end;
  }
}
