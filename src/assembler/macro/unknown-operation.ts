import type { Statement } from "../statement.js";
import { withFault } from "./faults.js";
import type { SourceHost } from "./rules.js";

interface Search {
  /** Why the libraries gave no macro of that name. */
  readonly reason?: string;
  /** The names besides Phase I's own that might have been meant. */
  readonly others?: () => string[];
  readonly hint?: string;
}

export function unknownOperation(statement: Statement, host: SourceHost, search: Search = {}): Statement {
  const { operation, operationAt, label } = statement;
  const candidates = () => [...host.operationNames(), ...(search.others?.() ?? [])];
  const hint = search.hint ?? host.suggest(operation, candidates);
  const details = { at: operationAt, subject: operation, width: operation.length, hint };
  const what = search.reason ? `an operation or a macro (${search.reason})` : "an operation";
  const message =
    operation === "" ? `no operation follows ${label || "the name field"}` : `${operation} is not ${what}`;
  return withFault(statement, "unknown-operation", message, details);
}
