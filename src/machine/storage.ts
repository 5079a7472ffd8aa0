export const ADDRESS_SPACE = 0x1000000;
export const ADDRESS_MASK = 0xffffff;

/** A storage key covers 2,048 bytes. */
export const BLOCK_SHIFT = 11;
const FETCH_PROTECTED = 0x08;

export type StoreListener = (address: number, length: number) => void;

/** Main storage. Read `bytes` and `view` freely, but change them only through `write`, `fill` or after `willStore`. */
export class Storage {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** One for each block, as ISK shows it: the key in the high four bits, then the fetch-protection bit. */
  readonly keys = new Uint8Array(ADDRESS_SPACE >> BLOCK_SHIFT);
  /** Whether any block has ever been fetch-protected. */
  hasFetchProtection = false;
  /** Called before every store, whoever makes it. While it is set, nothing runs translated. */
  observer: StoreListener | undefined = undefined;
  /** The translator's own observer, by which it learns of stores into code. */
  codeWatcher: { willStore: StoreListener } | undefined = undefined;

  /** Nothing above this has been stored into. Translated code leaves such a store to the interpreter. */
  reached = 0;

  constructor(readonly size: number) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Announces that these bytes are about to be changed directly. They must not wrap past the last address. */
  willStore(address: number, length: number): void {
    if (address + length > this.reached) this.reached = Math.min((address + length + 0xffff) & ~0xffff, this.size);
    this.observer?.(address, length);
    this.codeWatcher?.willStore(address, length);
  }

  /** Stores without regard to protection. The bytes must lie inside storage. */
  write(address: number, data: ArrayLike<number>): void {
    this.willStore(address, data.length);
    this.bytes.set(data, address);
  }

  writeWord(address: number, value: number): void {
    this.willStore(address, 4);
    this.view.setInt32(address, value);
  }

  fill(address: number, length: number, byte: number): void {
    this.willStore(address, length);
    this.bytes.fill(byte, address, address + length);
  }

  /** The word at `address`, which may wrap past the last address. */
  wordAt(address: number): number {
    if (address <= ADDRESS_SPACE - 4) return this.view.getInt32(address);
    let word = 0;
    for (let i = 0; i < 4; i++) word = (word << 8) | this.bytes[(address + i) & ADDRESS_MASK];
    return word;
  }

  /** The reverse of `wordAt`, for a store that has been announced. */
  putWord(address: number, value: number): void {
    if (address <= ADDRESS_SPACE - 4) this.view.setInt32(address, value);
    else for (let i = 0; i < 4; i++) this.bytes[(address + i) & ADDRESS_MASK] = value >> (24 - 8 * i);
  }

  setKey(address: number, key: number): void {
    this.keys[address >> BLOCK_SHIFT] = key & 0xf8;
    if (key & FETCH_PROTECTED) this.hasFetchProtection = true;
  }

  /** Whether a CPU or a channel with this protection key (0 to 15) may use the byte at `address`. */
  permits(key: number, address: number, storing: boolean): boolean {
    const lock = this.keys[address >> BLOCK_SHIFT];
    return key === 0 || key === lock >> 4 || !(storing || lock & FETCH_PROTECTED);
  }
}
