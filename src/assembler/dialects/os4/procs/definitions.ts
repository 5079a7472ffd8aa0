import { splitOperands } from "../../../../media/parm.js";
import { withFault } from "../../../macro/faults.js";
import { listed, upperCase } from "../../../macro/fields.js";
import { operandEnd, throughOperand } from "../../../macro/operands.js";
import type { CardHost, CardRules } from "../../../macro/rules.js";
import { StatementReader } from "../../../macro/statement-reader.js";
import type { FaultName, Statement } from "../../../statement.js";

/** Statements that can be run, with what DO and GOTO need to find their way. */
export class Body {
  /** By the index of a DO, that of its ENDO. An unpaired DO's range runs to the end. */
  readonly ends = new Map<number, number>();
  readonly labels = new Map<string, number>();

  constructor(readonly statements: Statement[]) {
    const open: number[] = [];
    const flag = (index: number, name: FaultName, message: string): void => {
      statements[index] = withFault(statements[index], name, message, { at: statements[index].operationAt });
    };
    for (const [index, { operation, label }] of statements.entries()) {
      if (operation === "DO") open.push(index);
      else if (operation === "ENDO") {
        const start = open.pop();
        if (start === undefined) flag(index, "own-unpaired", "no DO comes before this ENDO");
        else this.ends.set(start, index);
      } else if (operation === "LABEL") {
        if (this.labels.has(plainName(label))) flag(index, "duplicate-symbol", `${label} is already a LABEL`);
        else this.labels.set(plainName(label), index);
      }
    }
    for (const index of open) flag(index, "own-unpaired", "this DO has no ENDO");
  }
}

export interface Proc {
  /** The names that stand for the call's label and for its parameters. */
  readonly label: string;
  readonly parameters: string;
  readonly positionals: number;
  /** With their preset values. */
  readonly keywords: ReadonlyMap<string, string>;
  /** The operand of the NAME by which it is called. */
  readonly fixed: string;
  readonly body: Body;
}

export const SYMBOL = /^[A-Z$#@][A-Z0-9$#@]*$/i;
export const CARD_RULES: CardRules = { continuationCards: Infinity, cardDirectives: true, lacksCopy: true };

/** Without the ampersand or period that may come first, and as far as it is significant. */
export function plainName(written: string): string {
  return upperCase(written.replace(/^[&.]/, "").slice(0, 8));
}

export function operandOf({ text, operandAt }: Statement): string {
  return text.slice(operandAt, operandEnd(text, operandAt));
}

/** The next statement. Where a comma ends a card's operands and column 72 is marked, they go on past the remarks. */
export function nextStatement(reader: StatementReader): Statement | undefined {
  const statement = reader.next();
  if (!statement || statement.cards.length === 1) return statement;
  const text = throughOperand(statement, reader.columns);
  return statement.text.startsWith(text) ? statement : { ...statement, text };
}

/** Splits at commas that are outside parentheses and strings. */
export function subfields(field: string): string[] {
  let at = 0;
  return splitOperands(
    field.replace(/'[^']*'|(?<![\w$#@&])[LN]'(?=[A-Z$#@&*])/gi, (found) => "x".repeat(found.length)),
  ).map(({ length }) => {
    at += length + 1;
    return field.slice(at - length - 1, at - 1);
  });
}

/** Reads from after a PROC directive to its END, and enters it under each of its names. Returns its statements as they are listed. */
export function define(first: Statement, reader: StatementReader, procs: Map<string, Proc>): Statement[] {
  const all = [first];
  const names: Statement[] = [];
  const statements: Statement[] = [];
  let depth = 1;
  for (let statement = nextStatement(reader); statement; statement = nextStatement(reader)) {
    const { operation, kind, operationAt: at } = statement;
    if (operation === "PROC") depth++;
    else if (operation === "END") depth--;
    if (operation === "NAME" && statements.length === 0) names.push(statement);
    else if (operation === "NAME" || operation === "PROC") {
      const message =
        operation === "NAME" ? "NAME must follow PROC or another NAME" : "a proc cannot be defined inside another";
      statement = withFault(statement, "out-of-order", message, { at });
    } else if (
      depth === 1 &&
      operation !== "END" &&
      (kind === "assemble" || (kind === "comment" && statements.length > 0))
    )
      statements.push({ ...statement, faults: undefined });
    if (operation === "NAME" && statement.label === "")
      statement = withFault(statement, "label-required", "NAME needs the proc's name in column 1", { at });
    all.push(statement);
    if (depth === 0) break;
  }
  const [parameters = "", count = "", ...keywords] = subfields(operandOf(first));
  if (!/^\d{0,3}$/.test(count))
    all[0] = withFault(first, "syntax", "PROC's second operand is the number of positional parameters");
  if (names.length === 0)
    all[0] = withFault(all[0], "out-of-order", "no NAME follows this PROC, so it cannot be called", {
      at: first.operationAt,
    });
  if (depth > 0) all[0] = withFault(all[0], "mend-missing", "this PROC has no END", { at: first.operationAt });
  const shared = {
    label: plainName(first.label),
    parameters: plainName(parameters),
    positionals: /^\d{1,3}$/.test(count) ? Number(count) : 0,
    keywords: new Map(
      keywords
        .filter(Boolean)
        .map((keyword) => keyword.split(/=(.*)/))
        .map(([name, preset = ""]) => [plainName(name), preset]),
    ),
    body: new Body(statements),
  };
  for (const name of names) procs.set(plainName(name.label), { ...shared, fixed: operandOf(name) });
  return all.map(listed);
}

/** The procs of the source, and behind them those of the libraries. */
export class Procs {
  readonly own = new Map<string, Proc>();
  private readonly fetched = new Map<string, Proc>();
  private hasFetchedAll = false;

  constructor(private readonly host: CardHost) {}

  /** A member may hold several procs, each with several names, so the last resort is to read them all. */
  fromLibrary(name: string): Proc | undefined {
    if (!this.fetched.has(name)) this.fetch(name);
    if (!this.fetched.has(name) && !this.hasFetchedAll) {
      this.hasFetchedAll = true;
      for (const member of this.host.library.memberNames()) this.fetch(member);
    }
    return this.fetched.get(name);
  }

  names(): string[] {
    return [...this.own.keys(), ...this.fetched.keys()];
  }

  private fetch(member: string): void {
    const deck = this.host.library.member(member);
    if (!deck) return;
    const found = new Map<string, Proc>();
    const reader = new StatementReader([deck], CARD_RULES, this.host);
    for (let statement = nextStatement(reader); statement; statement = nextStatement(reader))
      if (statement.operation === "PROC") define(statement, reader, found);
    for (const [name, proc] of found) if (!this.fetched.has(name)) this.fetched.set(name, proc);
  }
}
