import { overLimit } from "../../../diagnostics/limits.js";
import { TO_EBCDIC } from "../../../media/ebcdic.js";
import { placeOf } from "../../macro/faults.js";
import { FIRST_OPERATOR, ITEM, type ItemWriter, OPERATORS, TOKEN } from "../text/items.js";
import type { Scanner } from "./scanner.js";
import type { Translation } from "./translation.js";

const ATTRIBUTE_TOKENS: Readonly<Record<string, number>> = {
  L: TOKEN.lengthOf,
  S: TOKEN.scaleOf,
  I: TOKEN.integerOf,
  T: TOKEN.typeOf,
};
const RADIXES: Readonly<Record<string, { radix: number; digits: RegExp }>> = {
  X: { radix: 16, digits: /^[0-9A-Fa-f]+$/ },
  B: { radix: 2, digits: /^[01]+$/ },
};
/** Binds more tightly than any binary operator. */
const UNARY_RANK = 99;
/** Whatever the limit says, the host's stack has an end. */
const DEEPEST = 2000;

/** Translates expressions into postfix tokens, with table positions in place of symbols. */
export class ExpressionParser {
  /** Set while a literal is read: `*` there is the instruction that uses it, not the pool. */
  isInLiteral = false;
  usedLocationCounter = false;
  private terms = 0;
  private depth = 0;

  constructor(private readonly translation: Translation) {}

  expression(scanner: Scanner, out: ItemWriter): void {
    const start = this.begin(scanner, out);
    this.terms = 0;
    this.depth = 0;
    this.binary(scanner, out, 0);
    this.end(scanner, out, start);
  }

  /** Returns where the item begins, for `end`. */
  begin(scanner: Scanner, out: ItemWriter): number {
    const start = out.reserve(5);
    out.bytes[start] = ITEM.expression;
    out.patch(start + 1, scanner.at, 2);
    return start;
  }

  end(scanner: Scanner, out: ItemWriter, start: number): void {
    out.patch(start + 3, scanner.at, 2);
    out.put(TOKEN.end);
  }

  symbolToken(out: ItemWriter, token: number, position: number, at: number): void {
    out.put(token);
    out.put(position, 3);
    out.put(at, 2);
  }

  placeToken(out: ItemWriter, section: number, location: number): void {
    out.put(TOKEN.place);
    out.put(section, 2);
    out.put(location, 4);
  }

  private binary(scanner: Scanner, out: ItemWriter, leastRank: number): void {
    this.term(scanner, out);
    this.continueAfterTerm(scanner, out, leastRank);
  }

  continueAfterTerm(scanner: Scanner, out: ItemWriter, leastRank = 0): void {
    for (;;) {
      const next = scanner.peek();
      if (next === " " || next === "," || next === "(" || next === ")") return;
      const operator = this.translation.language.operators.find(([spelling]) =>
        scanner.text.startsWith(spelling, scanner.at),
      );
      if (!operator || operator[2] < leastRank) return;
      scanner.at += operator[0].length;
      this.binary(scanner, out, operator[2] + 1);
      out.put(FIRST_OPERATOR + OPERATORS.indexOf(operator[1]));
    }
  }

  private term(scanner: Scanner, out: ItemWriter): void {
    const { language, dialect } = this.translation;
    if (dialect.term?.(this.translation, scanner, out)) return;
    const next = scanner.peek();
    if (next === "(" || next === "-" || next === "+") {
      this.nested(scanner, out, next);
      return;
    }
    if (++this.terms > language.mostTerms)
      throw scanner.flaw("too-many-terms", `an expression may have ${language.mostTerms} terms at most`);
    const start = scanner.at;
    if (scanner.isAtDigit) this.number(scanner, out, scanner.digits(), start);
    else if (scanner.accept("*")) this.locationCounter(out);
    else if (scanner.isAtLetter && scanner.peek(1) === "'") this.quotedTerm(scanner, out);
    else if (this.translation.isAtName(scanner))
      this.symbolToken(out, TOKEN.symbol, this.translation.symbol(scanner).position, start);
    else if (next === "=")
      throw scanner.flaw("literal-misused", "a literal can only be a whole storage operand of an instruction");
    else if (next === " ") throw scanner.flaw("unexpected-end", "the operands end where a value should be");
    else if (next === "&")
      throw scanner.flaw(
        "illegal-character",
        "this variable symbol has not been replaced",
        start,
        "it needs macros, which ASSIST has with PARM='MACRO=F'",
      );
    else
      throw scanner.flaw(
        ",)/'".includes(next) ? "syntax" : "illegal-character",
        `${next} stands where a value should be`,
      );
  }

  private nested(scanner: Scanner, out: ItemWriter, opening: string): void {
    const { language, limits, statement } = this.translation;
    if (++this.depth > language.mostParentheses) {
      throw scanner.flaw("too-deep", `parentheses may be ${language.mostParentheses} deep at most`);
    }
    if (this.depth > Math.min(limits["expression-depth"], DEEPEST))
      throw overLimit("expression-depth", limits, placeOf(statement, scanner.at));
    scanner.at++;
    this.binary(scanner, out, opening === "(" ? 0 : UNARY_RANK);
    if (opening === "(") scanner.close();
    else if (opening === "-") out.put(TOKEN.negate);
    this.depth--;
  }

  private locationCounter(out: ItemWriter): void {
    const section = this.translation.currentSection();
    this.usedLocationCounter = true;
    if (this.isInLiteral) this.placeToken(out, section.number, this.translation.record.location);
    else out.put(TOKEN.here);
  }

  private number(scanner: Scanner, out: ItemWriter, value: number, start: number, most = 2 ** 31 - 1): void {
    const largest = Math.min(this.translation.language.largestTerm, most);
    if (value > largest) throw scanner.flaw("invalid-term", `a self-defining term may be ${largest} at most`, start);
    out.put(TOKEN.number);
    out.put(value, 4);
  }

  private quotedTerm(scanner: Scanner, out: ItemWriter): void {
    const { translation } = this;
    const start = scanner.at;
    const letter = scanner.word();
    if (translation.language.attributes.includes(letter)) {
      const at = ++scanner.at;
      if (letter === "L" && scanner.accept("*")) out.put(TOKEN.lengthHere);
      else this.symbolToken(out, ATTRIBUTE_TOKENS[letter], translation.symbol(scanner).position, at);
      return;
    }
    const text = scanner.quoted();
    let value = Number.NaN;
    if (letter === "C" && text !== "")
      value = [...text].reduce((sum, each) => 256 * sum + TO_EBCDIC[each.charCodeAt(0)], 0);
    else if (RADIXES[letter]?.digits.test(text)) value = Number.parseInt(text, RADIXES[letter].radix);
    if (Number.isNaN(value)) {
      const written = scanner.text.slice(start, scanner.at);
      const hint = "CXB".includes(letter) ? undefined : `for a constant in storage, write the literal =${written}`;
      throw scanner.flaw("invalid-term", `${written} is not a self-defining term`, start, hint);
    }
    this.number(scanner, out, value, start, 2 ** 32 - 1);
  }
}
