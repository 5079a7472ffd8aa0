import { TO_EBCDIC } from "../../media/ebcdic.js";
import type { Statement } from "../statement.js";
import { Flaw } from "./faults.js";
import type { Columns } from "./statement-reader.js";

export const SYMBOL_PATTERN = "[A-Za-z$#@_][\\w$#@]*";
export const SYMBOL = new RegExp(SYMBOL_PATTERN, "y");
const WHOLE_SYMBOL = new RegExp(`^${SYMBOL_PATTERN}$`);

/** L'X and the like open no string. But D'&X' and L'&X' are floating-point constants. */
const ATTRIBUTE_QUOTE = /(?<=(?<![\w$#@&.])[DIKLNOST])'(?:[A-Z$#@_*=]|(?<!D')&(?![\w$#@]+\.?'))/iy;
const SELF_DEFINING = /^(?:(\d+)|X'([\dA-F]{1,8})'|B'([01]{1,32})'|C'((?:[^'&]|''|&&){1,4})')$/i;

const LARGEST_NUMBER = 2 ** 31 - 1;

export function isSymbol(text: string): boolean {
  return WHOLE_SYMBOL.test(text);
}

/** Turns each pair of quotes or ampersands into one. */
export function unpaired(text: string): string {
  return text.replace(/(['&])\1/g, "$1");
}

export function selfDefiningValue(text: string): number | undefined {
  const match = SELF_DEFINING.exec(text);
  if (!match) return undefined;
  const [, decimal, hexadecimal, binary, characters] = match;
  if (decimal) return Number(decimal) <= LARGEST_NUMBER ? Number(decimal) : undefined;
  if (hexadecimal) return Number.parseInt(hexadecimal, 16) | 0;
  if (binary) return Number.parseInt(binary, 2) | 0;
  return [...unpaired(characters)].reduce((value, character) => (value << 8) | TO_EBCDIC[character.charCodeAt(0)], 0);
}

/** Where the string that opens at `quote` closes: `quote` itself if it is an attribute's, -1 if it never does. */
function closingQuote(text: string, quote: number): number {
  ATTRIBUTE_QUOTE.lastIndex = quote;
  if (ATTRIBUTE_QUOTE.test(text)) return quote;
  return text.indexOf("'", quote + 1);
}

/** The first blank outside quotes, and outside parentheses too if they may hold blanks. */
export function operandEnd(text: string, from: number, blanksInParentheses = false): number {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === "'") at = closingQuote(text, at);
    else if (character === "(") depth++;
    else if (character === ")") depth--;
    else if (character === " " && (depth <= 0 || !blanksInParentheses)) return at;
    if (at < 0) break;
  }
  return text.length;
}

/**
 * A statement's text up to the end of its operand. In the alternative format, a comma and a blank on a continued
 * card mean that the operand goes on in the continue column of the next; the remarks between are left out.
 */
export function throughOperand(statement: Statement, columns: Columns, blanksInParentheses = false): string {
  const { text, cards, operandAt } = statement;
  const width = columns.end - columns.resume + 1;
  let joined = text.slice(0, operandAt);
  for (let from = operandAt; ; ) {
    const end = operandEnd(text, from, blanksInParentheses);
    joined += text.slice(from, end);
    const nextCard = Math.max(Math.floor((end - columns.end) / width) + 2, 1);
    if (end === from || text[end - 1] !== "," || nextCard >= cards.length) return joined;
    from = columns.end + (nextCard - 1) * width;
  }
}

/** The items between the commas that are outside quotes and parentheses, or what is unpaired. */
function splitItems(text: string, from: number, to: number): string[] | { unpaired: string; at: number } {
  const items: string[] = [];
  let start = from;
  let depth = 0;
  let opened = from;
  for (let at = from; at < to; at++) {
    const character = text[at];
    if (character === "'") {
      const close = closingQuote(text, at);
      if (close < 0) return { unpaired: "quote", at };
      at = close;
    } else if (character === "(") {
      if (depth++ === 0) opened = at;
    } else if (character === ")") {
      if (--depth < 0) return { unpaired: "parenthesis", at };
    } else if (character === "," && depth === 0) {
      items.push(text.slice(start, at));
      start = at + 1;
    }
  }
  items.push(text.slice(start, to));
  return depth > 0 ? { unpaired: "parenthesis", at: opened } : items;
}

export interface Operand {
  readonly text: string;
  readonly at: number;
}

/** The operands of a call or a prototype, which run from `from` to the end of `text`. */
export function splitOperands(text: string, from: number): Operand[] {
  if (from >= text.length) return [];
  const items = splitItems(text, from, text.length);
  if (!Array.isArray(items)) {
    const hint = "a blank outside quotes ends the operands; write '' for a quote inside a string";
    throw new Flaw("syntax", `this ${items.unpaired} has no partner`, { at: items.at, hint });
  }
  let next = from;
  return items.map((item) => {
    const at = next;
    next += item.length + 1;
    return { text: item, at };
  });
}

/** The entries of a sublist. Any other operand is a list of itself alone, and an omitted one is an empty list. */
export function sublist(operand: string): readonly string[] {
  if (operand === "") return [];
  const entries = operand[0] === "(" && operand.endsWith(")") && splitItems(operand, 1, operand.length - 1);
  return Array.isArray(entries) ? entries : [operand];
}
