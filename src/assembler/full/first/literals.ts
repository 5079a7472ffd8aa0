import { attempt, Flaw } from "../../macro/faults.js";
import type { Statement } from "../../statement.js";
import type { AssemblySymbol } from "../symbol-table.js";
import { ItemWriter, TOKEN } from "../text/items.js";
import { readConstant } from "./constants.js";
import { Scanner } from "./scanner.js";
import type { Translation } from "./translation.js";

interface Literal {
  readonly symbol: AssemblySymbol;
  readonly items: Uint8Array;
  readonly length: number;
  /** The statement that first used it, with a card that has the literal alone, in the columns where it stood. */
  readonly use: Statement;
}

/** The symbol deck has room for this much of a literal's text. */
const LONGEST_NAME = 96;

/** The literals that wait for the next pool. Each has a place in the symbol table, as if it were a named constant. */
export class Literals {
  /** Literals that are written alike but under different modes are different constants. */
  mode = "";
  private readonly waiting = new Map<string, Literal>();
  private readonly items = new ItemWriter();

  constructor(private readonly translation: Translation) {}

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** Writes the literal's address as an expression. The scanner stands at the equals sign. */
  translate(scanner: Scanner, out: ItemWriter): void {
    const { expressions, language } = this.translation;
    const at = scanner.at;
    const symbol = attempt(() => this.use(scanner));
    if (symbol instanceof Flaw) {
      if (!language.keepsFaultyCode) throw symbol;
      this.translation.flag(new Flaw("literal-misused", `this literal is faulty: ${symbol.message}`, { at }));
      expressions.isInLiteral = false;
      scanner.at = at + (/^(?:'[^']*'|\([^() ]*\)|[^, ])*/.exec(scanner.text.slice(at))?.[0].length ?? 0);
      out.number(0, at);
      return;
    }
    const start = expressions.begin(scanner, out);
    out.patch(start + 1, at, 2);
    expressions.symbolToken(out, TOKEN.symbol, symbol.position, at);
    if (!language.isFussy && !language.hasLateLiterals && "+-".includes(scanner.peek()))
      expressions.continueAfterTerm(scanner, out);
    expressions.end(scanner, out, start);
  }

  private use(scanner: Scanner): AssemblySymbol {
    const { translation, items } = this;
    const { expressions, statement, record } = translation;
    const start = scanner.at++;
    items.length = 0;
    Object.assign(expressions, { isInLiteral: true, usedLocationCounter: false });
    const { type, length, scale, bits } = readConstant(translation, scanner, items, "literal");
    expressions.isInLiteral = false;
    const text = scanner.text.slice(start, scanner.at);
    const key =
      expressions.usedLocationCounter && !translation.language.hasLateLiterals
        ? `${text} ${record.number}`
        : this.mode + text;
    const known = this.waiting.get(key);
    if (known) return known.symbol;
    const symbol = Object.assign(translation.table.add(text.slice(0, LONGEST_NAME)), {
      type,
      length,
      scale,
      isLiteral: true,
    });
    const use = { ...statement, cards: [" ".repeat(start) + text], faults: undefined };
    this.waiting.set(key, { symbol, items: items.bytes.slice(0, items.length), length: Math.ceil(bits / 8), use });
    return symbol;
  }

  /** Lays the pool at the location counter: lengths that are multiples of 8 first, then of 4, then of 2, then the odd. */
  lay(): void {
    const { translation } = this;
    const group = ({ length }: Literal): number => Math.min(length & -length, 8);
    const pool = [...this.waiting.values()].sort((a, b) => group(b) - group(a));
    this.waiting.clear();
    for (const { symbol, items, length, use } of pool) {
      translation.supply("literal", use, () => {
        translation.occupy(length, 1);
        translation.record.label = symbol.position;
        translation.define(symbol, translation.record.section, translation.record.location, translation.count);
        const [card] = use.cards;
        if (!translation.language.hasLateLiterals) translation.operands.append(items);
        else readConstant(translation, new Scanner(card, card.indexOf("=") + 1), translation.operands, "literal");
      });
    }
  }
}
