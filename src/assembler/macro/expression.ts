import { attributeReference } from "./attribute-references.js";
import { toFullword, toNumber, toText, toTruth } from "./conversions.js";
import { Flaw } from "./faults.js";
import { compareEbcdic, upperCase } from "./fields.js";
import type { Evaluator } from "./frame.js";
import { SYMBOL, selfDefiningValue } from "./operands.js";
import { ARITHMETIC, type BuiltInFunction, FUNCTIONS, RELATIONS, SEARCHES } from "./operators.js";
import type { Scanner } from "./scanner.js";
import type { Value } from "./scope.js";
import { characterExpression } from "./strings.js";
import { variableValue } from "./variables.js";

/** A compiled expression. A `variable` is a bare variable symbol, which is converted to whatever is wanted. */
export type Term = { readonly at: number } & (
  | { readonly kind: "number" | "truth"; readonly value: Evaluator<number> }
  | { readonly kind: "text"; readonly value: Evaluator<string> }
  | { readonly kind: "variable"; readonly value: Evaluator<Value> }
);

/** Whether NOT, AND, OR and XOR work on truth values, as in SETB and AIF, or on the bits of numbers. */
type Logic = "truth" | "bits";

/** From the loosest binding to the tightest. NOT binds between AND and the relations. */
const LEVELS = [
  /XOR\b/iy,
  /OR\b/iy,
  /AND\b/iy,
  /(?:EQ|NE|LT|LE|GT|GE)(?![A-Z])/iy,
  /(?:SLA|SLL|SRA|SRL|INDEX|FIND)\b/iy,
  /[-+]/y,
  /[*/]/y,
];
const RELATION_LEVEL = 3;
const NOT = /NOT\b/iy;
const SELF_DEFINING = /\d+|[BCX]'(?:[^']|'')*'/iy;

export function arithmetic(scanner: Scanner): Evaluator<number> {
  return asNumber(expression(scanner, "bits"));
}

export function condition(scanner: Scanner): Evaluator<number> {
  return asTruth(expression(scanner, "truth"));
}

