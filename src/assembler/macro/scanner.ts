import type { FaultName } from "../statement.js";
import { Flaw } from "./faults.js";
import { skipBlanks, upperCase } from "./fields.js";
import { SYMBOL } from "./operands.js";
import type { MacroRules } from "./rules.js";
import type { Scope } from "./scope.js";

/** Evaluation nests as deeply as an expression is long, so the length has a bound. */
const MOST_TERMS = 1000;

/** A position in one field of a statement that is being compiled. The field runs to the end of `text`. */
export class Scanner {
  readonly rules: MacroRules;
  /** Counts the terms read. */
  terms = 0;
  private depth = 0;

  constructor(
    readonly scope: Scope,
    readonly text: string,
    public at: number,
  ) {
    this.rules = scope.assembly.rules;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  peek(ahead = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  take(wanted: string): boolean {
    const found = this.text.startsWith(wanted, this.at);
    if (found) this.at += wanted.length;
    return found;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found) this.at += found.length;
    return found;
  }

  skipBlanks(): void {
    this.at = skipBlanks(this.text, this.at);
  }

  expect(wanted: string): void {
    this.skipBlanks();
    if (!this.take(wanted)) throw this.expected(`"${wanted}"`);
  }

  expectEnd(): void {
    if (!this.done) throw this.expected("the end of the operand");
  }

  /** A variable or sequence symbol, in upper case and without the ampersand or full stop that marks it. */
  markedName(mark: "&" | "."): string {
    const { at } = this;
    const what = mark === "&" ? "a variable symbol such as &NAME" : "a sequence symbol such as .NAME";
    const name = this.take(mark) && this.match(SYMBOL);
    if (!name) {
      this.at = at;
      throw this.expected(what, "invalid-symbol");
    }
    if (name.length >= this.rules.symbolLength) {
      const message = `${mark}${name} is longer than ${this.rules.symbolLength} characters`;
      throw new Flaw("invalid-symbol", message, { at, subject: mark + name, width: name.length + 1 });
    }
    return upperCase(name);
  }

  /** Reads items with commas between them. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(",")) items.push(read());
    return items;
  }

  /** Reads something that may hold more of its own kind. */
  nested<Result>(read: () => Result): Result {
    const most = this.scope.assembly.host.limits["expression-depth"];
    if (++this.depth > most) throw this.flaw("syntax", `more than ${most} levels of parentheses`);
    const result = read();
    this.depth--;
    return result;
  }

  parenthesized<Result>(read: () => Result): Result {
    this.expect("(");
    const result = this.nested(read);
    this.expect(")");
    return result;
  }

  countTerm(): void {
    if (++this.terms > MOST_TERMS) throw this.flaw("syntax", `more than ${MOST_TERMS} terms in one operand`);
  }

  /** Refuses what only later assemblers have. */
  needExtensions(what: string): void {
    if (!this.rules.extensions) throw this.flaw("syntax", `this assembler has no ${what}`);
  }

  expected(what: string, name: FaultName = "syntax"): Flaw {
    return this.flaw(name, `expected ${what}, but ${this.done ? "the operand ends" : `found "${this.peek()}"`}`);
  }

  flaw(name: FaultName, message: string, hint?: string): Flaw {
    return new Flaw(name, message, { at: this.at, hint });
  }
}
