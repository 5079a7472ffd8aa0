import { looksLikeAws, readAws, type TapeItem } from "./aws.js";
import type { MediaFile } from "./media-file.js";

export function isTape(bytes: Uint8Array): boolean {
  return looksLikeAws(bytes);
}

/** The blocks and marks of a tape image in any container. */
export function readTape(file: MediaFile): Iterable<TapeItem> {
  return readAws(file);
}