export function characters(scanner: Scanner): Evaluator<string> {
  const start = scanner.peek();
  if (start !== "(" && !/'|\(/.test(scanner.text.slice(scanner.at))) throw quotesMissing(scanner.at);
  return asText(expression(scanner, "bits"));
}

function quotesMissing(at: number): Flaw {
  return new Flaw("quotes-missing", "a character value must be in quotes", { at, hint: "write '&NAME', not &NAME" });
}

function asText(term: Term): Evaluator<string> {
  if (term.kind !== "text") throw quotesMissing(term.at);
  return term.value;
}

function asNumber(term: Term): Evaluator<number> {
  const { at } = term;
  if (term.kind === "text") throw new Flaw("wrong-type", "a string stands where a number is needed", { at });
  if (term.kind !== "variable") return term.value;
  const { value } = term;
  return (frame) => toNumber(value(frame), frame, at);
}

function asTruth(term: Term): Evaluator<number> {
  const { at } = term;
  if (term.kind === "text") throw new Flaw("wrong-type", "a string stands where a condition is needed", { at });
  if (term.kind === "truth") return term.value;
  const { value } = term;
  return (frame) => toTruth(value(frame), frame, at);
}

function expression(scanner: Scanner, logic: Logic, level = 0): Term {
  if (level === LEVELS.length) return signed(scanner, logic);
  scanner.skipBlanks();
  if (level === RELATION_LEVEL && scanner.match(NOT)) {
    return negated(
      scanner.nested(() => expression(scanner, logic, level)),
      logic,
    );
  }
  let left = expression(scanner, logic, level + 1);
  for (;;) {
    scanner.skipBlanks();
    const { at } = scanner;
    const operator = scanner.match(LEVELS[level])?.toUpperCase();
    if (!operator) return left;
    const right = expression(scanner, logic, level + 1);
    if (level === RELATION_LEVEL) left = relation(left, operator, right, scanner);
    else if (operator in SEARCHES) left = search(left, operator, right);
    else if (level < RELATION_LEVEL && logic === "truth") left = logical(left, operator, right);
    else left = calculation(left, operator, right, at);
  }
}

function negated(term: Term, logic: Logic): Term {
  const [value, mask] = logic === "truth" ? [asTruth(term), 1] : [asNumber(term), -1];
  return { kind: logic === "truth" ? "truth" : "number", at: term.at, value: (frame) => value(frame) ^ mask };
}

function logical(left: Term, operator: string, right: Term): Term {
  const [first, second, apply] = [asTruth(left), asTruth(right), ARITHMETIC[operator]];
  return { kind: "truth", at: left.at, value: (frame) => apply(first(frame), second(frame)) };
}

function calculation(left: Term, operator: string, right: Term, at: number): Term {
  const [first, second, apply] = [asNumber(left), asNumber(right), ARITHMETIC[operator]];
  const value: Evaluator<number> = (frame) => {
    const result = apply(first(frame), second(frame));
    if (Number.isFinite(result)) return toFullword(result, frame, at);
    // IBM's assemblers define a quotient by zero as zero.
    if (!frame.assembly.rules.extensions) frame.fault("overflow", "division by zero", { at });
    return 0;
  };
  return { kind: "number", at: left.at, value };
}

function relation(left: Term, operator: string, right: Term, { rules }: Scanner): Term {
  const holds = RELATIONS[operator];
  const truth = (value: Evaluator<number>): Term => ({ kind: "truth", at: left.at, value });
  if (left.kind !== "text" && right.kind !== "text") {
    const [first, second] = [asNumber(left), asNumber(right)];
    return truth((frame) => Number(holds(first(frame) - second(frame))));
  }
  const [first, second] = [left, right].map((term): Evaluator<string> => {
    if (term.kind === "variable" && rules.extensions) return (frame) => toText(term.value(frame));
    if (term.kind === "text") return term.value;
    const hint = "put both sides in quotes, or neither";
    throw new Flaw("wrong-type", "a string is compared with a number", { at: term.at, hint });
  });
  return truth((frame) => Number(holds(compareEbcdic(first(frame), second(frame)))));
}

function search(left: Term, operator: string, right: Term): Term {
  const [text, wanted, apply] = [asText(left), asText(right), SEARCHES[operator]];
  return { kind: "number", at: left.at, value: (frame) => apply(text(frame), wanted(frame)) };
}

function signed(scanner: Scanner, logic: Logic): Term {
  scanner.skipBlanks();
  const { at } = scanner;
  const sign = scanner.match(/[-+]/y);
  if (!sign) return primary(scanner, logic);
  const operand = scanner.nested(() => signed(scanner, logic));
  return calculation({ kind: "number", at, value: () => 0 }, sign, operand, at);
}

function primary(scanner: Scanner, logic: Logic): Term {
  const { at } = scanner;
  if (scanner.peek() === "&") return { kind: "variable", at, value: variableValue(scanner) };
  scanner.countTerm();
  if (scanner.peek() === "'") return characterExpression(scanner);
  if (scanner.peek() === "(") {
    const inside = scanner.parenthesized(() => expression(scanner, logic));
    return scanner.peek() === "'" ? characterExpression(scanner, asNumber(inside)) : inside;
  }
  const written = scanner.match(SELF_DEFINING);
  if (written) return selfDefiningTerm(written, at);
  return scanner.peek(1) === "'" ? attributeReference(scanner) : namedTerm(scanner);
}

function selfDefiningTerm(written: string, at: number): Term {
  const number = selfDefiningValue(written);
  if (number !== undefined) return { kind: "number", at, value: () => number };
  throw new Flaw("syntax", `${written} is not a self-defining term that fits in a fullword`, { at });
}

/** A built-in function, or an absolute ordinary symbol. */
function namedTerm(scanner: Scanner): Term {
  const { at } = scanner;
  const name = upperCase(scanner.match(SYMBOL) ?? "");
  if (name === "") throw scanner.expected("a term");
  if (!scanner.rules.extensions) {
    const hint = `write &${name} for a variable symbol, or '${name}' for characters`;
    throw new Flaw("syntax", `the ordinary symbol ${name} has no value yet`, { at, width: name.length, hint });
  }
  if (name in SEARCHES && scanner.peek() === "(") {
    const operands = scanner.parenthesized(() => scanner.list(() => expression(scanner, "bits")));
    if (operands.length !== 2) throw new Flaw("syntax", `${name} takes two strings`, { at });
    return search(operands[0], name, operands[1]);
  }
  if (name in FUNCTIONS && /^[( ]$/.test(scanner.peek())) {
    const operand = scanner.nested(() => signed(scanner, "bits"));
    return applied(FUNCTIONS[name], operand, at);
  }
  return { kind: "variable", at, value: () => name };
}

function applied(builtIn: BuiltInFunction, operand: Term, at: number): Term {
  if (builtIn.from === "number") {
    const number = asNumber(operand);
    return { kind: "text", at, value: (frame) => builtIn.apply(number(frame)) };
  }
  const text = asText(operand);
  if (builtIn.to === "number") return { kind: "number", at, value: (frame) => builtIn.apply(text(frame)) };
  return { kind: "text", at, value: (frame) => frame.limited(builtIn.apply(text(frame)), at) };
}
