import { nearest } from "../../diagnostics/suggest.js";
import type { Deck } from "../../media/deck.js";
import type { Statement } from "../statement.js";
import { withFault } from "./faults.js";
import type { SourceHost, SourceRules } from "./rules.js";
import { StatementReader } from "./statement-reader.js";

export interface SourceEnd {
  /** Whether an END statement was met. */
  readonly ended: boolean;
  /** The cards after it. */
  readonly rest: readonly Deck[];
  /** Whether macros, conditional assembly or COPY made the statements differ from the cards. */
  readonly expanded: boolean;
}

/** Hands each statement of a source to `emit`, in order, with macros expanded, up to and including END. */
export function readStatements(
  decks: readonly Deck[],
  rules: SourceRules,
  host: SourceHost,
  emit: (statement: Statement) => void,
): SourceEnd {
  const reader = new StatementReader(decks, rules, host);
  for (let statement = reader.next(); statement; statement = reader.next()) {
    const { kind, operation, operationAt } = statement;
    if (kind === "assemble" && !host.isOperation(operation)) {
      const near = nearest(operation, host.operationNames());
      const details = { at: operationAt, subject: operation, hint: near && `did you mean ${near}?` };
      statement = withFault(statement, "unknown-operation", `${operation} is not an operation`, details);
    } else if (kind === "assemble" && statement.cards.length > rules.continuationCards + 1) {
      statement = withFault(statement, "too-many-continuations", "too many continuation cards");
    }
    emit(statement);
    if (operation === "END") return { ended: true, rest: reader.rest(), expanded: reader.copied };
  }
  return { ended: false, rest: [], expanded: reader.copied };
}
