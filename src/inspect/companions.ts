import path from "node:path";
import { isSymbolCard } from "../assembler/bps/symbol-table.js";
import { isFullText } from "../assembler/full/recognise.js";
import { EVERY_CARD, isFullSymbolDeck } from "../assembler/full/symbol-deck.js";
import { IntermediateText } from "../assembler/full/text/reader.js";
import { DECKS } from "../job/catalog.js";
import type { Store } from "../job/store.js";
import { getNumber } from "../media/layout.js";
import type { MediaFile } from "../media/media-file.js";

const MOST_CANDIDATES = 200;
const LARGEST_DECK = 64 * 2 ** 20;

/**
 * The symbol deck that goes with intermediate text, from beside it or from `decks/`. The full assembler's has the
 * text's identifier. A BPS deck has none, so it must be named like the text: SYSUT1 and SYSSYM, or A.TEXT and A.SYMBOLS.
 */
export function findSymbolDeck(store: Store, text: MediaFile): MediaFile | undefined {
  const folder = path.dirname(text.name);
  const assembly = isFullText(text) ? new IntermediateText(text, true).assembly : undefined;
  const stem = (file: string): string =>
    path
      .parse(file)
      .name.toUpperCase()
      .replace(/^SYS(UT1|SYM)|\.[^.]*$/, "");
  const candidates = [folder, path.join(folder, "..", DECKS)]
    .flatMap((each) => store.list(each).map((entry) => path.join(each, entry)))
    .filter(
      (file) =>
        /\.ebc$/i.test(file) &&
        (assembly !== undefined || stem(file) === stem(text.name)) &&
        store.kind(file) === "file",
    );
  for (const name of candidates.slice(0, MOST_CANDIDATES)) {
    const bytes = store.read(name, LARGEST_DECK);
    const fits =
      assembly === undefined
        ? isSymbolCard(bytes)
        : isFullSymbolDeck(bytes) && getNumber(bytes, EVERY_CARD.assembly) === assembly;
    if (fits) return { name, bytes };
  }
  return undefined;
}
