import type { DialectName } from "../media/dialect-names.js";

export interface LoadedSection {
  readonly name: string;
  readonly assembledAddress: number;
  readonly address: number;
  readonly length: number;
}

/** A linked program, ready to run. */
export interface CoreImage {
  /** Storage from address 0 to `end`. */
  readonly storage: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly entry: number;
  /** Whose supervisor the program expects. `bps` is the bare machine. */
  readonly system: DialectName;
  readonly sections: readonly LoadedSection[];
}
