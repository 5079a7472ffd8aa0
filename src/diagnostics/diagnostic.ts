export type Severity = "error" | "warning" | "note";

/** Lines and columns count from 1. Line 0 means the whole file; column 0, the whole card. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A second place or fact that explains a message: "in macro X, called from here". */
export interface Note extends Partial<Position> {
  readonly message: string;
  readonly card?: string;
}

export interface Diagnostic extends Position {
  readonly severity: Severity;
  /** The period's own code where there is one (AS130, S0C7), otherwise words such as `data-set-not-found`. */
  readonly code: string;
  /** What is wrong, in today's words: lower case, no final stop. */
  readonly message: string;
  /** The card, shown with a caret under `width` columns from `column`. */
  readonly card?: string;
  readonly width?: number;
  /** What to try. */
  readonly hint?: string;
  readonly notes?: readonly Note[];
}

export type Reporter = (diagnostic: Diagnostic) => void;

/** Input that the work cannot go on with. Whoever runs the step or command reports it and ends cleanly. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  /** With no `file`, the message is placed at the step's own control card. */
  constructor(code: string, message: string, details: Partial<Diagnostic> = {}) {
    super(message);
    this.diagnostic = { file: "", line: 0, column: 0, severity: "error", code, message, ...details };
  }
}
