import type { Note } from "../../diagnostics/diagnostic.js";
import type { Deck } from "../../media/deck.js";

/** The cards that XREAD reads. They are fetched at the first XREAD, as ASSIST opens its file only then. */
export class CardReader {
  private decks: readonly Deck[] = [];
  private cards?: readonly string[];
  private next = 0;

  constructor(private readonly open: () => readonly Deck[]) {}

  /** Whether the program has already been told that no card is left. */
  get pastEnd(): boolean {
    return this.cards !== undefined && this.next > this.cards.length;
  }

  get cardCount(): number {
    return this.cards?.length ?? 0;
  }

  read(): string | undefined {
    if (!this.cards) {
      this.decks = this.open();
      this.cards = this.decks.flatMap((deck) => deck.cards);
    }
    return this.cards[this.next++];
  }

  /** What the closing message says of the data; nothing if it was used up. */
  firstUnread(): string | undefined {
    return this.cards ? this.cards[this.next] : "NO CARDS READ:FILE UNOPENED";
  }

  /** Points at the card that the program is working on, if there is one. */
  currentCard(): Note | undefined {
    let index = this.next - 1;
    for (const { file, firstLine, cards } of this.decks) {
      if (index < cards.length) {
        return { file, line: firstLine + index, card: cards[index], message: "the last data card read" };
      }
      index -= cards.length;
    }
    return undefined;
  }
}
