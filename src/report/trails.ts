import type { AssemblyMap, MappedStatement } from "../diagnostics/assembly-map.js";
import type { Placement } from "../diagnostics/source-map.js";
import { hex, parseHex } from "../media/bytes.js";
import { getNumber } from "../media/layout.js";
import { cardType, dataLength, rldItems } from "../media/loader-cards.js";
import { OBJECT_CARD } from "../media/object-cards.js";
import { type DraftFile, ROW_BYTES } from "./files.js";
import type { Appearance, ReportStatement, Span, Stage } from "./model.js";

/** A statement that fills many cards or rows is followed through this many of them. */
const MOST_PLACES_IN_A_FILE = 8;

/** The files that one assembly's statements pass through, as indexes. */
export interface AssemblyFiles {
  readonly sources: readonly number[];
  readonly expanded?: number;
  readonly text: number;
  readonly symbols: number;
  readonly listing?: number;
  readonly object?: number;
}

/** Where the sections lie in a core image or in final storage. */
export interface StorageFile {
  readonly stage: "loaded" | "final";
  readonly file: number;
  readonly sections: readonly Placement[];
}

type DraftStatement = Omit<ReportStatement, "generates" | "appearances"> & {
  generates: number;
  appearances: Appearance[];
};

/** Follows each statement through the job's files, and links each record back to its statement. */
export class Trails {
  readonly statements: DraftStatement[] = [];
  private readonly firstOf = new Map<AssemblyMap, number>();
  private readonly indexes = new Map<MappedStatement, number>();
  private readonly byPosition = new Map<string, number>();

  constructor(private readonly files: readonly DraftFile[]) {}

  indexOf(statement: MappedStatement): number | undefined {
    return this.indexes.get(statement);
  }

  at(file: string, line: number): number | undefined {
    return this.byPosition.get(`${file}:${line}`);
  }

  addAssembly(map: AssemblyMap, files: AssemblyFiles): void {
    const first = this.statements.length;
    this.firstOf.set(map, first);
    let expandedAt = 0;
    for (const statement of map.statements) {
      const { number, file, line, card, generatedBy, record, listingLine, defines, uses } = statement;
      const index = this.statements.length;
      const position = `${file}:${line}`;
      const call = generatedBy && { call: first + generatedBy.call, macro: generatedBy.macro };
      this.statements.push({ number, position, card, generatedBy: call, generates: 0, appearances: [] });
      this.indexes.set(statement, index);
      if (!this.byPosition.has(position)) this.byPosition.set(position, index);
      for (let outer = call; outer && outer.call < index; outer = this.statements[outer.call].generatedBy)
        this.statements[outer.call].generates++;
      const source = files.sources.find((each) => this.holds(each, file, line));
      if (source !== undefined) this.link(index, "source", source, line - (this.files[source].file.firstLine ?? 1));
      if (files.expanded !== undefined) expandedAt = this.linkExpanded(index, files.expanded, expandedAt, card);
      this.link(index, "text", files.text, record);
      for (const symbol of defines === undefined ? uses : [defines, ...uses])
        this.linkSymbol(index, files.symbols, map.symbols[symbol], symbol === defines);
      if (files.listing !== undefined)
        this.link(index, "listing", files.listing, this.files[files.listing].rowOf.get(listingLine));
    }
    if (files.object !== undefined) this.linkObjectDeck(map, files.object);
  }

  addStorage(map: AssemblyMap, { stage, file, sections }: StorageFile): void {
    const shifts = map.sections.map(({ name, address, length }) => {
      const placed = sections.find(
        (each) => each.name === name && each.assembledAddress === address && each.length === length,
      );
      return placed && placed.address - address;
    });
    for (const statement of map.statements) {
      const shift = shifts[statement.section];
      if (shift === undefined) continue;
      const [start, end] = [statement.address + shift, statement.address + shift + statement.length];
      for (
        let at = start, rows = 0;
        at < end && rows < MOST_PLACES_IN_A_FILE;
        at += ROW_BYTES - (at % ROW_BYTES), rows++
      ) {
        const span = { offset: at % ROW_BYTES, length: Math.min(end - at, ROW_BYTES - (at % ROW_BYTES)) };
        this.link(
          this.indexes.get(statement) ?? 0,
          stage,
          file,
          this.files[file].rowOf.get(Math.floor(at / ROW_BYTES)),
          span,
        );
      }
    }
  }

  private holds(index: number, name: string, line: number): boolean {
    const { file, records } = this.files[index];
    const card = line - (file.firstLine ?? 1);
    return file.name === name && card >= 0 && card < records.length;
  }

  /** `leadsBack` is false for a record that the statement only refers to. */
  private link(
    statement: number,
    stage: Stage,
    file: number,
    record: number | undefined,
    span?: Span,
    note?: string,
    leadsBack = true,
  ): void {
    const found = record === undefined ? undefined : this.files[file].records[record];
    if (!found || record === undefined) return;
    this.statements[statement].appearances.push({ stage, file, record, span, note });
    if (leadsBack && (stage !== "source" || found.links.length === 0)) found.links.push({ statement, span });
  }

  /** The expanded deck has the statements in order, with what the macro processor obeyed turned into comments. */
  private linkExpanded(statement: number, file: number, from: number, card: string): number {
    const start = card.slice(0, 60).trim();
    const ahead = this.files[file].records
      .slice(from, from + 12)
      .findIndex(({ summary }) => start !== "" && summary.includes(start));
    if (ahead >= 0) this.link(statement, "expanded", file, from + ahead);
    return from + ahead + 1;
  }

  private linkSymbol(
    statement: number,
    file: number,
    { name, card }: AssemblyMap["symbols"][number],
    defines: boolean,
  ): void {
    const field = this.files[file].records[card]?.fields.find(
      ({ value, meaning }) => value === name || meaning === name,
    );
    const span = field && {
      offset: field.offset,
      length: Math.min(field.length, field.meaning === name ? field.length : name.length),
    };
    this.link(statement, "symbol", file, card, span, `${defines ? "defines" : "uses"} ${name}`, defines);
  }

  private linkObjectDeck(map: AssemblyMap, file: number): void {
    const owners = new Map<number, number>();
    for (const statement of map.statements) {
      const isPunched =
        statement.type !== "other" && statement.operation !== "DS" && (map.sections[statement.section]?.esdId ?? 0) > 0;
      for (let at = 0; isPunched && at < Math.min(statement.length, 448); at++)
        owners.set(statement.address + at, this.indexes.get(statement) ?? 0);
    }
    for (const [record, { hex: digits }] of this.files[file].records.entries()) {
      const card = parseHex(digits);
      for (const { address, offset, length } of cardType(card) === "RLD" ? rldItems(card) : []) {
        const owner = owners.get(address);
        if (owner !== undefined)
          this.link(
            owner,
            "rld",
            file,
            record,
            { offset, length: 4 },
            `relocates ${length} bytes at ${hex(address, 6)}`,
          );
      }
      const [address, count] =
        cardType(card) === "TXT" ? [getNumber(card, OBJECT_CARD.address), dataLength(card)] : [0, 0];
      for (let at = 0, length = 1; at < count; at += length) {
        const owner = owners.get(address + at);
        for (length = 1; at + length < count && owners.get(address + at + length) === owner; ) length++;
        if (owner !== undefined)
          this.link(owner, "txt", file, record, { offset: OBJECT_CARD.data.offset + at, length });
      }
    }
  }
}
