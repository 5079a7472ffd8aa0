import type { ByteSource } from "./byte-source.js";
import { ByteSink, concatenate } from "./bytes.js";
import { COMPRESSION, Decompressor, oversizeBlock, type TapeLimits } from "./het.js";
import { MediaError } from "./media-file.js";

export const AWS_HEADER = 6;
const STARTS_BLOCK = 0x80;
const MARK = 0x40;
const ENDS_BLOCK = 0x20;
const LONGEST_CHUNK = 0xffff;

export const TAPE_MARK = null;
export type TapeItem = Uint8Array | typeof TAPE_MARK;

export class AwsWriter {
  private sink = new ByteSink();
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

  /** What has been written since the last call, for a caller that cannot hold the whole tape. */
  take(): Uint8Array {
    const written = this.sink.contents();
    this.sink = new ByteSink(written.length);
    return written;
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

function isHeader(header: Uint8Array): boolean {
  const flags = header[4];
  if (header.length < AWS_HEADER || header[5] !== 0) return false;
  if (flags & MARK) return header[0] === 0 && header[1] === 0 && (flags & ~(STARTS_BLOCK | ENDS_BLOCK)) === MARK;
  return (flags & ~(STARTS_BLOCK | ENDS_BLOCK | COMPRESSION)) === 0 && (header[0] !== 0 || header[1] !== 0);
}

/** HET is AWS with compressed blocks. Labels are too short to compress, so the first few blocks are looked at. */
export function awsVariant(source: ByteSource): "aws" | "het" | undefined {
  const first = source.read(0, AWS_HEADER);
  if (!isHeader(first) || first[2] !== 0 || first[3] !== 0 || !(first[4] & (STARTS_BLOCK | MARK))) return undefined;
  for (let at = 0, chunks = 0; chunks < 16; chunks++) {
    const header = source.read(at, AWS_HEADER);
    // A lone mark could as well be the start of a PSW, so what follows it has to fit too.
    if (!isHeader(header)) return chunks === 1 && first[4] & MARK && header.length === AWS_HEADER ? undefined : "aws";
    if (header[4] & COMPRESSION) return "het";
    at += AWS_HEADER + (header[0] | (header[1] << 8));
  }
  return "aws";
}

export function* readAws(source: ByteSource, limits: TapeLimits): Generator<TapeItem> {
  const decompressor = new Decompressor(source, limits);
  let chunks: Uint8Array[] = [];
  let gathered = 0;
  let block = 1;
  let compression = 0;
  for (let at = 0; at < source.length; ) {
    const header = source.read(at, AWS_HEADER);
    if (header.length < AWS_HEADER) throw cutTape(source, block);
    const flags = header[4];
    const starts = (flags & (STARTS_BLOCK | MARK)) !== 0;
    if (!isHeader(header) || starts !== (gathered === 0)) {
      throw damagedTape(source, block, `byte ${at} of the file does not begin a valid AWS header`);
    }
    const length = header[0] | (header[1] << 8);
    at += AWS_HEADER + length;
    if (at > source.length) throw cutTape(source, block);
    if (flags & MARK) {
      yield TAPE_MARK;
      continue;
    }
    if (starts) compression = flags & COMPRESSION;
    chunks.push(source.read(at - length, length));
    gathered += length;
    if (gathered > limits["block-bytes"]) throw oversizeBlock(source, block, limits);
    if (!(flags & ENDS_BLOCK)) continue;
    const data = concatenate(chunks);
    yield compression ? decompressor.expand(data, compression, block) : data;
    chunks = [];
    gathered = 0;
    block++;
  }
  if (gathered > 0) throw cutTape(source, block);
}

export function cutTape({ name }: ByteSource, block: number): MediaError {
  const hint = "the file is incomplete: copy it again, or rerun the step that wrote it";
  return new MediaError(name, block, "tape-cut", `the tape is cut off in block ${block}`, hint);
}

export function damagedTape({ name }: ByteSource, block: number, cause: string): MediaError {
  const hint = "a tape image must be copied as binary, never as text";
  return new MediaError(name, block, "tape-damaged", `the tape is damaged at block ${block}: ${cause}`, hint);
}
