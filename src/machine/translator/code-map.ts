/** With a shift of up to seven, a word of the map has room for this many bits. */
export const BYTES_PER_PROBE = 25;

/** One bit for each byte of storage that translated code was made from. */
export class CodeMap {
  readonly view: DataView;
  /** No code has lain above this. */
  end = 0;
  private readonly bits: Uint8Array;

  constructor(storageSize: number) {
    this.bits = new Uint8Array((storageSize >> 3) + 8);
    this.view = new DataView(this.bits.buffer);
  }

  mark(address: number, length: number, isCode: boolean): void {
    this.end = Math.max(this.end, address + length);
    for (let at = address; at < address + length; at++) {
      if (isCode) this.bits[at >> 3] |= 1 << (at & 7);
      else this.bits[at >> 3] &= ~(1 << (at & 7));
    }
  }

  touches(address: number, length: number): boolean {
    for (
      let at = address, left = Math.min(length, this.end - address);
      left > 0;
      at += BYTES_PER_PROBE, left -= BYTES_PER_PROBE
    ) {
      const mask = left >= BYTES_PER_PROBE ? (1 << BYTES_PER_PROBE) - 1 : (1 << left) - 1;
      if ((this.view.getInt32(at >> 3, true) >> (at & 7)) & mask) return true;
    }
    return false;
  }
}
