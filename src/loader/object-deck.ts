import { type Position, Refusal } from "../diagnostics/diagnostic.js";
import { hex, split } from "../media/bytes.js";
import { CARD_WIDTH, readDeck } from "../media/deck.js";
import { decode, encode } from "../media/ebcdic.js";
import { getNumber } from "../media/layout.js";
import {
  type CardType,
  cardType,
  endCard,
  esdItems,
  isObjectDeck,
  MODULE_CARDS,
  rldItems,
} from "../media/loader-cards.js";
import type { MediaFile } from "../media/media-file.js";
import { readMonitorCard } from "../media/monitor-cards.js";
import { ESD_ITEM, LOADER_CARD, OBJECT_CARD } from "../media/object-cards.js";
import { isTape, readTape } from "../media/tape.js";
import { dataFiles, tapeFiles } from "../media/tape-files.js";
import { readControlCard, readReplacement } from "./control-cards.js";
import { checkModuleCard } from "./load-module.js";
import type { DeckItem, ObjectModule } from "./object-module.js";

/** The cards of an object deck, whether it is on tape, in EBCDIC, or typed as text. */
function objectCards(file: MediaFile, fileNumber = 1): Uint8Array[] {
  if (isObjectDeck(file.bytes) && !isTape(file.bytes)) return split(file.bytes, CARD_WIDTH);
  if (!isTape(file.bytes)) return readDeck(file).cards.map((card) => encode(card, CARD_WIDTH));
  const blocks = dataFiles(tapeFiles(readTape(file)))[fileNumber - 1] ?? [];
  return blocks.flatMap((block) => split(block, CARD_WIDTH));
}

/** Reads files as one deck, so that a REP card in one can correct the module before it. */
export function readObjectDecks(files: readonly MediaFile[], firstFileNumber = 1): DeckItem[] {
  const reader = new DeckReader();
  for (const [index, file] of files.entries()) reader.readFile(file, index === 0 ? firstFileNumber : 1);
  return reader.finish();
}

class DeckReader {
  private readonly items: DeckItem[] = [];
  /** The latest module. It is open until it has an END card. */
  private module: ObjectModule | undefined;
  private isLinked = false;

  readFile(file: MediaFile, fileNumber: number): void {
    const cards = objectCards(file, fileNumber);
    for (const [index, card] of cards.entries()) {
      const at = { file: file.name, line: (file.firstLine ?? 1) + index, column: 0 };
      if (card.length < CARD_WIDTH)
        throw damaged(at, `the deck is cut short: this card has ${card.length} of 80 bytes`);
      const type = cardType(card);
      if (type === "MOD") checkModuleCard(card, at, cards.length - index);
      // The assembler ends every object tape with an LDT record, which must not hide the files that follow.
      if (type === "LDT" && decode(card, 4, 72).trim() === "" && isTape(file.bytes)) return;
      this.readCard(type, card, at);
    }
  }

  finish(): DeckItem[] {
    if (this.module && !this.module.end) throw missingEnd(this.module);
    return this.items;
  }

  private readCard(type: CardType | undefined, card: Uint8Array, at: Position): void {
    if (type === "SLC" || type === "ICS" || type === "LDT") this.items.push(readControlCard(type, card, at));
    else if (type === "REP") (this.module ?? this.open(at)).text.push(readReplacement(card, at));
    else if (type === "ESD") this.readSymbols(card, at);
    else if (type === "TXT") this.open(at).text.push({ at, ...textOn(card, at) });
    else if (type === "RLD")
      this.open(at).relocations.push(...rldItems(counted(card, at)).map((item) => ({ ...item, at })));
    else if (type === "END") this.open(at).end = { ...endCard(card), at };
    else if (type === "ASM") this.readAssembledAddress(card, at);
    else if (type === "MOD") this.open(at, true);
    else if (type === undefined) this.readOther(card, at);
  }

  private open(at: Position, isLinked = false): ObjectModule {
    if (this.module && !this.module.end) return this.module;
    this.module = { type: "module", at, symbols: [], text: [], relocations: [] };
    this.isLinked = isLinked;
    this.items.push(this.module);
    return this.module;
  }

  private readSymbols(card: Uint8Array, at: Position): void {
    const module = this.open(at);
    for (const { type, offset, ...item } of esdItems(counted(card, at))) {
      if (!type)
        throw damaged(at, `ESD item ${item.name} has the unknown type ${hex(card[offset + ESD_ITEM.type.offset], 2)}`);
      if (type !== "LD" && item.esdId === 1 && module.text.length > 0) throw missingEnd(module);
      const isUnknownYet = !this.isLinked && (type === "ER" || type === "WX" || type === "XD");
      module.symbols.push({ ...item, type, at, address: isUnknownYet ? 0 : item.address });
    }
  }

  /** An ASM card follows the ESD card of its section. */
  private readAssembledAddress(card: Uint8Array, at: Position): void {
    const section = this.open(at).symbols.at(-1);
    if (section?.esdId !== getNumber(card, MODULE_CARDS.ASM.esdId)) throw damaged(at, "this ASM card has no section");
    section.assembledAddress = getNumber(card, MODULE_CARDS.ASM.address);
  }

  private readOther(card: Uint8Array, at: Position): void {
    if (card[0] === LOADER_CARD && !readMonitorCard(decode(card)))
      throw damaged(at, `no loader card has the type ${decode(card, 1, 4)}`);
    const text = decode(card).trimEnd();
    if (text.slice(0, 72).trim() !== "") this.items.push({ type: "other", at, text });
  }
}

function textOn(card: Uint8Array, at: Position): { esdId: number; address: number; bytes: Uint8Array } {
  const { offset } = OBJECT_CARD.data;
  return {
    esdId: getNumber(card, OBJECT_CARD.esdId),
    address: getNumber(card, OBJECT_CARD.address),
    bytes: card.subarray(offset, offset + getNumber(counted(card, at), OBJECT_CARD.count)),
  };
}

function counted(card: Uint8Array, at: Position): Uint8Array {
  const count = getNumber(card, OBJECT_CARD.count);
  if (count <= OBJECT_CARD.data.length) return card;
  throw damaged(at, `this ${cardType(card)} card claims ${count} bytes, and a card holds ${OBJECT_CARD.data.length}`);
}

function missingEnd({ at }: ObjectModule): Refusal {
  return damaged(at, "the object module that begins here has no END card");
}

export function damaged(at: Position, message: string): Refusal {
  return new Refusal("damaged-object-deck", message, {
    ...at,
    hint: "deckflow inspect shows the cards; assemble the source again for a whole deck",
  });
}
