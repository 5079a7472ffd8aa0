import { ByteSink } from "./bytes.js";
import { CARD_WIDTH } from "./deck.js";
import { BLANK } from "./ebcdic.js";
import { type Field, field, setNumber, setText } from "./layout.js";

/** Column 1 of every card that a loader reads: the 12-2-9 punch. */
export const LOADER_CARD = 0x02;

export const OBJECT_CARD = {
  mark: field("12-2-9 punch", 1, 1, "hex"),
  type: field("card type", 2, 4, "text"),
  address: field("address", 6, 8, "hex"),
  count: field("byte count", 11, 12, "number"),
  esdId: field("ESDID", 15, 16, "number"),
  data: field("data", 17, 72, "bytes"),
  sequence: field("deck and sequence", 73, 80, "text"),
} as const;

export const ESD_ITEM_LENGTH = 16;
export const ESD_ITEM = {
  name: field("name", 1, 8, "text"),
  type: field("type", 9, 9, "hex"),
  address: field("address", 10, 12, "hex"),
  alignment: field("alignment", 13, 13, "hex"),
  length: field("length", 14, 16, "hex"),
} as const;

export const END_CARD = {
  entryName: field("entry name", 17, 24, "text"),
  length: field("section length", 29, 32, "hex"),
  translator: field("translator", 34, 43, "text"),
} as const;

export const RLD_HEADER = {
  relocation: field("relocation ESDID", 1, 2, "number"),
  position: field("position ESDID", 3, 4, "number"),
} as const;
export const RLD_ITEM = { flags: field("flags", 1, 1, "hex"), address: field("address", 2, 4, "hex") } as const;
export const RLD_TYPES = ["A", "V", "Q", "CXD"] as const;
export const RLD_SUBTRACT = 0x02;
export const RLD_SAME_HEADER_NEXT = 0x01;

export const ESD_TYPES = { SD: 0x00, LD: 0x01, ER: 0x02, PC: 0x04, CM: 0x05, XD: 0x06, WX: 0x0a } as const;
export type EsdType = keyof typeof ESD_TYPES;

export interface EsdItem {
  readonly type: EsdType;
  readonly name: string;
  /** The item's own ESDID; for an LD, that of the section that holds it. */
  readonly esdId: number;
  readonly address: number;
  readonly length: number;
  /** For an XD, its boundary less one. */
  readonly alignment?: number;
}

export interface RldItem {
  readonly relocation: number;
  readonly position: number;
  readonly address: number;
  readonly length: number;
  readonly type: (typeof RLD_TYPES)[number];
  readonly subtract: boolean;
}

export interface EndCard {
  readonly entry?: { readonly address: number; readonly esdId: number };
  readonly entryName?: string;
  /** Ten characters at most. It tells the loader which supervisor the program expects. */
  readonly translator?: string;
}

/** Punches a deck a card at a time. Each method starts a new card, so the caller decides where cards break. */
export class ObjectPunch {
  private readonly sink = new ByteSink();

  get cardCount(): number {
    return this.sink.length / CARD_WIDTH;
  }

  /** Up to three items, those that are not LDs having consecutive ESDIDs. */
  esd(items: readonly EsdItem[]): void {
    const card = this.loaderCard("ESD");
    const { bytes } = this.sink;
    setNumber(bytes, OBJECT_CARD.count, items.length * ESD_ITEM_LENGTH, card);
    const numbered = items.find((item) => item.type !== "LD");
    if (numbered) setNumber(bytes, OBJECT_CARD.esdId, numbered.esdId, card);
    for (const [index, item] of items.entries()) {
      const at = card + OBJECT_CARD.data.offset + index * ESD_ITEM_LENGTH;
      setText(bytes, ESD_ITEM.name, item.name, at);
      setNumber(bytes, ESD_ITEM.type, ESD_TYPES[item.type], at);
      setNumber(bytes, ESD_ITEM.address, item.address, at);
      if (item.alignment !== undefined) setNumber(bytes, ESD_ITEM.alignment, item.alignment, at);
      if (item.type === "ER" || item.type === "WX") continue;
      setNumber(bytes, ESD_ITEM.length, item.type === "LD" ? item.esdId : item.length, at);
    }
  }

  /** Up to 56 bytes. */
  txt(esdId: number, address: number, data: Uint8Array): void {
    const card = this.loaderCard("TXT");
    const { bytes } = this.sink;
    setNumber(bytes, OBJECT_CARD.address, address, card);
    setNumber(bytes, OBJECT_CARD.count, data.length, card);
    setNumber(bytes, OBJECT_CARD.esdId, esdId, card);
    bytes.set(data, card + OBJECT_CARD.data.offset);
  }

  /** As many cards as the items need. Neighbours with the same two ESDIDs share a header. */
  rld(items: readonly RldItem[]): void {
    let card = 0;
    let used = OBJECT_CARD.data.length;
    for (const [index, item] of items.entries()) {
      const previous = items[index - 1];
      let shares = previous?.relocation === item.relocation && previous.position === item.position;
      if (used + (shares ? 4 : 8) > OBJECT_CARD.data.length) {
        card = this.loaderCard("RLD");
        used = 0;
        shares = false;
      }
      const { bytes } = this.sink;
      const data = card + OBJECT_CARD.data.offset;
      if (shares) bytes[data + used - 4] |= RLD_SAME_HEADER_NEXT;
      else {
        setNumber(bytes, RLD_HEADER.relocation, item.relocation, data + used);
        setNumber(bytes, RLD_HEADER.position, item.position, data + used);
        used += 4;
      }
      const flags = (RLD_TYPES.indexOf(item.type) << 4) | ((item.length - 1) << 2) | (item.subtract ? RLD_SUBTRACT : 0);
      setNumber(bytes, RLD_ITEM.flags, flags, data + used);
      setNumber(bytes, RLD_ITEM.address, item.address, data + used);
      used += 4;
      setNumber(bytes, OBJECT_CARD.count, used, card);
    }
  }

  end({ entry, entryName, translator }: EndCard): void {
    const card = this.loaderCard("END");
    const { bytes } = this.sink;
    if (entry) {
      setNumber(bytes, OBJECT_CARD.address, entry.address, card);
      setNumber(bytes, OBJECT_CARD.esdId, entry.esdId, card);
    }
    if (entryName) setText(bytes, END_CARD.entryName, entryName, card);
    if (translator) setText(bytes, TRANSLATOR_WITH_COUNT, `1${translator}`, card);
  }

  /** Any other card, such as PUNCH and REPRO make. */
  card(text: string): void {
    const card = this.sink.reserve(CARD_WIDTH);
    setText(this.sink.bytes, WHOLE_CARD, text, card);
  }

  /** A loader's card that has a layout of its own. */
  fields(type: string, values: readonly (readonly [Field, number | string])[]): void {
    const card = this.loaderCard(type);
    for (const [into, value] of values) {
      if (typeof value === "string") setText(this.sink.bytes, into, value, card);
      else setNumber(this.sink.bytes, into, value, card);
    }
  }

  contents(): Uint8Array {
    return this.sink.contents();
  }

  private loaderCard(type: string): number {
    const card = this.sink.reserve(CARD_WIDTH);
    this.sink.bytes.fill(BLANK, card, card + CARD_WIDTH);
    this.sink.bytes[card] = LOADER_CARD;
    setText(this.sink.bytes, OBJECT_CARD.type, type, card);
    return card;
  }
}

const WHOLE_CARD: Field = field("card", 1, 80, "text");
const TRANSLATOR_WITH_COUNT: Field = field("translator count and name", 33, 43, "text");
