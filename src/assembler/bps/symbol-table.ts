import { Refusal } from "../../diagnostics/diagnostic.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { BLANK, decode, encode } from "../../media/ebcdic.js";
import { field, getNumber, setNumber } from "../../media/layout.js";

/** By the size of storage in K. Each counts the two reserved entries. */
export const TABLE_SIZES: Readonly<Record<number, number>> = { 8: 277, 16: 1301, 32: 3349, 64: 4096 };
export const LOCATION_COUNTER = 0;
export const HIGHEST_LOCATION = 1;
export const SYMBOL_LENGTH = 6;
/** The relocatability of the program's own addresses. Those of external symbols follow it. */
export const OWN_SECTION = 1;

// Figure 6.
export const SYMBOL_CARD_MARK = 0x04;
export const SYMBOL_CARD = {
  mark: field("mark", 1, 1, "hex"),
  table: field("address of Phase II's table", 2, 4, "hex"),
};
export const ENTRY = {
  position: field("position", 1, 2, "number"),
  name: field("compressed symbol", 5, 8, "hex"),
  value: field("value", 9, 10, "hex"),
  length: field("length less one", 11, 11, "number"),
  attributes: field("attributes", 12, 12, "hex"),
};
export const ENTRY_OFFSETS = [4, 16, 28, 40, 52, 64];
const DEFINED = 0x08;
const ENTRY_USED = 0x04;
/** Phase II keeps only a word of attributes for each entry, at the top of storage. */
const ATTRIBUTE_BYTES = 4;

export interface Entry {
  readonly position: number;
  readonly compressed: number;
  value: number;
  length: number;
  relocation: number;
  isDefined: boolean;
  isEntry: boolean;
  /** The index of its card, if it was read from a deck. */
  card?: number;
}

/** Two zone bits of each character, then the six digit halves as one decimal number. */
export function compress(name: string): number {
  const bytes = encode(name, SYMBOL_LENGTH);
  const zones = bytes.reduce((bits, byte) => 4 * bits + ((byte >> 4) & 3), 0);
  return zones * 2 ** 20 + bytes.reduce((digits, byte) => 10 * digits + (byte & 15), 0);
}

export function expand(compressed: number): string {
  const digits = String(compressed % 2 ** 20)
    .padStart(SYMBOL_LENGTH, "0")
    .slice(-SYMBOL_LENGTH);
  const bytes = Uint8Array.from(
    digits,
    (digit, at) => 0xc0 | (((compressed >>> (30 - 2 * at)) & 3) << 4) | Number(digit),
  );
  return decode(bytes.map((byte) => (byte === 0xc0 ? BLANK : byte))).trimEnd();
}

export function nameOf({ position, compressed }: Entry): string {
  return position === LOCATION_COUNTER
    ? "*"
    : position === HIGHEST_LOCATION
      ? "(highest location)"
      : expand(compressed);
}

export function isSymbolCard(card: Uint8Array): boolean {
  return card[0] === SYMBOL_CARD_MARK && card.length >= CARD_WIDTH;
}

function tableAddress(storage: number): number {
  return 1024 * storage - ATTRIBUTE_BYTES * TABLE_SIZES[storage];
}

export function readEntry(card: Uint8Array, at: number): Entry | undefined {
  if (card[at] === BLANK) return undefined;
  const attributes = getNumber(card, ENTRY.attributes, at);
  return {
    position: getNumber(card, ENTRY.position, at),
    compressed: getNumber(card, ENTRY.name, at),
    value: getNumber(card, ENTRY.value, at),
    length: getNumber(card, ENTRY.length, at) + 1,
    relocation: attributes >> 4,
    isDefined: (attributes & DEFINED) !== 0,
    isEntry: (attributes & ENTRY_USED) !== 0,
  };
}

export class BpsSymbols {
  readonly entries: (Entry | undefined)[];

  /** `storage` is in K. */
  constructor(readonly storage: number) {
    this.entries = new Array(TABLE_SIZES[storage]).fill(undefined);
    for (const position of [LOCATION_COUNTER, HIGHEST_LOCATION]) {
      Object.assign(this.enter(position, 0), { relocation: OWN_SECTION, isDefined: true });
    }
  }

