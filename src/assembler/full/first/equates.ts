import { Flaw } from "../../macro/faults.js";
import { COMPLEX, flawIn } from "../evaluate.js";
import type { AssemblySymbol } from "../symbol-table.js";
import { ItemReader } from "../text/items.js";
import type { StatementFields } from "../text/layout.js";
import type { Translation } from "./translation.js";

export interface Equate {
  readonly symbol: AssemblySymbol;
  readonly expression: Uint8Array;
  readonly record: StatementFields;
  /** The second and third operands. */
  readonly length?: number;
  readonly type?: string;
}

/** Defines the names of EQU statements, each as soon as the symbols in its expression are. */
export class Equates {
  private readonly waitingFor = new Map<AssemblySymbol, Equate[]>();
  private readonly pending = new Map<AssemblySymbol, number>();
  private readonly ready: Equate[] = [];
  private isReleasing = false;

  constructor(private readonly translation: Translation) {}

  /** The number of the EQU that is waiting to define this symbol, or 0. */
  pendingStatement(symbol: AssemblySymbol): number {
    return this.pending.size === 0 ? 0 : (this.pending.get(symbol) ?? 0);
  }

  define(equate: Equate): void {
    const { translation } = this;
    const { symbol, expression, record } = equate;
    try {
      const value = translation.evaluate(new ItemReader(expression, 0, expression.length), record);
      if (value.section === COMPLEX)
        throw flawIn(value, "complex-relocation", "a symbol must stand for a number or for one address");
      symbol.length = equate.length ?? value.length;
      symbol.type = equate.type ?? "U";
      this.pending.delete(symbol);
      translation.define(symbol, value.section, value.value, record.number);
    } catch (error) {
      const missing = error instanceof Flaw && error.fault === "not-yet-defined" ? error.details?.subject : undefined;
      if (missing === undefined || !translation.language.equatesForward) throw error;
      const awaited = translation.table.mention(missing);
      this.pending.set(symbol, record.number);
      const others = this.waitingFor.get(awaited);
      if (others) others.push(equate);
      else this.waitingFor.set(awaited, [equate]);
    }
  }

  /** A queue, not recursion, since a chain of these may be as long as the deck. */
  release(defined: AssemblySymbol): void {
    const waiting = this.waitingFor.size === 0 ? undefined : this.waitingFor.get(defined);
    if (!waiting) return;
    this.waitingFor.delete(defined);
    for (const equate of waiting) this.ready.push(equate);
    if (this.isReleasing) return;
    this.isReleasing = true;
    for (let equate = this.ready.pop(); equate; equate = this.ready.pop()) {
      try {
        this.define(equate);
      } catch (error) {
        // Phase II evaluates the expression again, and flags its own statement.
        if (!(error instanceof Flaw)) throw error;
      }
    }
    this.isReleasing = false;
  }
}
