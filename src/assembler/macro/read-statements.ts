import type { Deck } from "../../media/deck.js";
import type { Statement } from "../statement.js";
import { OpenCode } from "./open-code.js";
import type { SourceHost, SourceRules } from "./rules.js";
import { checkContinuations, StatementReader } from "./statement-reader.js";
import { unknownOperation } from "./unknown-operation.js";

export interface SourceEnd {
  /** Whether an END statement was met. */
  readonly ended: boolean;
  /** The cards after it. */
  readonly rest: readonly Deck[];
  /** Whether macros, conditional assembly or COPY made the statements differ from the cards. */
  readonly expanded: boolean;
}

export type Emit = (statement: Statement) => void;

/** Hands each statement of a source to `emit`, in order, with macros expanded, up to and including END. */
export function readStatements(decks: readonly Deck[], rules: SourceRules, host: SourceHost, emit: Emit): SourceEnd {
  const reader = new StatementReader(decks, rules, host);
  const openCode = rules.macros && new OpenCode(reader, rules, rules.macros, host, emit);
  const ended = openCode ? openCode.run() : readPlainly(reader, rules, host, emit);
  return { ended, rest: ended ? reader.rest() : [], expanded: reader.copied || openCode?.expanded === true };
}

function readPlainly(reader: StatementReader, rules: SourceRules, host: SourceHost, emit: Emit): boolean {
  for (let statement = reader.next(); statement; statement = reader.next()) {
    const { kind, operation } = statement;
    if (kind !== "assemble") emit(statement);
    else emit(host.isOperation(operation) ? checkContinuations(statement, rules) : unknownOperation(statement, host));
    if (operation === "END") return true;
  }
  return false;
}
