import type { AssemblyMap, MappedStatement } from "../../diagnostics/assembly-map.js";
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import type { MediaFile } from "../../media/media-file.js";
import { chooseDialect } from "../dialects/dialects.js";
import { splitFields } from "../macro/fields.js";
import { openAssembly } from "./open.js";
import { Assembly } from "./second/assembly.js";

const STATEMENT_TYPES: Readonly<Record<string, MappedStatement["type"]>> = {
  ...{ instruction: "instruction", cnop: "instruction" },
  ...{ constant: "data", storage: "data", literal: "data", ccw: "data" },
};

/** Replays Phase II. `files` are the whole names of the source files, where they are known. */
export function mapFullAssembly(textFile: MediaFile, symbolFile: MediaFile, files?: readonly string[]): AssemblyMap {
  const { text, symbols } = openAssembly(textFile, symbolFile);
  const { table, cardOf } = symbols;
  const dialect = chooseDialect(text.dialect, text.options);
  const assembly = new Assembly(text, table, dialect, { limits: DEFAULT_LIMITS, report: () => undefined, files });
  const listing = dialect.listing({ table, version: "", date: new Date(0), elapsed: () => 0 });
  const statements: MappedStatement[] = [];
  const callIndexes: number[] = [];
  const placed = (number: number): number =>
    ["control", "dummy", "common"].includes(table.sections[number]?.kind) ? number - 1 : -1;
  assembly.run(true, (assembled) => {
    const { record, location, uses = [] } = assembled;
    const listingLine = listing.statement(assembled);
    const [card = ""] = record.cards();
    const source = record.depth > 0 ? (assembly.calls[0] ?? record) : record;
    const call = assembly.calls[record.depth - 1];
    if (record.type === "call") callIndexes[record.depth] = statements.length;
    statements.push({
      number: record.number,
      file: assembly.fileOf(source),
      line: source.line,
      card,
      operation: record.type === "literal" ? "" : splitFields([card], card.slice(0, 71), 0, "", 0, undefined).operation,
      type: STATEMENT_TYPES[record.type] ?? "other",
      generatedBy: call && { call: callIndexes[record.depth - 1], macro: call.operands().text() },
      section: placed(record.section),
      address: location,
      length: record.length,
      record: record.index,
      listingLine,
      defines: record.label > 0 ? record.label - 1 : undefined,
      uses: [...new Set(uses)].map((position) => position - 1),
    });
  });
  return {
    dialect: text.dialect,
    sections: table.allSections().map(({ name, kind, esdId, origin, length }) => ({
      name,
      esdId: kind === "control" || kind === "common" ? esdId : 0,
      address: origin,
      length,
    })),
    statements,
    symbols: table.allSymbols().map(({ name, section, value, length, type, position }) => ({
      name,
      section: placed(section),
      value,
      length,
      type,
      card: cardOf[position],
    })),
  };
}
