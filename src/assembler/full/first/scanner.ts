import { Flaw } from "../../macro/faults.js";
import { upperCase } from "../../macro/fields.js";
import type { FaultName } from "../../statement.js";

const LETTER = 1;
const DIGIT = 2;
const CLASSES = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z$#@_]/.test(character) ? LETTER : /\d/.test(character) ? DIGIT : 0;
});

/** A place in a statement's operands. The first blank outside quotes ends them. */
export class Scanner {
  /** Where the first name or type letter in lower case was met, or -1. */
  lowerCaseAt = -1;

  constructor(
    readonly text: string,
    public at: number,
  ) {}

  /** The character here, or so many further on. Past the end it is a blank. */
  peek(ahead = 0): string {
    return this.at + ahead < this.text.length ? this.text[this.at + ahead] : " ";
  }

  get isAtEnd(): boolean {
    return this.peek() === " ";
  }

  /** A lone comma stands for no operands, so that remarks can follow. */
  get hasNoOperands(): boolean {
    return this.isAtEnd || (this.peek() === "," && this.peek(1) === " ");
  }

  get isAtLetter(): boolean {
    return CLASSES[this.text.charCodeAt(this.at)] === LETTER;
  }

  get isAtDigit(): boolean {
    return CLASSES[this.text.charCodeAt(this.at)] === DIGIT;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Takes the letter here, in either case, if it is one of these. */
  acceptLetter(letters: string): string | undefined {
    const letter = upperCase(this.peek());
    if (!letters.includes(letter)) return undefined;
    if (letter !== this.peek() && this.lowerCaseAt < 0) this.lowerCaseAt = this.at;
    this.at++;
    return letter;
  }

  /** Letters and digits, in upper case. */
  word(): string {
    const { text, at: start } = this;
    while (this.at < text.length && CLASSES[text.charCodeAt(this.at)] > 0) this.at++;
    const written = text.slice(start, this.at);
    const word = upperCase(written);
    if (word !== written && this.lowerCaseAt < 0) this.lowerCaseAt = start;
    return word;
  }

  digits(): number {
    let value = 0;
    while (this.isAtDigit) value = 10 * value + this.text.charCodeAt(this.at++) - 0x30;
    return value;
  }

  /** What stands between quotes, a pair of quotes or ampersands giving one. */
  quoted(): string {
    const { text, at: start } = this;
    let end = text.indexOf("'", start + 1);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    if (end < 0) {
      const hint =
        text.length >= 71
          ? "a statement ends at column 71; to go on, mark column 72 and continue in column 16"
          : "a quote inside the string is written twice";
      throw this.flaw("missing-delimiter", "this quote is never closed", start, hint);
    }
    this.at = end + 1;
    const inside = text.slice(start + 1, end);
    return inside.includes("'") || inside.includes("&") ? inside.replace(/''|&&/g, (pair) => pair[0]) : inside;
  }

  comma(what: string): void {
    if (this.isAtEnd) throw this.flaw("missing-operand", `${what} is missing`);
    if (!this.accept(",")) throw this.unexpected(`a comma and ${what}`);
    if (this.isAtEnd)
      throw this.flaw(
        "missing-operand",
        `${what} is missing`,
        this.at,
        "a blank ends the operands, so put none after a comma",
      );
  }

  close(): void {
    if (this.accept(")")) return;
    throw this.isAtEnd
      ? this.flaw("missing-delimiter", "a closing parenthesis is missing")
      : this.unexpected("a closing parenthesis");
  }

  finish(): void {
    if (this.isAtEnd) return;
    throw this.peek() === ","
      ? this.flaw("invalid-delimiter", "the statement takes no more operands")
      : this.unexpected("the end of the operands");
  }

  unexpected(wanted: string): Flaw {
    const name = /[\w$#@+\-*/(),'=.&]/.test(this.peek()) ? "invalid-delimiter" : "illegal-character";
    return this.flaw(name, `${this.peek()} stands where ${wanted} should be`);
  }

  /** A flaw in the text from `from` to here, or else in the character here. */
  flaw(name: FaultName, message: string, from = this.at, hint?: string): Flaw {
    return new Flaw(name, message, { at: from, width: Math.max(this.at - from, 1), hint });
  }
}
