import { Refusal } from "../../diagnostics/diagnostic.js";
import { hex, split } from "../../media/bytes.js";
import { cardImages } from "../../media/card-images.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { BLANK } from "../../media/ebcdic.js";
import { type Field, field, getNumber, getText, setNumber, setText } from "../../media/layout.js";
import type { MediaFile } from "../../media/media-file.js";
import { SECTION_KINDS, SymbolTable } from "./symbol-table.js";

const SYMBOLS_VERSION = 1;
/** Column 1 of every card: the 12-6-9 punch. */
const SYMBOL_CARD_MARK = 0x06;

export const EVERY_CARD = {
  mark: field("mark", 1, 1, "hex"),
  type: field("card type", 2, 4, "text"),
  assembly: field("assembly", 73, 76, "hex"),
  sequence: field("card number", 77, 80, "number"),
};
export const HEADER_CARD = {
  version: field("format version", 5, 5, "number"),
  cards: field("cards in the deck", 6, 9, "number"),
  dialect: field("dialect", 10, 17, "text"),
};
export const SECTION_CARD = {
  number: field("section", 5, 6, "number"),
  kind: field("kind", 7, 7, "number"),
  esdId: field("ESDID", 8, 9, "number"),
  origin: field("origin", 10, 13, "hex"),
  length: field("length", 14, 17, "hex"),
  boundary: field("boundary", 18, 18, "number"),
  name: field("name", 25, 72, "text"),
};
export const SYMBOL_CARD = {
  position: field("position", 5, 7, "number"),
  section: field("section", 8, 9, "number"),
  value: field("value", 10, 13, "hex"),
  length: field("length", 14, 16, "number"),
  type: field("type", 17, 17, "text"),
  flags: field("flags", 18, 18, "hex"),
  scale: field("scale", 19, 20, "number"),
  statement: field("defined at statement", 21, 24, "number"),
  name: field("name", 25, 72, "text"),
};
export const NAME_CARD = { name: field("rest of the name", 25, 72, "text") };
export const SYMBOL_FLAGS = { entry: 0x80, literal: 0x40 };

export interface SymbolDeck {
  readonly table: SymbolTable;
  readonly assembly: number;
  /** By position, the index of each symbol's card. */
  readonly cardOf: readonly number[];
}

export function isFullSymbolDeck(bytes: Uint8Array): boolean {
  return bytes[0] === SYMBOL_CARD_MARK && ["HDR", "SEC", "SYM"].includes(getText(bytes, EVERY_CARD.type));
}

export function writeSymbolDeck(table: SymbolTable, dialect: string, assembly: number): Uint8Array {
  const [sections, symbols] = [table.allSections(), table.allSymbols()];
  const width = NAME_CARD.name.length;
  const count = [...sections, ...symbols].reduce(
    (cards, { name }) => cards + Math.max(Math.ceil(name.length / width), 1),
    1,
  );
  const deck = new Uint8Array(count * CARD_WIDTH).fill(BLANK);
  let at = -CARD_WIDTH;
  const put = (where: Field, value: number): void => setNumber(deck, where, value, at);
  const begin = (type: string, name = ""): void => {
    at += CARD_WIDTH;
    put(EVERY_CARD.mark, SYMBOL_CARD_MARK);
    setText(deck, EVERY_CARD.type, type, at);
    setText(deck, NAME_CARD.name, name.slice(0, width), at);
    put(EVERY_CARD.assembly, assembly);
    put(EVERY_CARD.sequence, at / CARD_WIDTH + 1);
  };
  const finishName = (name: string): void => {
    for (let from = width; from < name.length; from += width) begin("NAM", name.slice(from));
  };
  begin("HDR");
  put(HEADER_CARD.version, SYMBOLS_VERSION);
  put(HEADER_CARD.cards, count);
  setText(deck, HEADER_CARD.dialect, dialect.toUpperCase());
  for (const section of sections) {
    begin("SEC", section.name);
    for (const key of ["number", "esdId", "origin", "length", "boundary"] as const)
      put(SECTION_CARD[key], section[key]);
    put(SECTION_CARD.kind, SECTION_KINDS.indexOf(section.kind));
    finishName(section.name);
  }
  for (const symbol of symbols) {
    begin("SYM", symbol.name);
    put(SYMBOL_CARD.position, symbol.position);
    put(SYMBOL_CARD.section, symbol.section);
    put(SYMBOL_CARD.value, symbol.value);
    put(SYMBOL_CARD.length, symbol.length);
    setText(deck, SYMBOL_CARD.type, symbol.type, at);
    put(SYMBOL_CARD.flags, (symbol.isEntry ? SYMBOL_FLAGS.entry : 0) | (symbol.isLiteral ? SYMBOL_FLAGS.literal : 0));
    put(SYMBOL_CARD.scale, symbol.scale);
    put(SYMBOL_CARD.statement, symbol.statement);
    finishName(symbol.name);
  }
  return deck;
}

