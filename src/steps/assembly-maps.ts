import { mapBpsAssembly } from "../assembler/bps/map.js";
import { mapFullAssembly } from "../assembler/full/map.js";
import { isFullText } from "../assembler/full/recognise.js";
import type { AssemblyMap } from "../diagnostics/assembly-map.js";
import type { MediaFile } from "../media/media-file.js";
import type { InputFile } from "./step.js";

export function mapAssembly(text: InputFile, symbols: MediaFile): AssemblyMap {
  return isFullText(text)
    ? mapFullAssembly(
        text,
        symbols,
        text.origin?.map(({ file }) => file),
      )
    : mapBpsAssembly(text, symbols, text.origin);
}
