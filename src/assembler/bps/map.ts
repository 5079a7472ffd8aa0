import type { AssemblyMap, MappedStatement } from "../../diagnostics/assembly-map.js";
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import type { MediaFile } from "../../media/media-file.js";
import { readBpsText, recordsOf, sourceOf } from "./media.js";
import { type CardRun, fieldsOf, placesOf } from "./places.js";
import { PhaseTwo } from "./second/phase-two.js";
import { BpsSymbols, HIGHEST_LOCATION, nameOf, OWN_SECTION } from "./symbol-table.js";
import { directiveOf } from "./text.js";

export function mapBpsAssembly(text: MediaFile, symbolFile: MediaFile, origin?: readonly CardRun[]): AssemblyMap {
  const { records } = readBpsText([text]);
  const symbols = BpsSymbols.fromCards(symbolFile.name, recordsOf(symbolFile));
  const phase = new PhaseTwo(symbols, symbolFile.name, DEFAULT_LIMITS);
  const places = placesOf(records, origin);
  const entries = symbols.used().filter(({ position }) => position > HIGHEST_LOCATION);
  const indexes = new Map(entries.map((entry, index) => [entry, index]));
  const types = new Map<number | undefined, string>();
  const statements = records.map((record, index): MappedStatement => {
    const { location, length, listingLine, uses } = phase.assemble(record);
    const { label, operation, text: card, operandAt } = fieldsOf(record);
    const directive = directiveOf(record.bytes);
    const type = length === 0 ? "other" : directive && directive !== "CNOP" ? "data" : "instruction";
    const entry = label === "" ? undefined : symbols.lookUp(label, false);
    const defines = entry && indexes.get(entry);
    types.set(
      defines,
      type === "instruction" ? "I" : (/^D[CS]$/.test(operation) && /[A-Z]/.exec(card.slice(operandAt))?.[0]) || "U",
    );
    return {
      ...{ ...places[index], number: index + 1, card: sourceOf(record), operation, type },
      ...{ section: 0, address: location, length, record: record.index, listingLine, defines },
      uses: [...new Set(uses)].flatMap((used) => indexes.get(used) ?? []),
    };
  });
  const { name, address } = phase.deck.start;
  return {
    dialect: "bps",
    sections: [{ name, esdId: OWN_SECTION, address, length: symbols.reserved(HIGHEST_LOCATION).value - address }],
    statements,
    symbols: entries.map((entry, index) => ({
      ...{ name: nameOf(entry), section: entry.isDefined && entry.relocation === OWN_SECTION ? 0 : -1 },
      ...{ value: entry.value, length: entry.length, type: types.get(index) ?? "U", card: entry.card ?? 0 },
    })),
  };
}
