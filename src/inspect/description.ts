import type { RecordView } from "../media/layout.js";

export interface Described {
  /** "card 3", "block 2", "000048". */
  readonly place: string;
  readonly view: RecordView;
  /** On a tape, the index of its block or mark among all the tape's. */
  readonly block?: number;
}

/** A file, told by its content and laid out record by record. */
export interface Description {
  /** As `kind` in a job's record, or else `tape` or `cards`. */
  readonly kind: string;
  readonly title: string;
  readonly medium: "cards" | "tape" | "paper" | "storage";
  /** Each call starts again from the first. */
  records(): Iterable<Described>;
}

export const TAPE_MARK_TYPE = "tape mark";
