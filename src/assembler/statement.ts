import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** One link in the chain of calls that generated a statement. */
export interface MacroCall {
  readonly macro: string;
  /** The calling statement. Its own `call` is the next link. */
  readonly statement: Statement;
}

/** Something wrong with a statement, found before Phase I looked at its operands. */
export interface StatementFault {
  /** A dialect-free name such as `continuation-not-blank`. Each dialect has its own number and text for it. */
  readonly name: string;
  /** The symbol, value or MNOTE text concerned. */
  readonly subject?: string;
  /** An MNOTE's severity. */
  readonly severity?: number;
  /** The same fault as the terminal tells it. */
  readonly diagnostic: Diagnostic;
}

/** What the card reader and the macro processor hand to Phase I. */
export interface Statement {
  /**
   * `assemble`: an instruction or directive. `call`: a macro call, whose statements follow. `listed`: only to be
   * printed, as a macro definition or a conditional-assembly statement is. `message`: only its faults are printed.
   */
  readonly kind: "assemble" | "comment" | "blank" | "call" | "listed" | "message";
  /** The cards as they are listed. */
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
