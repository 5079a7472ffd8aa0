import { Refusal } from "../../diagnostics/diagnostic.js";
import { hex } from "../../media/bytes.js";
import type { MediaFile } from "../../media/media-file.js";
import { readSymbolDeck, type SymbolDeck } from "./symbol-deck.js";
import { IntermediateText } from "./text/reader.js";

/** Phase I's two files, once they are known to be whole and to belong together. */
export function openAssembly(
  textFile: MediaFile,
  symbolFile: MediaFile,
): { text: IntermediateText; symbols: SymbolDeck } {
  const text = new IntermediateText(textFile);
  const symbols = readSymbolDeck(symbolFile);
  if (symbols.assembly === text.assembly) return { text, symbols };
  const message = `this symbol deck is from another assembly (${hex(symbols.assembly, 8)}) than the text ${textFile.name} (${hex(text.assembly, 8)})`;
  throw new Refusal("wrong-symbol-deck", message, {
    file: symbolFile.name,
    hint: "use the deck that Phase I punched with this text, or run Phase I again",
  });
}
