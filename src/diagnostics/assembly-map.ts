/**
 * Where everything of one assembly went. It is never stored: whoever needs it (an abend's explanation, the report,
 * the debugger, a lab) replays Phase II over the kept text and symbol deck, so an ordinary run pays nothing for it.
 */
export interface AssemblyMap {
  readonly dialect: string;
  readonly sections: readonly MappedSection[];
  readonly statements: readonly MappedStatement[];
  readonly symbols: readonly MappedSymbol[];
}

export interface MappedSection {
  readonly name: string;
  /** 0 for a dummy section. */
  readonly esdId: number;
  readonly address: number;
  readonly length: number;
}

export interface MappedStatement {
  /** As the listing numbers it. */
  readonly number: number;
  /** The source card; for a generated statement, the outermost call; for a literal, its first use. */
  readonly file: string;
  readonly line: number;
  readonly card: string;
  /** The operation as written, in upper case; empty for a comment or a literal. */
  readonly operation: string;
  readonly type: "instruction" | "data" | "other";
  /** For a generated statement, the index in `statements` of the call that made it, and the macro's name. */
  readonly generatedBy?: { readonly call: number; readonly macro: string };
  /** Index in `sections`, or -1. */
  readonly section: number;
  readonly address: number;
  /** Bytes generated or reserved. */
  readonly length: number;
  /** Index among the records that `inspect` shows for the intermediate text. */
  readonly record: number;
  /** Index among the lines of Phase II's listing, or -1 if not listed. */
  readonly listingLine: number;
  /** Indexes in `symbols`: the label, and those named in the operands, in order. */
  readonly defines?: number;
  readonly uses: readonly number[];
}

export interface MappedSymbol {
  readonly name: string;
  /** Index in `sections`, or -1 if absolute, external or undefined. */
  readonly section: number;
  readonly value: number;
  readonly length: number;
  /** The type attribute: C, F, P, I and so on. U if unknown. */
  readonly type: string;
  /** Index among the cards of the symbol deck. */
  readonly card: number;
}