export function readSymbolDeck(file: MediaFile): SymbolDeck {
  const cards = split(cardImages(file), CARD_WIDTH);
  const assembly = checkedDeck(file.name, cards);
  const table = new SymbolTable();
  const cardOf = [-1];
  for (const [index, card] of cards.entries()) {
    const get = (where: Field): number => getNumber(card, where);
    const type = getText(card, EVERY_CARD.type);
    let isSound = type === "NAM" || index === 0;
    if (type === "SEC") {
      const kind = SECTION_KINDS[get(SECTION_CARD.kind)];
      const section = table.addSection(wholeName(cards, index), kind);
      for (const key of ["esdId", "origin", "length", "boundary"] as const) section[key] = get(SECTION_CARD[key]);
      isSound =
        kind !== undefined && section.number === get(SECTION_CARD.number) && section.origin + section.length <= 2 ** 25;
    } else if (type === "SYM") {
      const flags = get(SYMBOL_CARD.flags);
      const name = wholeName(cards, index);
      const symbol = flags & SYMBOL_FLAGS.literal ? table.add(name) : table.mention(name);
      symbol.section = get(SYMBOL_CARD.section);
      symbol.value = get(SYMBOL_CARD.value) | 0;
      symbol.length = get(SYMBOL_CARD.length);
      symbol.type = getText(card, SYMBOL_CARD.type);
      symbol.scale = (get(SYMBOL_CARD.scale) << 16) >> 16;
      symbol.statement = get(SYMBOL_CARD.statement);
      symbol.isEntry = (flags & SYMBOL_FLAGS.entry) !== 0;
      symbol.isLiteral = (flags & SYMBOL_FLAGS.literal) !== 0;
      isSound = symbol.position === get(SYMBOL_CARD.position) && symbol.section < table.sections.length;
      cardOf.push(index);
    }
    if (!isSound)
      throw refusal(file.name, index + 1, "damaged-symbol-deck", `card ${index + 1} of the symbol deck is damaged`);
  }
  return { table, assembly, cardOf };
}

function wholeName(cards: readonly Uint8Array[], index: number): string {
  const name = getText(cards[index], NAME_CARD.name);
  if (cards[index + 1]?.[1] !== 0xd5) return name;
  return name.padEnd(NAME_CARD.name.length) + wholeName(cards.slice(0, index + 3), index + 1);
}

function refusal(file: string, line: number, code: string, message: string): Refusal {
  return new Refusal(code, message, {
    file,
    line,
    hint: "use the deck that Phase I punched with this text, or run Phase I again",
  });
}

/** Returns the assembly's identifier, once the deck is known to be whole and in order. */
function checkedDeck(file: string, cards: readonly Uint8Array[]): number {
  const [header] = cards;
  if (!header || !isFullSymbolDeck(header)) {
    throw refusal(
      file,
      0,
      "not-a-symbol-deck",
      header ? "this is not a symbol deck of the full assembler" : "the symbol deck is empty",
    );
  }
  const version = getText(header, EVERY_CARD.type) === "HDR" ? getNumber(header, HEADER_CARD.version) : 0;
  if (version > SYMBOLS_VERSION) {
    const message = `this symbol deck has format version ${version}, and this Deckflow reads up to ${SYMBOLS_VERSION}`;
    throw new Refusal("newer-format", message, { file, hint: "upgrade Deckflow" });
  }
  const assembly = getNumber(header, EVERY_CARD.assembly);
  for (const [index, card] of cards.entries()) {
    const number = index + 1;
    if (card.length < CARD_WIDTH)
      throw refusal(file, number, "card-missing", `the symbol deck is cut short in card ${number}`);
    const other = getNumber(card, EVERY_CARD.assembly);
    if (other !== assembly)
      throw refusal(file, number, "wrong-symbol-deck", `card ${number} is from another assembly (${hex(other, 8)})`);
    const found = getNumber(card, EVERY_CARD.sequence);
    if (found === number) continue;
    throw refusal(
      file,
      number,
      "card-missing",
      `card ${number} of the symbol deck is missing or out of order: card ${found} is in its place`,
    );
  }
  const count = getNumber(header, HEADER_CARD.cards);
  if (count === cards.length) return assembly;
  throw refusal(
    file,
    cards.length,
    "card-missing",
    `the symbol deck has ${cards.length} of its ${count} cards: card ${cards.length + 1} is missing`,
  );
}
