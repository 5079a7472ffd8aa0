import type { Reporter } from "../diagnostics/diagnostic.js";
import { hex, readNumber, writeNumber } from "../media/bytes.js";
import type { LinkedConstant, LinkedSection, LinkedSymbol } from "./linked-program.js";
import { damaged } from "./object-deck.js";
import type { ObjectModule, Text } from "./object-module.js";

/** A module whose ESDIDs have been given their meanings in the whole program. */
export interface PlacedModule {
  readonly module: ObjectModule;
  /** Those that were loaded, so not duplicates. `shift` leads from the module's addresses to storage. */
  readonly sections: Map<number, { section: LinkedSection; text: readonly Text[]; shift: number }>;
  /** `assumed` is the value of the symbol that the text already includes. */
  readonly targets: Map<number, { symbol: LinkedSymbol; assumed: number }>;
}

/** Copies a module's text to storage and adjusts its address constants. */
export function relocate(
  { module, sections, targets }: PlacedModule,
  storage: Uint8Array,
  pseudoRegisterLength: number,
  report: Reporter,
): LinkedConstant[] {
  for (const { text, shift } of sections.values()) {
    for (const { address, bytes } of text) storage.set(bytes, address + shift);
  }
  for (const { esdId, address, bytes, at } of module.text) {
    const common = targets.get(esdId)?.symbol;
    if (common?.type !== "CM") continue;
    if (address + bytes.length > common.length) throw damaged(at, "this card's text lies outside its common area");
    storage.set(bytes, common.address + address);
  }
  const constants: LinkedConstant[] = [];
  for (const { relocation, position, address: assembled, length, type, subtract, at } of module.relocations) {
    const target = targets.get(relocation);
    const unknown = !targets.has(position) ? position : target || type === "CXD" ? undefined : relocation;
    if (unknown !== undefined) throw damaged(at, `an RLD item names ESDID ${unknown}, which the deck does not have`);
    const owner = sections.get(position);
    if (!owner) continue;
    const { section, shift } = owner;
    const address = assembled + shift;
    if (address < section.address || address + length > section.address + section.length) {
      throw damaged(at, `the RLD item for ${hex(assembled, 6)} lies outside its section`);
    }
    const adjustment = target && type !== "CXD" ? target.symbol.address - target.assumed : undefined;
    const old = readNumber(storage, address, length);
    const value = adjustment === undefined ? pseudoRegisterLength : old + (subtract ? -adjustment : adjustment);
    writeNumber(storage, address, length, value);
    if (length < 3 && target && target.symbol.address >= 256 ** length) {
      const message = `the ${length}-byte address constant at ${hex(assembled, 6)} cannot hold ${hex(value, 6)}`;
      const hint = "use a constant of three or four bytes, or load the program lower";
      report({ ...at, severity: "warning", code: "constant-too-short", message, hint });
    }
    constants.push({ address, length, type, subtract, section, target: target?.symbol });
  }
  return constants;
}
