import { toText } from "./conversions.js";
import type { Term } from "./expression.js";
import { Flaw } from "./faults.js";
import { upperCase } from "./fields.js";
import type { Evaluator, Frame } from "./frame.js";
import { SYMBOL, SYMBOL_PATTERN, selfDefiningValue, sublist } from "./operands.js";
import type { SymbolAttributes } from "./rules.js";
import { integerAttribute } from "./rules.js";
import type { Scanner } from "./scanner.js";
import type { Value } from "./scope.js";
import { type Reference, reference } from "./variables.js";

const LEFTMOST_SYMBOL = new RegExp(`^${SYMBOL_PATTERN}(?=$|[-+*/(])`);

/** The attributes that come from a symbol's definition. Each is missing for some types. */
const DATA_ATTRIBUTES: Readonly<Record<string, [string, (symbol: SymbolAttributes) => number | undefined]>> = {
  L: ["length", ({ type, length }) => (type === "M" ? undefined : length)],
  S: ["scale", ({ type, scale = 0 }) => ("FHGDELKPZ".includes(type) ? scale : undefined)],
  I: ["integer", integerAttribute],
};

/** Compiles T'&P and the like. */
export function attributeReference(scanner: Scanner): Term {
  const { at } = scanner;
  const letter = upperCase(scanner.peek());
  if (!"DIKLNOST".includes(letter)) throw scanner.flaw("invalid-attribute", `${letter}' is not an attribute`);
  if (!scanner.rules.attributes.includes(letter)) {
    const hint = `it has ${[...scanner.rules.attributes].join("', ")}'`;
    throw scanner.flaw("attribute-not-supported", `this assembler has no ${letter}' in conditional assembly`, hint);
  }
  scanner.at += 2;
  const { value, count, incomplete } = subject(scanner, letter);
  const number = (evaluator: Evaluator<number>): Term => ({ kind: "number", at, value: evaluator });
  const text = (evaluator: Evaluator<string>): Term => ({ kind: "text", at, value: evaluator });
  if (letter === "N") {
    if (!count) throw new Flaw("invalid-attribute", "N' counts the entries of a parameter or an array", { at });
    return number(count);
  }
  if (incomplete) throw incomplete;
  switch (letter) {
    case "K":
      return number((frame) => toText(value(frame)).length);
    case "T":
      return text((frame) => typeAttribute(value(frame), frame));
    case "O":
      return text((frame) => frame.assembly.operationType(upperCase(toText(value(frame)))));
    case "D":
      return number((frame) => Number(frame.assembly.host.symbol(symbolIn(toText(value(frame)))) !== undefined));
    default:
      return number((frame) => dataAttribute(letter, toText(value(frame)), frame, at));
  }
}

function subject(scanner: Scanner, letter: string): Reference {
  if (scanner.peek() === "&") return reference(scanner);
  const name = letter === "K" ? undefined : scanner.match(SYMBOL);
  if (!name) throw scanner.expected(`a variable symbol after ${letter}'`, "invalid-attribute");
  return { value: () => name };
}

/** A sublist has the attributes of its first entry, and an expression those of its leftmost symbol. */
function symbolIn(operand: string): string {
  return upperCase(LEFTMOST_SYMBOL.exec(sublist(operand)[0] ?? "")?.[0] ?? "");
}

function definitionOf(operand: string, frame: Frame): SymbolAttributes | undefined {
  const name = symbolIn(operand);
  return name === "" ? undefined : frame.assembly.attributes(name);
}

function typeAttribute(value: Value, frame: Frame): string {
  if (typeof value === "number") return "N";
  const [first = ""] = sublist(frame.handle(value));
  if (first === "") return "O";
  return selfDefiningValue(first) === undefined ? (definitionOf(value, frame)?.type ?? "U") : "N";
}

function dataAttribute(letter: string, operand: string, frame: Frame, at: number): number {
  const [name, read] = DATA_ATTRIBUTES[letter];
  const symbol = definitionOf(frame.handle(operand), frame);
  const value = symbol && read(symbol);
  if (value !== undefined) return value;
  const reason = symbol ? `its type is ${symbol.type}` : "it is not a symbol that the source defines";
  const message = `${operand || "an omitted operand"} has no ${name} attribute: ${reason}`;
  frame.fault("attribute-unknown", message, { at, subject: operand, hint: "test T' first" });
  return letter === "L" ? 1 : 0;
}
