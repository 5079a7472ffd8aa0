import type { Diagnostic, Severity } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import { callNotes, type FaultName, type Statement, type StatementFault } from "../statement.js";

const STATEMENT_COLUMNS = 71;
const CONTINUED_COLUMNS = 56;

export interface FaultDetails extends Partial<Diagnostic> {
  /** The offset in the statement's text. */
  readonly at?: number;
  readonly subject?: string;
}

/** The card and column of an offset in a statement's text, with the calls that led to it. */
export function placeOf(
  statement: Pick<Statement, "file" | "line" | "cards" | "call">,
  at: number,
): Omit<Diagnostic, "severity" | "code" | "message"> {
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

/** Thrown on reaching a part of a statement that cannot be compiled. The statement is flagged and does nothing.
 * It is no Error, because a stack trace for each faulty card would be slow. */
export class Flaw {
  constructor(
    readonly fault: FaultName,
    readonly message: string,
    readonly details?: FaultDetails,
  ) {}
}

/** What `work` returns, or the flaw that stopped it. */
export function attempt<Result>(work: () => Result): Result | Flaw {
  try {
    return work();
  } catch (error) {
    if (error instanceof Flaw) return error;
    throw error;
  }
}

export function withFlaw(statement: Statement, { fault, message, details }: Flaw): Statement {
  return withFault(statement, fault, message, details);
}

export function suggestion(word: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const near = nearest(word, candidates);
  return near && `did you mean ${prefix}${near}?`;
}

const ERROR_SEVERITY = 8;

/** How the terminal shows an MNOTE of this severity. */
export function weightOf(severity = 0): Severity {
  return severity >= ERROR_SEVERITY ? "error" : severity > 0 ? "warning" : "note";
}
