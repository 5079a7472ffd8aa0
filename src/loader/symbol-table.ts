import type { Position, Reporter } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import type { LinkedSymbol } from "./linked-program.js";
import type { ModuleSymbol, OnCard } from "./object-module.js";

interface Definition extends OnCard {
  readonly address: number;
}

/** Suggestions compare a name with every other, so only the first few faults get one. */
const SUGGESTIONS = 20;

/** The external names of a program: those that modules define, and those that they share or ask for. */
export class SymbolTable {
  private readonly definitions = new Map<string, Definition>();
  readonly commons = new Map<string, LinkedSymbol>();
  readonly pseudoRegisters = new Map<string, LinkedSymbol>();
  readonly references = new Map<string, LinkedSymbol>();
  private suggestions = 0;

  constructor(private readonly report: Reporter) {}

  addressOf(name: string): number | undefined {
    return this.definitions.get(name)?.address;
  }

  define(name: string, address: number, at: Position): void {
    if (name !== "" && !this.isDuplicate(name, at)) this.definitions.set(name, { address, at });
  }

  forget(name: string): void {
    this.definitions.delete(name);
  }

  /** The first definition of a name stands. */
  isDuplicate(name: string, at: Position): boolean {
    const first = this.definitions.get(name);
    if (!first) return false;
    this.report({
      ...at,
      severity: "warning",
      code: "duplicate-name",
      message: `${name} is defined twice, and this definition is ignored`,
      hint: "leave one of the decks out, or rename one of the two",
      notes: [{ ...first.at, message: `${name} was first defined here` }],
    });
    return true;
  }

  /** One symbol stands for every common area, pseudo-register or reference of a name. It is as long as the longest. */
  share(type: "CM" | "XD" | "ER" | "WX", { name, length, alignment, at }: ModuleSymbol): LinkedSymbol {
    const table = { CM: this.commons, XD: this.pseudoRegisters, ER: this.references, WX: this.references }[type];
    const shared = table.get(name) ?? { type, name, address: 0, length, alignment, at };
    table.set(name, shared);
    shared.length = Math.max(shared.length, length);
    if (type === "XD") shared.alignment = Math.max(shared.alignment ?? 0, alignment ?? 0);
    if (type === "ER") shared.type = type;
    return shared;
  }

  isResolved({ name }: LinkedSymbol): boolean {
    return this.definitions.has(name) || this.commons.has(name);
  }

  /** `otherwise` is the hint if no name is near. */
  suggest(name: string, otherwise: string): string {
    const meant = this.suggestions++ < SUGGESTIONS && nearest(name, this.definitions.keys());
    return meant ? `did you mean ${meant}?` : otherwise;
  }
}
