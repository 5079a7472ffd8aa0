import type { MediaFile } from "./media-file.js";

/** A file that is read a piece at a time, because it may be too large to hold. */
export interface ByteSource {
  readonly name: string;
  readonly length: number;
  /** Fewer bytes come back at the end of the file. Later reads do not change them. */
  read(offset: number, length: number): Uint8Array;
}

export function memorySource({ name, bytes }: MediaFile): ByteSource {
  return { name, length: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}
