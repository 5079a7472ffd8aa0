import { concatenate } from "./bytes.js";
import { columnBinaryAsEbcdic } from "./column-binary.js";
import type { MediaFile } from "./media-file.js";
import { isTape, readTape } from "./tape.js";
import { dataFiles, tapeFiles } from "./tape-files.js";

/** A binary deck as 80-byte cards, whether it was saved so, in column binary, or on a tape. */
export function cardImages(file: MediaFile): Uint8Array {
  if (isTape(file.bytes)) return concatenate(dataFiles(tapeFiles(readTape(file)))[0] ?? []);
  return columnBinaryAsEbcdic(file) ?? file.bytes;
}
