import { type EndCard, type EsdItem, ObjectPunch, type RldItem } from "../../../media/object-cards.js";
import { OWN_SECTION } from "../symbol-table.js";

const TEXT_BYTES = 56;

/** Figure 10. The ESD cards come first, one for each item, whatever the order of their statements. */
export class BpsObjectDeck {
  start = { name: "", address: 0 };
  readonly linkage: EsdItem[] = [];
  readonly relocations: RldItem[] = [];
  private readonly cards: { address: number; bytes: number[] }[] = [];
  private isOpen = false;

  /** The next text begins a new card. */
  endCard(): void {
    this.isOpen = false;
  }

  text(address: number, bytes: Uint8Array): void {
    for (const [index, byte] of bytes.entries()) {
      const last = this.cards[this.cards.length - 1];
      const at = address + index;
      if (this.isOpen && last.bytes.length < TEXT_BYTES && last.address + last.bytes.length === at)
        last.bytes.push(byte);
      else this.cards.push({ address: at, bytes: [byte] });
      this.isOpen = true;
    }
  }

  /** A constant with a duplication factor has cards of its own, each holding whole copies. */
  copies(address: number, bytes: Uint8Array, count: number): void {
    const onACard = Math.floor(TEXT_BYTES / bytes.length);
    for (let copy = 0; copy < count; copy++) {
      if (copy % onACard === 0) this.endCard();
      this.text(address + copy * bytes.length, bytes);
    }
    this.endCard();
  }

  finish(highest: number, end: EndCard): Uint8Array {
    const punch = new ObjectPunch();
    const { name, address } = this.start;
    punch.esd([{ type: "SD", name, esdId: OWN_SECTION, address, length: Math.max(highest - address, 0) }]);
    for (const item of this.linkage) punch.esd([item]);
    for (const card of this.cards) punch.txt(OWN_SECTION, card.address, Uint8Array.from(card.bytes));
    const order = [...new Set(this.relocations.map(({ relocation }) => relocation))];
    punch.rld(order.flatMap((header) => this.relocations.filter(({ relocation }) => relocation === header)));
    punch.end(end);
    return punch.contents();
  }
}
