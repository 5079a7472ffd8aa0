import { type Position, Refusal, type Reporter, type Severity } from "../diagnostics/diagnostic.js";
import { hex, roundUp } from "../media/bytes.js";
import type { EntryRequest, LinkedProgram, LinkedSection, LinkedSymbol } from "./linked-program.js";
import { damaged } from "./object-deck.js";
import type { DeckItem, LoaderControl, ModuleSymbol, ObjectModule } from "./object-module.js";
import { type PlacedModule, relocate } from "./relocate.js";
import { type ModuleSection, sectionAt, sectionsOf, sectionTitle } from "./sections.js";
import { SymbolTable } from "./symbol-table.js";

const DOUBLEWORD = 8;
const STORAGE_SIZE = 0x1000000;

export interface LinkOptions {
  /** Where loading begins. Without it, a section goes to its assembled address unless that has been passed. */
  readonly origin?: number;
  /** What a byte holds if no card loads it. */
  readonly fill?: number;
  readonly entry?: EntryRequest;
  /** Automatic call: the library member of a name. */
  readonly call?: (name: string) => readonly DeckItem[] | undefined;
  /** How serious an unresolved reference is, and what to try. */
  readonly unresolved: { readonly severity: Severity; readonly hint: string };
  readonly report: Reporter;
}

/** Places the modules' sections, resolves their external names and relocates their address constants. */
export function link(items: readonly DeckItem[], options: LinkOptions): LinkedProgram {
  const linker = new Linker(options);
  linker.add(items, false);
  linker.callLibrary();
  return linker.finish();
}

class Linker {
  private readonly symbols: SymbolTable;
  private readonly modules: PlacedModule[] = [];
  private readonly sections: LinkedSection[] = [];
  /** What ICS cards have set aside, by name, until the section's own deck comes. */
  private readonly reserved = new Map<string, LinkedSection>();
  private counter: number;
  private keepsAssembledAddresses: boolean;
  private entryRequest: EntryRequest | undefined;
  private entryFromEnd: (() => number) | undefined;

  constructor(private readonly options: LinkOptions) {
    this.symbols = new SymbolTable(options.report);
    this.counter = options.origin ?? 0;
    this.keepsAssembledAddresses = options.origin === undefined;
    this.entryRequest = options.entry;
  }

  add(items: readonly DeckItem[], called: boolean): void {
    for (const item of items) {
      if (item.type === "module") this.addModule(item, called);
      else if (item.type !== "other") this.obey(item);
    }
  }

  /** The loop also reaches the references that the called members add. */
  callLibrary(): void {
    for (const reference of this.symbols.references.values()) {
      if (reference.type === "ER" && !this.symbols.isResolved(reference)) {
        this.add(this.options.call?.(reference.name) ?? [], true);
      }
    }
  }

  finish(): LinkedProgram {
    const { sections } = this;
    if (sections.length === 0) {
      throw new Refusal("nothing-to-load", "there is no control section to load", {
        hint: "SYSLIN must hold an object deck; check that the assembly before this step punched one",
      });
    }
    const commons = this.placeCommons();
    const areas = [...sections, ...commons].sort((a, b) => a.address - b.address);
    this.checkOverlaps(areas.filter(({ length }) => length > 0));
    const pseudoRegisters = [...this.symbols.pseudoRegisters.values()];
    const pseudoLength = layOutPseudoRegisters(pseudoRegisters);
    const references = [...this.symbols.references.values()];
    const unresolved = this.resolve(references);
    const start = areas[0].address;
    const end = areas.reduce((highest, { address, length }) => Math.max(highest, address + length), 0);
    const storage = new Uint8Array(end).fill(this.options.fill ?? 0, start);
    const constants = this.modules.flatMap((module) => relocate(module, storage, pseudoLength, this.options.report));
    const entry = this.entryPoint();
    return { storage, start, end, entry, sections, commons, pseudoRegisters, references, unresolved, constants };
  }

  private obey(card: LoaderControl): void {
    if (card.type === "SLC") {
      this.counter = card.address + (card.name === "" ? 0 : this.addressOf(card));
      this.keepsAssembledAddresses = false;
    } else if (card.type === "LDT") {
      if (card.name !== "") this.entryRequest ??= card;
    } else if (!this.symbols.isDuplicate(card.name, card.at)) {
      this.reserved.set(card.name, this.newSection({ ...card, type: "SD", esdId: 0, address: 0 }, card.length, false));
    }
  }

  private addModule(module: ObjectModule, called: boolean): void {
    const own = sectionsOf(module, (name) => this.reserved.get(name)?.length ?? 0, this.options.report);
    const placed: PlacedModule = { module, sections: new Map(), targets: new Map() };
    for (const [esdId, section] of own) this.addSection(placed, esdId, section, called);
    for (const symbol of module.symbols) {
      const { type, esdId, address } = symbol;
      if (type === "LD") this.addLabel(placed, symbol);
      else if (type !== "SD" && type !== "PC") {
        placed.targets.set(esdId, { symbol: this.symbols.share(type, symbol), assumed: address });
      }
    }
    this.modules.push(placed);
    if (!called) this.entryFromEnd ??= this.entryOn(placed, own);
  }

  private addSection(placed: PlacedModule, esdId: number, own: ModuleSection, called: boolean): void {
    const { symbol, length, text } = own;
    const assumed = symbol.address;
    const reserved = this.reserved.get(symbol.name);
    if (!reserved && this.symbols.isDuplicate(symbol.name, symbol.at)) {
      placed.targets.set(esdId, { symbol: this.symbols.share("ER", symbol), assumed });
      return;
    }
    this.reserved.delete(symbol.name);
    const section = reserved ? this.takeUp(reserved, own) : this.newSection(symbol, length, called);
    section.assembledAddress = symbol.assembledAddress ?? assumed;
    placed.sections.set(esdId, { section, text, shift: section.address - assumed });
    placed.targets.set(esdId, { symbol: section, assumed });
  }

