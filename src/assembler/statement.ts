import type { Diagnostic, Note } from "../diagnostics/diagnostic.js";
import type { OperandFaultName } from "./full/fault-names.js";

/** Faults in the cards themselves. */
type CardFaultName =
  | "continuation-not-blank"
  | "continuation-missing"
  | "too-many-continuations"
  | "unknown-operation"
  | "invalid-card-format"
  | "out-of-sequence"
  | "member-not-found";

/** Faults in how a statement of the macro language is written. They are flagged on that statement. */
type DefinitionFaultName =
  | "syntax"
  | "invalid-symbol"
  | "undeclared-symbol"
  | "duplicate-symbol"
  | "label-not-allowed"
  | "label-required"
  | "missing-operand"
  | "out-of-order"
  | "invalid-dimension"
  | "subscript-count"
  | "quotes-missing"
  | "wrong-type"
  | "invalid-macro-name"
  | "invalid-keyword"
  | "invalid-attribute"
  | "attribute-not-supported"
  | "generated-too-long"
  | "mend-missing";

/** Faults that arise as the macro language runs. They come as statements of the kind `message`. */
type ExpansionFaultName =
  | "not-processed"
  | "nesting-limit"
  | "branch-limit"
  | "statement-limit"
  | "undefined-sequence-symbol"
  | "sequence-symbol-not-found"
  | "backward-branch"
  | "subscript-range"
  | "syslist-range"
  | "substring-range"
  | "not-a-number"
  | "not-a-truth-value"
  | "attribute-unknown"
  | "string-too-long"
  | "overflow"
  | "macro-not-found"
  | "library-missing";

/** A fault that only one dialect knows begins with `own-`. */
export type FaultName =
  OperandFaultName | CardFaultName | DefinitionFaultName | ExpansionFaultName | "mnote" | `own-${string}`;

/** One link in the chain of calls that generated a statement. */
export interface MacroCall {
  readonly macro: string;
  /** The calling statement. Its own `call` is the next link. */
  readonly statement: Statement;
}

/** Something wrong with a statement, found before Phase I looked at its operands. */
export interface StatementFault {
  /** Each dialect has its own number and text for it. */
  readonly name: FaultName;
  /** The symbol, value or MNOTE text concerned. */
  readonly subject?: string;
  /** An MNOTE's severity. `MNOTE *` has none. */
  readonly severity?: number;
  /** The offset in the statement's `text`. */
  readonly at: number;
  /** The same fault as the terminal tells it. */
  readonly diagnostic: Diagnostic;
}

/** What the card reader and the macro processor hand to Phase I. */
export interface Statement {
  /**
   * `assemble`: an instruction or directive. `call`: a macro call, whose statements follow. `listed`: only to be
   * printed, as a macro definition or a conditional-assembly statement is. `mnote`: an MNOTE, with its
   * one fault. `message`: not a statement, and takes no number; only its faults are printed.
   */
  readonly kind: "assemble" | "comment" | "blank" | "call" | "listed" | "mnote" | "message";
  /** The cards as they are listed. The last card of a REPRO is the one to punch. */
  readonly cards: readonly string[];
  /** The statement columns of the cards, joined. Offsets on the first card are its columns less one. */
  readonly text: string;
  /** As written. */
  readonly label: string;
  /** In upper case. */
  readonly operation: string;
  /** Offsets into `text`. The operand runs from `operandAt` to the first blank outside quotes. */
  readonly operationAt: number;
  readonly operandAt: number;
  /** The first card; for a generated statement, the model statement. */
  readonly file: string;
  readonly line: number;
  readonly call: MacroCall | undefined;
  readonly faults: readonly StatementFault[] | undefined;
}

const MOST_CALL_NOTES = 6;

/** The notes that say which calls led to a statement, innermost first. The middle of a long chain is left out. */
export function callNotes(statement: Pick<Statement, "call">): Note[] {
  const notes: Note[] = [];
  for (let call = statement.call; call; call = call.statement.call) {
    const { file, line, operationAt, cards } = call.statement;
    const message = `in macro ${call.macro}, called from card ${line}`;
    notes.push({ message, file, line, column: operationAt + 1, card: cards[0] });
  }
  const surplus = notes.length - MOST_CALL_NOTES;
  if (surplus > 0) notes.splice(MOST_CALL_NOTES - 2, surplus + 1, { message: `through ${surplus + 1} more calls` });
  return notes;
}

/** The statement of the source deck that a statement came from: itself, unless it was generated. */
export function outermost(statement: Statement): Statement {
  let source = statement;
  while (source.call) source = source.call.statement;
  return source;
}
