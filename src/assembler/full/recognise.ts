import { AWS_HEADER } from "../../media/aws.js";
import { getText } from "../../media/layout.js";
import type { MediaFile } from "../../media/media-file.js";
import { HEADER, HEADER_SIZE, TEXT_NAME } from "./text/layout.js";

const SIMH_HEADER = 4;

/** Whether a file begins as the full assembler's intermediate text does: on cards, or on a tape of either kind. */
export function isFullText({ bytes }: Pick<MediaFile, "bytes">): boolean {
  return [0, AWS_HEADER, SIMH_HEADER].some(
    (at) => bytes.length >= at + HEADER_SIZE && getText(bytes, HEADER.name, at) === TEXT_NAME,
  );
}
