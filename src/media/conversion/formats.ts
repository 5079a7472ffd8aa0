import type { CodePage } from "../ebcdic.js";

/** What can be written, each with the extensions that ask for it. Any other extension asks for text. */
export const FORMAT_EXTENSIONS = {
  text: [],
  ebcdic: [".ebc", ".obj", ".mod", ".ipl"],
  binary: [".bin", ".crd"],
  cbn: [".cbn"],
  aws: [".aws"],
  tap: [".tap"],
} as const satisfies Record<string, readonly string[]>;

export type Format = keyof typeof FORMAT_EXTENSIONS;
export const FORMATS = Object.keys(FORMAT_EXTENSIONS) as Format[];

export interface Conversion {
  readonly format: Format;
  /** The page of the EBCDIC that is read, and of that written. */
  readonly fromPage: CodePage;
  readonly toPage: CodePage;
  readonly recordLength: number;
  /** Records to a block, when cards are written on a tape. */
  readonly blocking: number;
  /** Which file of a tape to take, from 1. The whole tape if absent. */
  readonly file?: number;
  /** Takes the input as EBCDIC records, whatever it looks like. */
  readonly raw?: boolean;
}
