import type { MediaFile } from "../../media/media-file.js";

export function isFullText(_file: MediaFile): boolean {
  return false;
}
