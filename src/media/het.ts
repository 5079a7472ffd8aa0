import type { ByteSource } from "./byte-source.js";
import { ByteSink, split } from "./bytes.js";
import { MediaError } from "./media-file.js";

/** The flag bits of an AWS header that say how a HET block is compressed. */
export const COMPRESSION = 0x03;
const ZLIB = 0x01;

/** A large image may expand to this many times its own size, even if that is more than `file-bytes`. */
const USUAL_EXPANSION = 20;

export interface TapeLimits {
  readonly "block-bytes": number;
  readonly "file-bytes": number;
}

export function oversizeBlock({ name }: ByteSource, block: number, limits: TapeLimits): MediaError {
  const most = limits["block-bytes"];
  const hint = `if that many are meant, raise the limit with --limit block-bytes=${most * 10}`;
  return new MediaError(name, block, "limit-block-bytes", `block ${block} holds more than ${most} bytes`, hint);
}

/** Expands the blocks of one HET image, within the limits. */
export class Decompressor {
  private total = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly limits: TapeLimits,
  ) {}

  expand(data: Uint8Array, method: number, block: number): Uint8Array {
    const { source, limits } = this;
    const expanded = new ByteSink();
    const checkSize = (): void => {
      if (expanded.length > limits["block-bytes"]) throw oversizeBlock(source, block, limits);
    };
    try {
      (method === ZLIB ? inflate : bunzip)(data, expanded, checkSize);
    } catch (error) {
      if (error instanceof MediaError) throw error;
      const cause = `its ${method === ZLIB ? "zlib" : "bzip2"} data cannot be expanded`;
      throw new MediaError(source.name, block, "tape-damaged", `the tape is damaged at block ${block}: ${cause}`);
    }
    this.total += expanded.length;
    const most = Math.max(limits["file-bytes"], USUAL_EXPANSION * source.length);
    if (this.total <= most) return expanded.contents().slice();
    const hint = `if that many are meant, raise the limit with --limit file-bytes=${most * 10}`;
    throw new MediaError(source.name, block, "limit-file-bytes", `the tape expands to more than ${most} bytes`, hint);
  }
}

// Each library is required where it is used: tapes are read synchronously, and most jobs never meet a HET image.

function inflate(data: Uint8Array, into: ByteSink, checkSize: () => void): void {
  const { Unzlib } = require("fflate") as typeof import("fflate");
  const stream = new Unzlib((piece) => {
    into.append(piece);
    checkSize();
  });
  // Deflate expands about a thousandfold at most, so small pieces keep the overshoot small.
  const pieces = split(data, 4096);
  for (const piece of pieces) stream.push(piece, piece === pieces.at(-1));
  const stored = new DataView(data.buffer, data.byteOffset).getUint32(data.length - 4);
  if (stored !== adler32(into.contents())) throw new RangeError("wrong checksum");
}

/** The checksum of RFC 1950, which fflate does not verify. */
function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

interface SeekBzip {
  decode(
    input: { readByte(): number; read(into: Uint8Array, offset: number, length: number): number },
    output: { writeByte(byte: number): void },
  ): void;
}

function bunzip(data: Uint8Array, into: ByteSink, checkSize: () => void): void {
  let at = 0;
  // Given a plain array, seek-bzip reads zeros past its end for ever.
  const readByte = (): number => {
    if (at === data.length) throw new RangeError("cut short");
    return data[at++];
  };
  const read = (target: Uint8Array, offset: number, length: number): number => {
    for (let i = 0; i < length; i++) target[offset + i] = readByte();
    return length;
  };
  const writeByte = (byte: number): void => {
    const offset = into.reserve(1);
    into.bytes[offset] = byte;
    checkSize();
  };
  (require("seek-bzip") as SeekBzip).decode({ readByte, read }, { writeByte });
}