  /** The deck's own table address tells the size of the table, and so how its names were hashed. */
  static fromCards(file: string, cards: readonly Uint8Array[]): BpsSymbols {
    const refuse = (index: number, message: string): Refusal =>
      new Refusal("wrong-symbol-deck", message, {
        file,
        line: index + 1,
        hint: "use the whole deck that Phase I punched with this text",
      });
    if (cards.length === 0 || !isSymbolCard(cards[0]))
      throw refuse(-1, "this is not a symbol-table deck of the Basic Assembler");
    const address = getNumber(cards[0], SYMBOL_CARD.table);
    const table = new BpsSymbols(
      Object.keys(TABLE_SIZES)
        .map(Number)
        .find((storage) => tableAddress(storage) === address) ?? 64,
    );
    table.entries.fill(undefined);
    for (const [index, card] of cards.entries()) {
      if (!isSymbolCard(card)) throw refuse(index, `card ${index + 1} is not a whole symbol-table card`);
      if (getNumber(card, SYMBOL_CARD.table) !== address)
        throw refuse(index, `card ${index + 1} is from a table of another size`);
      for (const entry of ENTRY_OFFSETS.flatMap((at) => readEntry(card, at) ?? [])) {
        if (entry.position >= table.entries.length)
          throw refuse(index, `card ${index + 1} has an entry outside the table`);
        if (table.entries[entry.position])
          throw refuse(index, `card ${index + 1} repeats position ${entry.position} of the table`);
        table.entries[entry.position] = { ...entry, card: index };
      }
    }
    if (table.entries[LOCATION_COUNTER] && table.entries[HIGHEST_LOCATION]) return table;
    throw refuse(-1, "the symbol deck lacks its first card, which has the two reserved entries");
  }

  /** For a reassembly: each name keeps its position, and is to be defined again. */
  forgetValues(): void {
    for (const entry of this.used()) {
      const isReserved = entry.position <= HIGHEST_LOCATION;
      Object.assign(entry, {
        value: 0,
        length: 1,
        relocation: isReserved ? OWN_SECTION : 0,
        isDefined: isReserved,
        isEntry: false,
      });
    }
  }

  reserved(position: typeof LOCATION_COUNTER | typeof HIGHEST_LOCATION): Entry {
    return this.entries[position] ?? this.enter(position, 0);
  }

  used(): Entry[] {
    return this.entries.filter((entry) => entry !== undefined);
  }

  /** TLUN and TLUS: the search starts at the remainder, and goes on down. Gives nothing if the table is full. */
  lookUp(name: string, enters = true): Entry | undefined {
    const compressed = compress(name);
    const { length } = this.entries;
    for (let step = 0, position = compressed % length; step < length; step++, position = (position + 1) % length) {
      const entry = this.entries[position];
      if (!entry) return enters ? this.enter(position, compressed) : undefined;
      if (entry.compressed === compressed) return entry;
    }
    return undefined;
  }

  cards(): Uint8Array {
    const entries = this.used();
    const deck = new Uint8Array(Math.ceil(entries.length / ENTRY_OFFSETS.length) * CARD_WIDTH).fill(BLANK);
    for (const [index, { position, compressed, value, length, relocation, isDefined, isEntry }] of entries.entries()) {
      const card = Math.floor(index / ENTRY_OFFSETS.length) * CARD_WIDTH;
      const at = card + ENTRY_OFFSETS[index % ENTRY_OFFSETS.length];
      setNumber(deck, SYMBOL_CARD.mark, SYMBOL_CARD_MARK, card);
      setNumber(deck, SYMBOL_CARD.table, tableAddress(this.storage), card);
      setNumber(deck, ENTRY.position, position, at);
      setNumber(deck, ENTRY.name, compressed, at);
      setNumber(deck, ENTRY.value, value, at);
      setNumber(deck, ENTRY.length, length - 1, at);
      setNumber(
        deck,
        ENTRY.attributes,
        (relocation << 4) | (isDefined ? DEFINED : 0) | (isDefined && isEntry ? ENTRY_USED : 0),
        at,
      );
    }
    return deck;
  }

  private enter(position: number, compressed: number): Entry {
    const entry = { position, compressed, value: 0, length: 1, relocation: 0, isDefined: false, isEntry: false };
    this.entries[position] = entry;
    return entry;
  }
}
