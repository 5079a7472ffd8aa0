import { roundUp } from "../../../media/bytes.js";
import { Flaw } from "../../macro/faults.js";
import type { AssemblySymbol, Section, SectionKind, SymbolTable } from "../symbol-table.js";

const MOST_SECTIONS = 0x7fff;

/** The sections and external names of an assembly, as Phase I meets them. */
export class Sections {
  current: Section | undefined = undefined;
  /** The control section that was last begun or resumed. */
  latestControl: Section | undefined = undefined;
  /** The names in Q constants. A dummy section among them becomes a pseudo-register. */
  readonly offsetsWanted: AssemblySymbol[] = [];
  /** START's operand. */
  firstOrigin = 0;
  private readonly byName = new Map<string, Section>();

  constructor(private readonly table: SymbolTable) {}

  find(name: string, kind: SectionKind): Section | undefined {
    return this.byName.get(`${kind} ${name}`);
  }

  add(name: string, kind: SectionKind): Section {
    if (this.table.sections.length > MOST_SECTIONS) {
      throw new Flaw("too-large", `an assembly may have ${MOST_SECTIONS} sections and external names at most`);
    }
    const section = this.table.addSection(name, kind);
    this.byName.set(`${kind} ${name}`, section);
    return section;
  }

  enter(section: Section): Section {
    this.current = section;
    if (section.kind === "control") this.latestControl = section;
    return section;
  }

  firstControl(): Section | undefined {
    return this.table.allSections().find(({ kind }) => kind === "control");
  }

  /** The external reference that a V constant makes. */
  reference(name: string): Section {
    return this.find(name, "external") ?? this.find(name, "weak") ?? this.add(name, "external");
  }

  /** Gives each section its origin and ESDID, and turns the symbols' offsets into addresses. Returns the end. */
  place(): number {
    const { table } = this;
    const exported = new Set(this.offsetsWanted.map(({ section }) => section));
    let next = this.firstOrigin;
    let esdId = 0;
    for (const section of table.allSections()) {
      if (section.kind !== "dummy" || exported.has(section.number)) section.esdId = ++esdId;
      if (section.kind !== "control") continue;
      section.origin = roundUp(next, 8);
      next = section.origin + section.length;
    }
    for (const symbol of table.allSymbols()) symbol.value += table.sections[symbol.section]?.origin ?? 0;
    return next;
  }
}
