import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { ByteSource } from "../media/byte-source.js";
import { onDisk } from "./disk-store.js";

const WINDOW = 256 * 1024;

/** A file on disk, read through a window that moves along it. */
export class FileSource implements ByteSource {
  readonly length: number;
  private readonly descriptor: number;
  private window = new Uint8Array(0);
  private windowOffset = 0;

  constructor(readonly name: string) {
    this.descriptor = openSync(name, "r");
    this.length = fstatSync(this.descriptor).size;
  }

  read(offset: number, length: number): Uint8Array {
    const end = Math.min(offset + length, this.length);
    if (end <= offset) return new Uint8Array(0);
    if (offset < this.windowOffset || end > this.windowOffset + this.window.length) {
      // A new window each time, since the caller may still hold views of the old one.
      const window = new Uint8Array(Math.max(end - offset, WINDOW));
      this.window = window.subarray(
        0,
        onDisk("read", this.name, () => readSync(this.descriptor, window, 0, window.length, offset)),
      );
      this.windowOffset = offset;
    }
    return this.window.subarray(offset - this.windowOffset, end - this.windowOffset);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
