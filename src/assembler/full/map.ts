import type { AssemblyMap } from "../../diagnostics/assembly-map.js";
import { Refusal } from "../../diagnostics/diagnostic.js";
import type { MediaFile } from "../../media/media-file.js";

export function mapFullAssembly(_text: MediaFile, _symbols: MediaFile): AssemblyMap {
  throw new Refusal("not-built", "the assembly map is not built yet");
}
