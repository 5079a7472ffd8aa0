import { TO_EBCDIC } from "../../media/ebcdic.js";
import type { MacroCall, Statement } from "../statement.js";

const BLANK = 0x20;
const ASTERISK = 0x2a;
const FULL_STOP = 0x2e;

export function skipBlanks(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) === BLANK) at++;
  return at;
}

export function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) !== BLANK) at++;
  return at;
}

/** Changes only a to z, so that every character keeps its EBCDIC code and the text its length. */
export function upperCase(text: string): string {
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x60) return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  }
  return text;
}

/** Finds the name, operation and operand in `text`, whose name field starts at `begin`. */
export function splitFields(
  cards: readonly string[],
  text: string,
  begin: number,
  file: string,
  line: number,
  call: MacroCall | undefined,
): Statement {
  const first = begin < text.length ? text.charCodeAt(begin) : BLANK;
  const isComment = first === ASTERISK || (first === FULL_STOP && text.startsWith("*", begin + 1));
  const labelEnd = isComment ? begin : wordEnd(text, begin);
  const operationAt = isComment ? text.length : skipBlanks(text, labelEnd);
  const operationEnd = wordEnd(text, operationAt);
  return {
    kind: isComment ? "comment" : labelEnd === begin && operationAt >= text.length ? "blank" : "assemble",
    cards,
    text,
    label: text.slice(begin, labelEnd),
    operation: upperCase(text.slice(operationAt, operationEnd)),
    operationAt,
    operandAt: skipBlanks(text, operationEnd),
    file,
    line,
    call,
    faults: undefined,
  };
}

/** The operand of a statement that can hold no quoted blank. */
export function plainOperand({ text, operandAt }: Statement): string {
  return upperCase(text.slice(operandAt, wordEnd(text, operandAt)));
}

export function listed(statement: Statement): Statement {
  return { ...statement, kind: "listed" };
}

/** The assembler's order of character values: the shorter is the lower, then by EBCDIC code. */
export function compareEbcdic(a: string, b: string): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let at = 0; at < a.length; at++) {
    const difference = TO_EBCDIC[a.charCodeAt(at)] - TO_EBCDIC[b.charCodeAt(at)];
    if (difference !== 0) return difference;
  }
  return 0;
}
