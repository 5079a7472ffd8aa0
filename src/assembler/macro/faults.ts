import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { callNotes, type FaultName, type Statement, type StatementFault } from "../statement.js";

const STATEMENT_COLUMNS = 71;
const CONTINUED_COLUMNS = 56;

export interface FaultDetails extends Partial<Diagnostic> {
  /** The offset in the statement's text. */
  readonly at?: number;
  readonly subject?: string;
}

/** The card and column of an offset in a statement's text, with the calls that led to it. */
export function placeOf(statement: Statement, at: number): Omit<Diagnostic, "severity" | "code" | "message"> {
  const { file, line, cards, call } = statement;
  const wanted = at < STATEMENT_COLUMNS ? 0 : 1 + Math.floor((at - STATEMENT_COLUMNS) / CONTINUED_COLUMNS);
  const index = Math.max(Math.min(wanted, cards.length - 1), 0);
  const column = Math.min(at - index * CONTINUED_COLUMNS, STATEMENT_COLUMNS) + 1;
  return { file, line: line + index, column, card: cards[index], ...(call && { notes: callNotes(statement) }) };
}

export function faultIn(
  statement: Statement,
  name: FaultName,
  message: string,
  { at = statement.operandAt, subject, ...details }: FaultDetails = {},
): StatementFault {
  const diagnostic: Diagnostic = { severity: "error", code: name, message, ...placeOf(statement, at), ...details };
  return { name, subject, at, diagnostic };
}

export function withFault(statement: Statement, name: FaultName, message: string, details?: FaultDetails): Statement {
  return { ...statement, faults: [...(statement.faults ?? []), faultIn(statement, name, message, details)] };
}
