import { TO_EBCDIC } from "../../../media/ebcdic.js";
import { Flag, LATER_DIALECT } from "../flags.js";
import { type BpsSymbols, type Entry, LOCATION_COUNTER, SYMBOL_LENGTH } from "../symbol-table.js";
import type { Term } from "../text.js";

export const SYMBOL = /^[A-Z][A-Z0-9]{0,5}$/;
const MOST_TERMS = 3;

export function whyNoSymbol(word: string): { message: string; hint?: string } {
  const isLater = /^[A-Z$#@_][\w$#@]*$/.test(word);
  const cause =
    word.length > SYMBOL_LENGTH && /^[A-Z][A-Z0-9]*$/.test(word)
      ? `is longer than ${SYMBOL_LENGTH} characters`
      : "must be a letter, then letters and digits";
  return { message: `the symbol ${word} ${cause}`, hint: isLater ? LATER_DIALECT : undefined };
}

/** EVE: scans an operand field, and translates its terms. */
export class OperandScan {
  constructor(
    private readonly card: string,
    public at: number,
    private readonly symbols: BpsSymbols,
  ) {}

  get next(): string {
    return this.card[this.at] ?? " ";
  }

  accept(character: string): boolean {
    if (this.next !== character) return false;
    this.at++;
    return true;
  }

  /** Takes what the pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    const found = pattern.exec(this.card.slice(this.at)) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }

  expect(character: string, what: string): void {
    if (this.accept(character)) return;
    if (this.next === "/") throw this.later("division");
    throw this.flag(this.next === " " ? `${what} is missing` : `${this.next} stands where ${what} should be`);
  }

  finish(): void {
    if (this.next === ",") throw this.flag("the statement takes no more operands");
    this.expect(" ", "the end of the operands");
    this.at--;
  }

  decimal(what: string): number {
    return Number(this.match(/^\d+/)?.[0] ?? this.fail(`${what} must be a decimal number`));
  }

  /** A register, a length or an immediate operand: one term. `most` is for a self-defining value. */
  simple(most: number): Term {
    const term = this.term("+", most);
    if ("+-*".includes(this.next)) throw this.later("an expression in this field, which takes one term,");
    return term;
  }

  compound(most: number): Term[] {
    const terms = [this.term(this.accept("-") ? "-" : "+", most)];
    for (let operator = this.next; operator === "+" || operator === "-" || operator === "*"; operator = this.next) {
      if (terms.length === MOST_TERMS) throw this.later(`an expression of more than ${MOST_TERMS} terms`);
      this.at++;
      terms.push(this.term(operator, most));
    }
    return terms;
  }

  symbol(): Entry {
    const start = this.at;
    const word = this.match(/^[\w$#@]+/)?.[0].toUpperCase() ?? this.fail("a symbol is missing");
    if (!SYMBOL.test(word)) {
      const { message, hint } = whyNoSymbol(word);
      throw this.flag(message, start, hint);
    }
    const entry = this.symbols.lookUp(word);
    if (entry) return entry;
    throw new Flag("J", `the symbol table is full, and has no room for ${word}`, {
      at: start,
      width: word.length,
      hint: moreStorage(this.symbols),
    });
  }

  selfDefining(most: number): number | undefined {
    const start = this.at;
    const [written, decimal, hexadecimal, character] = this.match(/^(?:(\d+)|X'([0-9A-F]+)'|C'([^']|'')')/i) ?? [];
    if (written === undefined) return undefined;
    const value = decimal
      ? Number(decimal)
      : hexadecimal
        ? Number.parseInt(hexadecimal, 16)
        : TO_EBCDIC[character.charCodeAt(0)];
    if (value > most)
      throw this.flag(`${written} is too large here, where a self-defining value may be ${most} at most`, start);
    return value;
  }

  flag(message: string, from = this.at, hint?: string): Flag {
    return new Flag("F", message, { at: from, width: Math.max(this.at - from, 1), hint });
  }

  later(feature: string, from = this.at): Flag {
    return this.flag(`${feature} is not in the BPS language`, from, LATER_DIALECT);
  }

  fail(message: string): never {
    throw this.flag(message);
  }

  private term(operator: Term["operator"], most: number): Term {
    const value = this.selfDefining(most);
    if (value !== undefined) return { isSymbol: false, operator, value };
    if (this.accept("*")) return { isSymbol: true, operator, value: LOCATION_COUNTER };
    if (this.next === "=") throw this.later("a literal");
    if (this.next === "(") throw this.later("an expression in parentheses");
    const start = this.at;
    const quoted = this.match(/^([A-Z])'/i)?.[1].toUpperCase();
    if (quoted === "L") throw this.later("the length attribute", start);
    if (quoted === "B" || quoted === "C")
      throw this.later(quoted === "B" ? "a binary value" : "a value of several characters", start);
    if (quoted) throw this.flag("this is not a self-defining value", start);
    if (!/[\w$#@]/.test(this.next))
      this.fail(this.next === " " ? "an operand is missing" : `${this.next} stands where a value should be`);
    return { isSymbol: true, operator, value: this.symbol().position };
  }
}

export function moreStorage({ storage }: BpsSymbols): string | undefined {
  return storage < 64
    ? `give the assembler more storage, as with PARM='BPS,${2 * storage}K'`
    : "split the program, or use --dialect os";
}
