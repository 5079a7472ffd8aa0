import { type EndCard, type EsdItem, type EsdType, ObjectPunch, type RldItem } from "../../../media/object-cards.js";
import type { Section, SectionKind, SymbolTable } from "../symbol-table.js";

const TEXT_BYTES = 56;
const ITEMS_ON_A_CARD = 3;
const ESD_TYPES: Readonly<Record<SectionKind, EsdType>> = {
  ...{ control: "SD", common: "CM", external: "ER", weak: "WX" },
  ...{ dummy: "XD", "pseudo-register": "XD" },
};

function sectionItem({ kind, name, esdId, origin, length, boundary }: Section): EsdItem {
  const type = kind === "control" && name === "" ? "PC" : ESD_TYPES[kind];
  return {
    type,
    name: name.slice(0, 8),
    esdId,
    address: origin,
    length,
    alignment: type === "XD" ? boundary - 1 : undefined,
  };
}

/** The sections in the order of their ESDIDs, each followed by its entries. */
export function externalSymbols(table: SymbolTable): EsdItem[] {
  const items = new Map(
    table.allSections().flatMap((section) => (section.esdId > 0 ? [[section, [sectionItem(section)]] as const] : [])),
  );
  const entries = new Map<Section, EsdItem[]>([...items].map(([section, own]) => [section, [...own]]));
  for (const { isEntry, statement, section, name, value } of table.allSymbols()) {
    const home = table.sections[section];
    if (!isEntry || statement === 0 || home?.kind !== "control" || home.name === name) continue;
    entries.get(home)?.push({ type: "LD", name, esdId: home.esdId, address: value, length: 0 });
  }
  return [...entries.values()].flat();
}

export function onCards(items: readonly EsdItem[]): EsdItem[][] {
  const count = Math.ceil(items.length / ITEMS_ON_A_CARD);
  return Array.from({ length: count }, (_, card) => items.slice(card * ITEMS_ON_A_CARD, (card + 1) * ITEMS_ON_A_CARD));
}

const usualEsdCards = (table: SymbolTable): EsdItem[][] => onCards(externalSymbols(table));

/** Fills TXT cards, and punches the other cards around them. */
export class ObjectDeck {
  readonly relocations: RldItem[] = [];
  private readonly punch = new ObjectPunch();
  private readonly card = new Uint8Array(TEXT_BYTES);
  private count = 0;
  private address = 0;
  private esdId = 0;
  private hasBegun = false;

  constructor(
    private readonly table: SymbolTable,
    private readonly esdCards = usualEsdCards,
  ) {}

  /** Cards that the source punches before this come before the deck. */
  begin(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    for (const items of this.esdCards(this.table)) this.punch.esd(items);
  }

  text(esdId: number, address: number, bytes: Uint8Array): void {
    this.begin();
    if (esdId !== this.esdId || address !== this.address + this.count) {
      this.flush();
      this.esdId = esdId;
      this.address = address;
    }
    for (let at = 0; at < bytes.length; at++) {
      this.card[this.count++] = bytes[at];
      if (this.count === TEXT_BYTES) this.flush();
    }
  }

  otherCard(text: string): void {
    this.flush();
    this.punch.card(text);
  }

  finish(end: EndCard): Uint8Array {
    this.begin();
    this.flush();
    this.relocations.sort((a, b) => a.position - b.position || a.relocation - b.relocation || a.address - b.address);
    this.punch.rld(this.relocations);
    this.punch.end(end);
    return this.punch.contents();
  }

  private flush(): void {
    if (this.count > 0) this.punch.txt(this.esdId, this.address, this.card.subarray(0, this.count));
    this.address += this.count;
    this.count = 0;
  }
}
