import { applyOperator } from "../../../full/evaluate.js";
import type { Scanner } from "../../../full/first/scanner.js";
import type { Flaw } from "../../../macro/faults.js";
import { compareEbcdic } from "../../../macro/fields.js";
import { characterExpression, isRelation, OS4_OPERATORS, selfDefiningTerm, stringAsNumber } from "../terms.js";

export type BasicValue = number | string;

export interface BasicHost {
  readonly deepest: number;
  flag(flaw: Flaw): void;
  /** The value of an ordinary symbol, if it is absolute and already defined. */
  value(name: string): number | undefined;
}

/** Section 2.5.5, after replacement. Where a term has been replaced by nothing, it is the null string. */
export function basicExpression(scanner: Scanner, host: BasicHost, leastRank = 0, depth = 0): BasicValue {
  let left = term(scanner, host, depth);
  for (;;) {
    const at = scanner.at;
    const operator = OS4_OPERATORS.find(([spelling]) => scanner.text.startsWith(spelling, at));
    if (!operator || operator[2] < leastRank) return left;
    const [spelling, name, rank] = operator;
    scanner.at += spelling.length;
    const right = basicExpression(scanner, host, rank + 1, depth);
    left = isRelation(name)
      ? applyOperator(name, order(left, right), 0)
      : applyOperator(name, asNumber(left, host, at), asNumber(right, host, at)) | 0;
  }
}

export function asNumber(value: BasicValue, host: BasicHost, at: number): number {
  return typeof value === "number" ? value : stringAsNumber(value, host.flag, at);
}

/** Any number is greater than any string. */
function order(left: BasicValue, right: BasicValue): number {
  if (typeof left === "number") return typeof right === "number" ? left - right : 1;
  return typeof right === "number" ? -1 : compareEbcdic(left, right);
}

function term(scanner: Scanner, host: BasicHost, depth: number): BasicValue {
  const start = scanner.at;
  if (depth > host.deepest) throw scanner.flaw("too-deep", `parentheses may be ${host.deepest} deep at most`);
  if (scanner.accept("(")) {
    const value = basicExpression(scanner, host, 0, depth + 1);
    scanner.close();
    return value;
  }
  if (scanner.peek() === "'") return characterExpression(scanner);
  const number = selfDefiningTerm(scanner, host.flag);
  if (number !== undefined) return number;
  if (!scanner.isAtLetter) return "";
  const name = scanner.word();
  const value = host.value(name.slice(0, 8));
  if (value === undefined)
    host.flag(
      scanner.flaw("own-symbol-as-string", `${name} has no value, so it is taken as the string '${name}'`, start),
    );
  return value ?? name;
}
