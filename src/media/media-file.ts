/** A file's contents, with the name by which messages call it. */
export interface MediaFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The line of `name` on which the contents begin, when they are cards inside a job deck. */
  readonly firstLine?: number;
}

/** A file that cannot be read as what it should be. `record` counts cards or blocks from 1; 0 is the whole file. */
export class MediaError extends Error {
  constructor(
    readonly file: string,
    readonly record: number,
    readonly code: string,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}
