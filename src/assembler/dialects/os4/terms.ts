import { hexBytes } from "../../../media/bytes.js";
import { encode, FROM_EBCDIC } from "../../../media/ebcdic.js";
import type { Language } from "../../full/dialect.js";
import { applyOperator } from "../../full/evaluate.js";
import type { Scanner } from "../../full/first/scanner.js";
import type { Translation } from "../../full/first/translation.js";
import { type ItemWriter, type OperatorName, TOKEN } from "../../full/text/items.js";
import { Flaw } from "../../macro/faults.js";
import { compareEbcdic } from "../../macro/fields.js";

export const LARGEST_TERM = 2 ** 24 - 1;
const RADIXES: Readonly<Record<string, readonly [number, RegExp]>> = { X: [16, /^[\dA-F]+$/i], B: [2, /^[01]+$/] };
/** Below every number, as every character string is. */
const LEAST = -(2 ** 31);

/** Table 2-1. */
export const OS4_OPERATORS: Language["operators"] = (
  [
    ["*/", 6],
    ["//", 5],
    ["**", 3],
    ["++", 2],
    ["--", 2],
    ["/", 5],
    ["*", 5],
    ["+", 4],
    ["-", 4],
    ["=", 1],
    [">", 1],
    ["<", 1],
  ] as const
).map(([spelling, rank]) => [spelling, spelling, rank]);

export const isRelation = (character: string): boolean => /^[=<>]$/.test(character);

/** Reads a self-defining term, if one stands here. */
export function selfDefiningTerm(scanner: Scanner, flag: (flaw: Flaw) => void, isAscii = false): number | undefined {
  const start = scanner.at;
  let value: bigint;
  if (scanner.isAtDigit) {
    scanner.digits();
    value = BigInt(scanner.text.slice(start, scanner.at));
  } else {
    const letter = scanner.peek(1) === "'" ? scanner.acceptLetter("CXB") : undefined;
    if (!letter) return undefined;
    const text = scanner.quoted();
    if (letter === "C" ? text === "" : !RADIXES[letter][1].test(text))
      throw scanner.flaw("invalid-term", `${letter}'${text}' is not a self-defining term`, start);
    value = BigInt(
      letter === "B"
        ? `0b${text}`
        : `0x${letter === "X" ? text : hexBytes(isAscii ? inAscii(encode(text)) : encode(text))}`,
    );
  }
  if (value > LARGEST_TERM) flag(scanner.flaw("truncated", "a self-defining term is cut to 24 bits", start));
  return Number(BigInt.asUintN(24, value));
}

export function inAscii(ebcdic: Uint8Array): Uint8Array {
  return ebcdic.map((code) => FROM_EBCDIC[code]);
}

/** Strings and substrings, joined by periods. After a substring the period may be left out. */
export function characterExpression(scanner: Scanner): string {
  let value = "";
  do {
    const text = scanner.quoted();
    const [written = "", first = 1, count = text.length] =
      /^\((\d+),(\d+)\)/.exec(scanner.text.slice(scanner.at)) ?? [];
    scanner.at += written.length;
    const from = Math.max(Number(first) - 1, 0);
    value += text.slice(from, from + Number(count));
    if (scanner.peek() === "." && scanner.peek(1) === "'") scanner.at++;
  } while (scanner.peek() === "'");
  return value;
}

/** What a string counts as in arithmetic. */
export function stringAsNumber(text: string, flag: (flaw: Flaw) => void, at: number): 0 {
  if (text !== "") flag(new Flaw("wrong-type", `'${text}' is a character string, and counts as zero here`, { at }));
  return 0;
}

/** The terms of an ordinary expression that OS/4 reads in its own way. */
export function os4Term(translation: Translation, scanner: Scanner, out: ItemWriter, isAscii: boolean): boolean {
  const flag = (flaw: Flaw): void => translation.flag(flaw);
  const value = scanner.peek() === "'" ? stringTerm(scanner, flag) : selfDefiningTerm(scanner, flag, isAscii);
  if (value === undefined) return false;
  out.put(TOKEN.number);
  out.put(value, 4);
  return true;
}

/** The intermediate text has only numbers, so a comparison of two strings is made at once. */
function stringTerm(scanner: Scanner, flag: (flaw: Flaw) => void): number {
  const start = scanner.at;
  const text = characterExpression(scanner);
  const next = scanner.peek();
  if (isRelation(scanner.text[start - 1])) return LEAST;
  if (!isRelation(next)) return stringAsNumber(text, flag, start);
  if (scanner.peek(1) !== "'") return LEAST;
  scanner.at++;
  return applyOperator(next as OperatorName, compareEbcdic(text, characterExpression(scanner)), 0);
}
