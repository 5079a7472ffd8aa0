import type { AssemblyMap, MappedStatement, MappedSymbol } from "./assembly-map.js";

/** Where a control section lies in storage. */
export interface Placement {
  readonly name: string;
  readonly assembledAddress: number;
  readonly address: number;
  readonly length: number;
}

export interface PlacedStatement {
  readonly assembly: AssemblyMap;
  readonly statement: MappedStatement;
  /** Of its first byte, in storage. */
  readonly address: number;
}

export interface PlacedSymbol {
  readonly assembly: AssemblyMap;
  readonly symbol: MappedSymbol;
  /** In storage. */
  readonly address: number;
}

/** A loaded section, with the part of an assembly that it came from. */
class PlacedSection {
  /** In order of address, and of the source where ORG makes them overlap. */
  readonly statements: PlacedStatement[];
  readonly symbols: PlacedSymbol[];
  /** The highest end of any statement up to each index, which bounds the search for one that covers an address. */
  private readonly reach: number[] = [];

  constructor(
    readonly placement: Placement,
    assembly: AssemblyMap,
    section: number,
  ) {
    const relocation = placement.address - placement.assembledAddress;
    this.statements = assembly.statements
      .filter((statement) => statement.section === section && statement.length > 0)
      .map((statement) => ({ assembly, statement, address: statement.address + relocation }))
      .sort(byAddress);
    this.symbols = assembly.symbols
      .filter((symbol) => symbol.section === section)
      .map((symbol) => ({ assembly, symbol, address: symbol.value + relocation }))
      .sort(byAddress);
    for (const { statement, address } of this.statements) {
      this.reach.push(Math.max(this.reach.at(-1) ?? 0, address + statement.length));
    }
  }

  holds(address: number): boolean {
    return address >= this.placement.address && address < this.placement.address + this.placement.length;
  }

  statementAt(address: number): PlacedStatement | undefined {
    for (let index = lastAtOrBelow(this.statements, address); this.reach[index] > address; index--) {
      const placed = this.statements[index];
      if (placed.address + placed.statement.length > address) return placed;
    }
    return undefined;
  }

  symbolAt(address: number, length?: number): PlacedSymbol | undefined {
    const nearest = this.symbols[lastAtOrBelow(this.symbols, address)];
    if (!nearest) return undefined;
    const equals = this.symbols.slice(lastAtOrBelow(this.symbols, nearest.address - 1) + 1);
    const labels = equals.filter((at) => at.address === nearest.address && at.symbol.name !== this.placement.name);
    return labels.find(({ symbol }) => symbol.length === length) ?? labels.at(-1) ?? nearest;
  }
}

/** Leads from addresses in storage back to the source, and from symbols to storage. */
export class SourceMap {
  private readonly sections: PlacedSection[] = [];

  /** `assemblies` come latest first, and are taken only until every section has been found in one. */
  constructor(assemblies: Iterable<AssemblyMap>, placements: readonly Placement[]) {
    const wanted = new Set(placements);
    if (wanted.size === 0) return;
    for (const assembly of assemblies) {
      for (const placement of wanted) {
        const section = assembly.sections.findIndex(
          ({ name, esdId, address, length }) =>
            esdId !== 0 &&
            name === placement.name &&
            address === placement.assembledAddress &&
            length === placement.length,
        );
        if (section < 0) continue;
        this.sections.push(new PlacedSection(placement, assembly, section));
        wanted.delete(placement);
      }
      if (wanted.size === 0) return;
    }
  }

  /** Every statement that takes up storage. */
  statements(): PlacedStatement[] {
    return this.sections.flatMap((section) => section.statements);
  }

  /** The statement that generated or reserved the byte at `address`. */
  statementAt(address: number): PlacedStatement | undefined {
    return this.sections.find((section) => section.holds(address))?.statementAt(address);
  }

  /** The nearest symbol at or before `address` in its section. Of several at one place, the one of that `length`. */
  symbolAt(address: number, length?: number): PlacedSymbol | undefined {
    return this.sections.find((section) => section.holds(address))?.symbolAt(address, length);
  }

  /** An address as a programmer would write it: TABLE, or TABLE+12. */
  nameAt(address: number, length?: number): string | undefined {
    const placed = this.symbolAt(address, length);
    return placed && withOffset(placed.symbol.name, address - placed.address);
  }

  /** A symbol that has a place in storage, so not an absolute one, nor a field of a dummy section. */
  symbolNamed(name: string): PlacedSymbol | undefined {
    const wanted = name.toUpperCase();
    for (const { symbols } of this.sections) {
      const found = symbols.find(({ symbol }) => symbol.name.toUpperCase() === wanted);
      if (found) return found;
    }
    return undefined;
  }

  /** For suggesting the symbol that was meant. */
  symbolNames(): string[] {
    return this.sections.flatMap(({ symbols }) => symbols.map(({ symbol }) => symbol.name));
  }
}

function withOffset(name: string, offset: number): string {
  return offset === 0 ? name : `${name}${offset > 0 ? "+" : ""}${offset}`;
}

function byAddress(a: { address: number }, b: { address: number }): number {
  return a.address - b.address;
}

/** -1 if every item lies above `address`. */
function lastAtOrBelow(sorted: readonly { address: number }[], address: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
