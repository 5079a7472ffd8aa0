import type { Reporter } from "../diagnostics/diagnostic.js";
import { hex } from "../media/bytes.js";
import { damaged } from "./object-deck.js";
import type { ModuleSymbol, ObjectModule, Text } from "./object-module.js";

/** A section as its module has it, with all the text that belongs to it. */
export interface ModuleSection {
  readonly symbol: ModuleSymbol;
  length: number;
  readonly text: Text[];
}

/**
 * Sorts a module's text into its sections, by ESDID. `leastLength` is what an ICS card gave a section.
 * A deck with no ESD cards is one unnamed section that spans its text.
 */
export function sectionsOf(
  module: ObjectModule,
  leastLength: (name: string) => number,
  report: Reporter,
): Map<number, ModuleSection> {
  const sections = new Map<number, ModuleSection>();
  for (const symbol of module.symbols) {
    if (symbol.type !== "SD" && symbol.type !== "PC") continue;
    const length = Math.max(symbol.length || (module.end?.length ?? 0), leastLength(symbol.name));
    sections.set(symbol.esdId, { symbol, length, text: [] });
  }
  if (module.symbols.length === 0 && module.text.length > 0) return new Map([[1, absoluteSection(module)]]);
  const commons = new Set(module.symbols.flatMap(({ type, esdId }) => (type === "CM" ? [esdId] : [])));
  for (const text of module.text.filter(({ esdId }) => !commons.has(esdId))) {
    const section = text.esdId === 0 ? sectionAt(sections, text.address) : sections.get(text.esdId);
    if (!section) throw damaged(text.at, `this card's text is for ESDID ${text.esdId}, which is no control section`);
    addText(section, text, report);
  }
  return sections;
}

/** The last section that begins at or before an assembled address. */
export function sectionAt(sections: ReadonlyMap<number, ModuleSection>, address: number): ModuleSection | undefined {
  const all = [...sections.values()];
  return all.findLast(({ symbol }) => symbol.address <= address) ?? all[0];
}

export function sectionTitle(name: string): string {
  return name === "" ? "the unnamed section" : `section ${name}`;
}

function absoluteSection({ text, at }: ObjectModule): ModuleSection {
  const address = text.reduce((lowest, card) => Math.min(lowest, card.address), Infinity);
  const length = text.reduce((end, card) => Math.max(end, card.address + card.bytes.length), 0) - address;
  return { symbol: { type: "PC", name: "", esdId: 1, address, length, at }, length, text };
}

function addText(section: ModuleSection, text: Text, report: Reporter): void {
  const { name, address, length } = section.symbol;
  const needed = text.address + text.bytes.length - address;
  const where = `text at ${hex(text.address, 6)} lies outside ${sectionTitle(name)}`;
  const message = `${where}, which is X'${hex(section.length, 6)}' bytes from ${hex(address, 6)}`;
  if (text.address < address) {
    report({ ...text.at, severity: "error", code: "outside-section", message, hint: "use the listing's address" });
    return;
  }
  if (needed > section.length && length > 0) {
    const hint = "the section was lengthened to hold it; an ICS card before the deck makes room for a patch";
    report({ ...text.at, severity: "warning", code: "outside-section", message, hint });
  }
  section.length = Math.max(section.length, needed);
  section.text.push(text);
}
