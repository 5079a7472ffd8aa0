import { type LimitName, overLimit } from "../../diagnostics/limits.js";
import type { FaultName, MacroCall, Statement } from "../statement.js";
import { type FaultDetails, faultIn, placeOf } from "./faults.js";
import type { MacroRules, SourceHost, SymbolAttributes } from "./rules.js";
import type { Scope, SetSymbol, Value } from "./scope.js";

/** What every part of the macro processor shares during one assembly. */
export interface Assembly {
  readonly rules: MacroRules;
  readonly host: SourceHost;
  readonly globals: Map<string, SetSymbol>;
  /** How much of each limit has been used. */
  readonly used: Record<Budget, number>;
  emit(statement: Statement): void;
  /** Of an ordinary symbol, wherever in the source it is defined. */
  attributes(name: string): SymbolAttributes | undefined;
  /** What O' says of an operation code. */
  operationType(name: string): string;
}

type Budget = Extract<LimitName, "macro-steps" | "generated-statements" | "macro-messages">;

/** Compiled from an expression or a field. */
export type Evaluator<Result> = (frame: Frame) => Result;

/** Compiled from a statement. It returns the sequence symbol to branch to, if any. */
export type Action = Evaluator<string | undefined>;

/** What a call gives to the macro. */
export interface Invocation {
  readonly call: MacroCall;
  /** As &SYSLIST sees them: the name field, then the positional operands. */
  readonly operands: readonly string[];
  /** In the order of the prototype. */
  readonly keywords: readonly string[];
  /** &SYSNDX. */
  readonly index: number;
  readonly section: string;
  readonly depth: number;
}

/** Handling this many characters counts as one step, so that long strings reach the limit in time. */
const CHARACTERS_PER_STEP = 24;

/** The state of one expansion of a macro, or of open code. */
export class Frame {
  readonly call: MacroCall | undefined;
  readonly operands: readonly string[];
  readonly keywords: readonly string[];
  readonly locals: Value[][] = [];
  /** SET symbols whose names were created as the macro ran. */
  created: Map<string, SetSymbol> | undefined;
  branchesLeft: number;

  constructor(
    readonly assembly: Assembly,
    readonly scope: Scope,
    /** The statement being run. */
    public statement: Statement,
    readonly invocation?: Invocation,
  ) {
    this.call = invocation?.call;
    this.operands = invocation?.operands ?? [];
    this.keywords = invocation?.keywords ?? [];
    this.branchesLeft = assembly.rules.branches;
  }

  /** Reports a fault in the statement being run, which goes on with a default value. */
  fault(name: FaultName, message: string, details?: FaultDetails): void {
    this.spend("macro-messages", 1);
    const statement = this.here();
    this.assembly.emit({ ...statement, kind: "message", faults: [faultIn(statement, name, message, details)] });
  }

  spend(budget: Budget, amount: number): void {
    const { used, host } = this.assembly;
    used[budget] += amount;
    if (used[budget] > host.limits[budget]) {
      throw overLimit(budget, host.limits, placeOf(this.here(), this.statement.operationAt));
    }
  }

  /** Counts the work of handling a string. */
  handle(text: string): string {
    if (text.length > CHARACTERS_PER_STEP) this.spend("macro-steps", Math.floor(text.length / CHARACTERS_PER_STEP));
    return text;
  }

  /** A character value, cut to the longest that there can be. */
  limited(text: string, at: number): string {
    const { stringLength } = this.assembly.rules;
    if (text.length <= stringLength) return this.handle(text);
    this.fault("string-too-long", `a character value is longer than ${stringLength}; the rest is dropped`, { at });
    return text.slice(0, stringLength);
  }

  private here(): Statement {
    return { ...this.statement, call: this.call };
  }
}
