import { awsVariant, readAws, type TapeItem } from "./aws.js";
import { type ByteSource, memorySource } from "./byte-source.js";
import type { TapeLimits } from "./het.js";
import { MediaError, type MediaFile } from "./media-file.js";
import { looksLikeSimh, readSimh } from "./simh.js";

export type TapeContainer = "aws" | "het" | "simh";

export interface TapeOptions {
  readonly limits?: TapeLimits;
  /** Called at the end of a SIMH image if the bytes from `offset` on are no record. */
  onJunk?(offset: number): void;
}

/** For callers that have no job's limits at hand. */
const USUAL_LIMITS: TapeLimits = { "block-bytes": 2 ** 20, "file-bytes": 2 ** 28 };

/** Tells by content. SIMH comes first: its test, two equal lengths a record apart, is the harder to pass by chance. */
export function tapeContainer(source: ByteSource): TapeContainer | undefined {
  return looksLikeSimh(source) ? "simh" : awsVariant(source);
}

export function isTape(bytes: Uint8Array): boolean {
  return tapeContainer(memorySource({ name: "", bytes })) !== undefined;
}

/** The blocks and marks of a tape image in any container, one at a time. An empty file is a blank tape. */
export function streamTape(
  source: ByteSource,
  { limits = USUAL_LIMITS, onJunk }: TapeOptions = {},
): Iterable<TapeItem> {
  const container = tapeContainer(source);
  if (container) return container === "simh" ? readSimh(source, onJunk) : readAws(source, limits);
  if (source.length === 0) return [];
  const hint = "a tape is an AWS, HET or SIMH image; deckflow convert makes one from cards";
  throw new MediaError(source.name, 0, "not-a-tape", "this is not a tape image, or its first block is damaged", hint);
}

export function readTape(file: MediaFile, options?: TapeOptions): Iterable<TapeItem> {
  return streamTape(memorySource(file), options);
}
