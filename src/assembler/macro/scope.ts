import { Flaw } from "./faults.js";
import type { Assembly, Evaluator } from "./frame.js";
import type { Columns } from "./statement-reader.js";
import { systemVariable } from "./system-variables.js";

/** A SETB value is the number 0 or 1. */
export type Value = number | string;
export type SetType = "A" | "B" | "C";

export interface SetSymbol {
  readonly kind: "set";
  readonly type: SetType;
  /** 0 if it takes no subscript. */
  readonly dimension: number;
  readonly isGlobal: boolean;
  /** Its values by subscript, as far as they have been set. A symbol with no subscript uses element 0. */
  readonly cells: Evaluator<Value[]>;
}

/** A parameter or system variable. Its subscripts select from sublists. */
export interface TextSymbol {
  readonly kind: "parameter" | "system";
  readonly value: Evaluator<string>;
}

export type VariableSymbol = SetSymbol | TextSymbol | { readonly kind: "syslist" };

export interface Declaration {
  readonly name: string;
  readonly type: SetType;
  readonly dimension: number;
  readonly isGlobal: boolean;
  /** Where the name is written. */
  readonly at: number;
}

/** The variable symbols of one macro definition, or of open code. Names are in upper case, with no ampersand. */
export class Scope {
  private readonly symbols = new Map<string, VariableSymbol>();

  constructor(
    readonly assembly: Assembly,
    /** The card format that the statements were read in. */
    public columns: Columns,
    readonly inMacro: boolean,
  ) {}

  find(name: string): VariableSymbol | undefined {
    return this.symbols.get(name) ?? systemVariable(name, this.inMacro);
  }

  names(): Iterable<string> {
    return this.symbols.keys();
  }

  add(name: string, symbol: VariableSymbol, at: number): void {
    if (this.find(name)) throw new Flaw("duplicate-symbol", `&${name} is already declared`, naming(name, at));
    this.symbols.set(name, symbol);
  }

  declare(declaration: Declaration): void {
    const { name, type, dimension, isGlobal, at } = declaration;
    const known = this.symbols.get(name);
    // Later assemblers let a macro declare a symbol on each of two paths.
    if (known?.kind === "set" && this.assembly.rules.extensions && agrees(known, declaration)) return;
    const slot = this.symbols.size;
    const cells: Evaluator<Value[]> = ({ locals }) => (locals[slot] ??= []);
    const local: SetSymbol = { kind: "set", type, dimension, isGlobal, cells };
    this.add(name, isGlobal ? globalSymbol(this.assembly, declaration) : local, at);
  }
}

export function naming(name: string, at: number) {
  return { at, subject: `&${name}`, width: name.length + 1 };
}

function agrees(symbol: SetSymbol, { type, dimension, isGlobal }: Declaration): boolean {
  return symbol.type === type && symbol.dimension > 0 === dimension > 0 && symbol.isGlobal === isGlobal;
}

/** A symbol that holds its own values, as a global or a created one does. */
export function freeSymbol({ type, dimension, isGlobal }: Declaration): SetSymbol {
  const values: Value[] = [];
  return { kind: "set", type, dimension, isGlobal, cells: () => values };
}

export function globalSymbol({ globals }: Assembly, declaration: Declaration): SetSymbol {
  const { name, at, dimension } = declaration;
  const symbol = globals.get(name) ?? freeSymbol(declaration);
  if (!agrees(symbol, declaration)) {
    const earlier = `GBL${symbol.type} &${name}${symbol.dimension > 0 ? `(${symbol.dimension})` : ""}`;
    throw new Flaw("wrong-type", `&${name} was declared elsewhere as ${earlier}`, naming(name, at));
  }
  globals.set(name, symbol);
  return { ...symbol, dimension };
}
