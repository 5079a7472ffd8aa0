import { Scanner } from "../../../full/first/scanner.js";
import { Flaw } from "../../../macro/faults.js";
import type { Statement } from "../../../statement.js";
import { LARGEST_TERM } from "../terms.js";
import { asNumber, type BasicValue, basicExpression } from "./basic-expression.js";
import { type Body, operandOf, plainName, SYMBOL, subfields } from "./definitions.js";
import type { Level } from "./level.js";
import { replaced } from "./replacement.js";

const MOST_DO_LEVELS = 10;
const LONGEST_SET_STRING = 8;
/** The manual gives no size for the table. */
const MOST_SET_SYMBOLS = 4096;
export const CONDITIONAL = ["SET", "LCL", "GBL", "DO", "ENDO", "GOTO", "LABEL"];

interface Range {
  readonly start: number;
  readonly end: number;
  readonly counter: string;
  readonly count: number;
  pass: number;
}

/** One run through a body. */
export interface Run {
  readonly body: Body;
  readonly level: Level;
  readonly ranges: Range[];
  next: number;
}

/** Obeys one of the `CONDITIONAL` directives, which `run` has just passed. */
export function obey(model: Statement, run: Run): undefined {
  const { operation, label, operationAt: at } = model;
  const { level, ranges, body } = run;
  const needsLabel = operation === "SET" || operation === "LABEL";
  if (label === "" && needsLabel) throw new Flaw("label-required", `${operation} needs a name in column 1`, { at });
  if (label !== "" && !needsLabel && operation !== "DO")
    level.host.flag(new Flaw("label-not-allowed", `${operation} cannot have a name`, { at: 0 }));
  if (operation === "SET") set(model, level);
  else if (operation === "DO") beginRange(model, run);
  else if (operation === "ENDO") {
    const range = ranges.at(-1);
    if (range?.end !== run.next - 1) return;
    if (range.pass >= range.count) ranges.pop();
    else {
      setCounter(range, level, range.pass + 1);
      run.next = range.start + 1;
    }
  } else if (operation === "GOTO") {
    const name = plainName(replaced(operandOf(model), model.operandAt, level, "call"));
    const target = body.labels.get(name);
    if (target === undefined)
      throw new Flaw("undefined-sequence-symbol", `there is no LABEL ${name} here, so the next statement follows`);
    run.ranges.length = ranges.filter(({ start, end }) => target > start && target < end).length;
    run.next = target;
  } else if (operation !== "LABEL")
    for (const name of subfields(operandOf(model))) declare(name, operation === "GBL" ? level.globals : level.locals);
}

export function basicOperands(model: Statement, level: Level): Scanner {
  const { operandAt } = model;
  return new Scanner(" ".repeat(operandAt) + replaced(operandOf(model), operandAt, level, "basic"), operandAt);
}

function evaluate(model: Statement, level: Level): BasicValue {
  const scanner = basicOperands(model, level);
  const value = basicExpression(scanner, level.host);
  scanner.finish();
  return value;
}

function declare(written: string, table: Map<string, BasicValue>): string {
  const name = plainName(written);
  if (!SYMBOL.test(name)) throw new Flaw("invalid-symbol", `${written || "nothing"} cannot be a set symbol`);
  if (table.has(name)) return name;
  if (table.size >= MOST_SET_SYMBOLS)
    throw new Flaw("own-storage-overflow", `there is room for ${MOST_SET_SYMBOLS} set symbols`);
  table.set(name, "");
  return name;
}

function set(model: Statement, level: Level): void {
  const name = plainName(model.label);
  const home = level.home(name);
  if (!home)
    throw new Flaw("undeclared-symbol", `no LCL or GBL declares ${model.label}`, {
      at: 0,
      width: model.label.length,
    });
  const value = evaluate(model, level);
  const cut =
    typeof value === "string"
      ? value.slice(0, LONGEST_SET_STRING)
      : value > LARGEST_TERM
        ? value & LARGEST_TERM
        : value;
  if (cut !== value)
    level.host.flag(
      new Flaw("truncated", `a set symbol holds 24 bits or ${LONGEST_SET_STRING} characters, so this becomes ${cut}`),
    );
  home.set(name, cut);
}

function beginRange(model: Statement, run: Run): void {
  const { level, ranges, body } = run;
  const start = run.next - 1;
  const end = body.ends.get(start) ?? body.statements.length;
  // Until it proves sound, the range is skipped. An unpaired DO has none.
  if (body.ends.has(start)) run.next = end + 1;
  if (ranges.length >= MOST_DO_LEVELS)
    throw new Flaw("nesting-limit", `DO ranges may be ${MOST_DO_LEVELS} deep at most`, { at: model.operationAt });
  const count = asNumber(evaluate(model, level), level.host, model.operandAt);
  const counter = model.label && declare(model.label, level.home(plainName(model.label)) ?? level.locals);
  if (count < 0) throw new Flaw("too-small", `DO needs a count of 0 or more, and this is ${count}`);
  const range = { start, end, counter, count, pass: 0 };
  setCounter(range, level, Math.min(count, 1));
  if (count === 0 || !body.ends.has(start)) return;
  ranges.push(range);
  run.next = start + 1;
}

function setCounter(range: Range, level: Level, pass: number): void {
  range.pass = pass;
  level.home(range.counter)?.set(range.counter, pass);
}
