import { ABSOLUTE } from "../base-registers.js";

/** In the order of their codes on a section card. */
export const SECTION_KINDS = ["control", "dummy", "common", "external", "weak", "pseudo-register"] as const;
export type SectionKind = (typeof SECTION_KINDS)[number];

/** Anything that an address can be relative to. */
export interface Section {
  /** From 1. */
  readonly number: number;
  readonly name: string;
  readonly kind: SectionKind;
  /** 0 if it is not in the external symbol dictionary. */
  esdId: number;
  origin: number;
  length: number;
  boundary: number;
  /** Phase I's location counter, from the section's start. */
  location: number;
}

export interface AssemblySymbol {
  /** From 1, in order of first mention. The intermediate text names a symbol by this. */
  readonly position: number;
  readonly name: string;
  /** The number of the statement that defines it, or 0. */
  statement: number;
  section: number;
  /** In Phase I an address counts from the start of its section. The symbol deck has the origin added. */
  value: number;
  length: number;
  type: string;
  scale: number;
  isEntry: boolean;
  isLiteral: boolean;
}

export class SymbolTable {
  /** Position and number 0 mean none, so entry 0 of each of these is absent. */
  readonly symbols: AssemblySymbol[] = new Array(1);
  readonly sections: Section[] = new Array(1);
  private readonly byName = new Map<string, AssemblySymbol>();

  find(name: string): AssemblySymbol | undefined {
    return this.byName.get(name);
  }

  /** The symbol of that name, entered if this is its first mention. */
  mention(name: string): AssemblySymbol {
    let symbol = this.byName.get(name);
    if (!symbol) {
      symbol = this.add(name);
      this.byName.set(name, symbol);
    }
    return symbol;
  }

  /** An entry that cannot be found by name. */
  add(name: string): AssemblySymbol {
    const position = this.symbols.length;
    const symbol = {
      position,
      name,
      statement: 0,
      section: ABSOLUTE,
      value: 0,
      length: 1,
      type: "U",
      scale: 0,
      isEntry: false,
      isLiteral: false,
    };
    this.symbols.push(symbol);
    return symbol;
  }

  addSection(name: string, kind: SectionKind): Section {
    const section = {
      number: this.sections.length,
      name,
      kind,
      esdId: 0,
      origin: 0,
      length: 0,
      boundary: 8,
      location: 0,
    };
    this.sections.push(section);
    return section;
  }

  allSymbols(): AssemblySymbol[] {
    return this.symbols.slice(1);
  }

  allSections(): Section[] {
    return this.sections.slice(1);
  }

  definedNames(): string[] {
    return this.allSymbols().flatMap(({ name, statement, isLiteral }) => (statement > 0 && !isLiteral ? [name] : []));
  }
}