  /** A section that nothing has been placed behind may outgrow its ICS card, or move up to its assembled address. */
  private takeUp(reserved: LinkedSection, { symbol, length }: ModuleSection): LinkedSection {
    if (reserved !== this.sections.at(-1)) return Object.assign(reserved, { length });
    this.sections.pop();
    this.symbols.forget(symbol.name);
    this.counter = reserved.address;
    return this.newSection(symbol, length, false);
  }

  private newSection(symbol: ModuleSymbol, length: number, called: boolean): LinkedSection {
    const { name, at } = symbol;
    if (this.keepsAssembledAddresses) this.counter = Math.max(this.counter, symbol.address);
    // The shift must be whole doublewords, or the section's contents would leave their boundaries.
    const skew = symbol.address % DOUBLEWORD;
    const address = this.allocate(roundUp(this.counter - skew, DOUBLEWORD) + skew, length, name, at);
    const type = name === "" ? "PC" : "SD";
    const section: LinkedSection = { type, name, address, length, at, assembledAddress: 0, labels: [], called };
    this.sections.push(section);
    this.symbols.define(name, address, at);
    return section;
  }

  private allocate(address: number, length: number, name: string, at: Position): number {
    this.counter = address + length;
    if (this.counter <= STORAGE_SIZE) return address;
    const message = `${sectionTitle(name)}, ${length} bytes from ${hex(address, 6)}, runs past the last address, FFFFFF`;
    throw new Refusal("program-too-large", message, { ...at, hint: "load it lower, or reserve less storage" });
  }

  private addLabel({ sections, targets }: PlacedModule, { name, esdId, address, at }: ModuleSymbol): void {
    const owner = sections.get(esdId);
    if (!targets.has(esdId)) throw damaged(at, `entry point ${name} is in ESDID ${esdId}, which is no control section`);
    if (!owner || this.symbols.addressOf(name) === address + owner.shift) return;
    this.symbols.define(name, address + owner.shift, at);
    owner.section.labels.push({ name, address: address + owner.shift });
  }

  /** A control section of a common area's name is that area, and gives it its first contents. */
  private placeCommons(): LinkedSymbol[] {
    const commons = [...this.symbols.commons.values()];
    for (const common of commons) {
      const { name, length, at } = common;
      common.address =
        this.symbols.addressOf(name) ?? this.allocate(roundUp(this.counter, DOUBLEWORD), length, name, at);
    }
    return commons.filter(({ name }) => this.symbols.addressOf(name) === undefined);
  }

  private checkOverlaps(areas: readonly LinkedSymbol[]): void {
    for (const [index, { name, address, at }] of areas.entries()) {
      const before = areas[index - 1];
      if (!before || before.address + before.length <= address) continue;
      const message = `${sectionTitle(name)} at ${hex(address, 6)} overlays ${sectionTitle(before.name)}`;
      const hint = `that one ends at ${hex(before.address + before.length - 1, 6)}; check the SLC and ICS cards`;
      this.options.report({ ...at, severity: "warning", code: "sections-overlap", message, hint });
    }
  }

  private resolve(references: readonly LinkedSymbol[]): LinkedSymbol[] {
    const { symbols, options } = this;
    for (const reference of references) {
      reference.address = symbols.addressOf(reference.name) ?? symbols.commons.get(reference.name)?.address ?? 0;
    }
    const unresolved = references.filter((reference) => !symbols.isResolved(reference));
    const { severity, hint } = options.unresolved;
    for (const { name, at } of unresolved.filter(({ type }) => type === "ER")) {
      const message = `no deck defines the external name ${name}`;
      options.report({ ...at, severity, code: "unresolved-name", message, hint: symbols.suggest(name, hint) });
    }
    return unresolved;
  }

  /** Its value must wait until every name is known. */
  private entryOn({ module, targets }: PlacedModule, own: Map<number, ModuleSection>): (() => number) | undefined {
    if (!module.end) return undefined;
    const { entry, entryName, at } = module.end;
    if (entryName) return () => this.addressOf({ name: entryName, at });
    if (!entry) return undefined;
    const isAbsolute = entry.esdId === 0 || module.symbols.length === 0;
    const target = targets.get(isAbsolute ? (sectionAt(own, entry.address)?.symbol.esdId ?? 0) : entry.esdId);
    if (!target) throw damaged(at, `the entry point is in ESDID ${entry.esdId}, which the deck does not have`);
    return () => (target.symbol.address + entry.address - target.assumed) & (STORAGE_SIZE - 1);
  }

  private entryPoint(): number {
    if (this.entryRequest) return this.addressOf(this.entryRequest);
    const loaded = this.modules.flatMap(({ sections }) => [...sections.values()]);
    return this.entryFromEnd?.() ?? (loaded.find(({ text }) => text.length > 0)?.section ?? this.sections[0]).address;
  }

  private addressOf({ name, at }: EntryRequest): number {
    const address = this.symbols.addressOf(name);
    if (address !== undefined) return address;
    throw new Refusal("unresolved-name", `no deck loaded so far defines ${name}`, {
      ...at,
      hint: this.symbols.suggest(name, "it must be the name of a control section, or be named by an ENTRY statement"),
    });
  }
}

/** Returns their total length. */
function layOutPseudoRegisters(registers: readonly LinkedSymbol[]): number {
  return registers.reduce((offset, register) => {
    register.address = roundUp(offset, (register.alignment ?? 0) + 1);
    return register.address + register.length;
  }, 0);
}
