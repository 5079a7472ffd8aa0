import type { MacroCall } from "../../../statement.js";
import type { BasicHost, BasicValue } from "./basic-expression.js";
import { type Proc, plainName, subfields } from "./definitions.js";

/** The source code, or one call of a proc: the variable symbols that can be seen there. */
export class Level {
  readonly locals = new Map<string, BasicValue>();
  /** The label of the call, its keywords and the system variables. SET cannot change them. */
  readonly given = new Map<string, string>();
  /** The name of the positional paraforms. */
  parameters = "";
  /** NAME's operand, then the positional parameters, then the keywords. */
  subfields: readonly string[] = [];
  positionalCount = 0;

  constructor(
    readonly globals: Map<string, BasicValue>,
    readonly host: BasicHost,
    readonly depth: number,
    readonly call?: MacroCall,
  ) {}

  /** The table that holds a set symbol, if it has been declared. */
  home(name: string): Map<string, BasicValue> | undefined {
    return this.locals.has(name) ? this.locals : this.globals.has(name) ? this.globals : undefined;
  }

  has(name: string): boolean {
    return name === this.parameters || this.given.has(name) || this.home(name) !== undefined;
  }

  /** Takes a call's parameters. Returns what is wrong with them. */
  receive(proc: Proc, label: string, operand: string): string | undefined {
    const keywords = new Map(proc.keywords);
    const positionals: string[] = [];
    let problem: string | undefined;
    for (const subfield of subfields(operand)) {
      const [, key, value = ""] = /^([A-Z$#@][\w$#@]*)=(.*)/i.exec(subfield) ?? [];
      if (key === undefined) positionals.push(subfield);
      else if (keywords.has(plainName(key))) keywords.set(plainName(key), value);
      else problem = `${key} is not a keyword of this proc`;
    }
    // The count only matters where keywords are numbered after it.
    const count = keywords.size > 0 ? proc.positionals : Math.max(proc.positionals, positionals.length);
    if (positionals.length > count) problem = `this proc takes ${count} positional parameters at most`;
    this.parameters = proc.parameters;
    this.positionalCount = positionals.length;
    this.subfields = [
      proc.fixed,
      ...Array.from({ length: count }, (_, at) => positionals[at] ?? ""),
      ...keywords.values(),
    ];
    for (const [name, value] of keywords) this.given.set(name, value);
    if (proc.label !== "") this.given.set(proc.label, label);
    return problem;
  }
}

/** A parameter that is not a sublist is a list of one. */
export function sublist(parameter: string): string[] {
  const inside = /^\((.*)\)$/.exec(parameter)?.[1];
  const isWhole = inside !== undefined && subfields(`(${inside},)`).length === 1 && !/^[^(]*\)/.test(inside);
  return subfields(isWhole ? inside : parameter);
}
