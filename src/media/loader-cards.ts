import { split } from "./bytes.js";
import { CARD_WIDTH } from "./deck.js";
import { field, getNumber, getText } from "./layout.js";
import {
  END_CARD,
  type EndCard,
  ESD_ITEM,
  ESD_ITEM_LENGTH,
  ESD_TYPES,
  type EsdItem,
  type EsdType,
  LOADER_CARD,
  OBJECT_CARD,
  RLD_HEADER,
  RLD_ITEM,
  RLD_SAME_HEADER_NEXT,
  RLD_SUBTRACT,
  RLD_TYPES,
  type RldItem,
} from "./object-cards.js";

/** The cards that a programmer punches for the loader. Their numbers are hexadecimal characters. */
export const CONTROL_CARDS = {
  SLC: { address: field("address", 7, 12, "text"), name: field("symbol", 17, 22, "text") },
  ICS: { name: field("section name", 17, 22, "text"), length: field("length", 25, 28, "text") },
  REP: {
    address: field("assembled address", 7, 12, "text"),
    esdId: field("ESDID", 14, 16, "text"),
    data: field("replacement", 17, 70, "text"),
  },
  LDT: { name: field("entry name", 17, 24, "text") },
} as const;

/** The cards that make a load module of a linked deck: one MOD first, and an ASM for each section. */
export const MODULE_CARDS = {
  MOD: {
    version: field("format version", 5, 6, "number"),
    errors: field("not executable", 7, 7, "number"),
    cards: field("cards in the module", 9, 12, "number"),
    name: field("module name", 17, 24, "text"),
  },
  ASM: { address: field("assembled address", 6, 8, "hex"), esdId: OBJECT_CARD.esdId },
} as const;

const PUNCHED_TYPES = ["ESD", "TXT", "RLD", "END", "SYM", "MOD", "ASM"] as const;
export type CardType = (typeof PUNCHED_TYPES)[number] | keyof typeof CONTROL_CARDS;

/** No keyboard has the 12-2-9 punch, so a typed control card may have any of these in its place. */
const TYPED_CONTROL_CARD = /^[ .+](SLC|ICS|REP|LDT)$/i;
const TYPED_HEAD = field("mark and type", 1, 5, "text");

export function cardType(card: Uint8Array): CardType | undefined {
  const type = getText(card, OBJECT_CARD.type).toUpperCase() as CardType;
  if (card[0] !== LOADER_CARD) return TYPED_CONTROL_CARD.test(getText(card, TYPED_HEAD)) ? type : undefined;
  return type in CONTROL_CARDS || PUNCHED_TYPES.some((punched) => punched === type) ? type : undefined;
}

/** Whether these are 80-byte EBCDIC cards with a loader's card among the first of them. */
export function isObjectDeck(bytes: Uint8Array): boolean {
  const front = split(bytes.subarray(0, 100 * CARD_WIDTH), CARD_WIDTH);
  return front.some((card) => card[0] === LOADER_CARD && cardType(card) !== undefined);
}

export function isLoadModule(bytes: Uint8Array): boolean {
  return cardType(bytes) === "MOD";
}

const BLANK_HALFWORD = 0x4040;
const BLANK_ADDRESS = 0x404040;
const BLANK_WORD = 0x40404040;
const unlessBlank = (value: number, blank: number): number => (value === blank ? 0 : value);

/** As many bytes of the data field as the card says that it holds, and as it can. */
export function dataLength(card: Uint8Array): number {
  return Math.min(getNumber(card, OBJECT_CARD.count), OBJECT_CARD.data.length);
}

/** `offset` is the item's place on the card. An item of an unknown type has no `type`. */
export type EsdItemOnCard = Omit<EsdItem, "type"> & { readonly type?: EsdType; readonly offset: number };

export function esdItems(card: Uint8Array): EsdItemOnCard[] {
  const items: EsdItemOnCard[] = [];
  const first = OBJECT_CARD.data.offset;
  const end = first + Math.min(dataLength(card), 3 * ESD_ITEM_LENGTH);
  let nextId = getNumber(card, OBJECT_CARD.esdId);
  for (let offset = first; offset < end; offset += ESD_ITEM_LENGTH) {
    const code = getNumber(card, ESD_ITEM.type, offset);
    const type = (Object.keys(ESD_TYPES) as EsdType[]).find((name) => ESD_TYPES[name] === code);
    const last = unlessBlank(getNumber(card, ESD_ITEM.length, offset), BLANK_ADDRESS);
    items.push({
      type,
      offset,
      name: getText(card, ESD_ITEM.name, offset),
      esdId: type === "LD" ? last & 0xffff : nextId++,
      address: unlessBlank(getNumber(card, ESD_ITEM.address, offset), BLANK_ADDRESS),
      length: type === "LD" ? 0 : last,
      alignment: type === "XD" ? getNumber(card, ESD_ITEM.alignment, offset) & 7 : undefined,
    });
  }
  return items;
}

/** `offset` is the place of the item's flag byte; the four bytes before it are its header if it `hasHeader`. */
export type RldItemOnCard = RldItem & { readonly offset: number; readonly hasHeader: boolean };

export function rldItems(card: Uint8Array): RldItemOnCard[] {
  const items: RldItemOnCard[] = [];
  const end = OBJECT_CARD.data.offset + dataLength(card);
  let header = OBJECT_CARD.data.offset;
  for (let offset = header + 4; offset + 4 <= end; ) {
    const flags = getNumber(card, RLD_ITEM.flags, offset);
    items.push({
      offset,
      hasHeader: offset === header + 4,
      relocation: getNumber(card, RLD_HEADER.relocation, header),
      position: getNumber(card, RLD_HEADER.position, header),
      address: getNumber(card, RLD_ITEM.address, offset),
      length: ((flags >> 2) & 3) + 1,
      type: RLD_TYPES[(flags >> 4) & 3],
      subtract: (flags & RLD_SUBTRACT) !== 0,
    });
    offset += 4;
    if (flags & RLD_SAME_HEADER_NEXT) continue;
    header = offset;
    offset += 4;
  }
  return items;
}

/** `length` is for a section whose ESD item gave none. An entry with no ESDID has ESDID 0. */
export function endCard(card: Uint8Array): EndCard & { readonly length: number } {
  const address = getNumber(card, OBJECT_CARD.address);
  const esdId = unlessBlank(getNumber(card, OBJECT_CARD.esdId), BLANK_HALFWORD);
  const entryName = getText(card, END_CARD.entryName);
  const hasEntry = address !== BLANK_ADDRESS && (esdId !== 0 || address !== 0);
  return {
    entry: hasEntry ? { address, esdId } : undefined,
    entryName: /^[A-Z$#@]/i.test(entryName) ? entryName : undefined,
    translator: getText(card, END_CARD.translator) || undefined,
    length: unlessBlank(getNumber(card, END_CARD.length), BLANK_WORD),
  };
}
