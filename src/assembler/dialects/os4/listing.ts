import type { Dialect, Listing, ListingContext, Message } from "../../full/dialect.js";
import type { Assembled } from "../../full/second/assembly.js";
import { PrintControl } from "../../full/second/print-control.js";
import type { TextRecord } from "../../full/text/reader.js";
import { compareEbcdic } from "../../macro/fields.js";
import { CrossReference, ESD_HEADING, esdLines, XREF_HEADING } from "../dictionaries.js";
import { Pages } from "../pages.js";
import { listStatement, SOURCE_HEADING } from "../source-lines.js";
import { ACADEMIC } from "./flags.js";
import type { Os4Options } from "./options.js";

const BODY_LINES = 56;
const FLAG_COLUMNS = 7;

/** The manual shows no listing. It says only that flags stand to the left of the address, so the rest is laid out as OS's. */
export class Os4Listing implements Listing {
  readonly crossReferences: boolean;
  private readonly pages = new Pages(BODY_LINES, () => undefined);
  private readonly control = new PrintControl();
  private readonly references = new CrossReference();
  private readonly flagged = new Map<string, { message: Message; statements: Set<number> }>();
  private title = "";
  private isInProc = false;

  constructor(
    private readonly context: ListingContext,
    private readonly options: Os4Options,
    private readonly message: Dialect["message"],
  ) {
    this.crossReferences = options.lists.includes("C");
    this.begin(`FLAGS  ${SOURCE_HEADING}`);
  }

  statement(assembled: Assembled): number {
    const { pages, control } = this;
    const { record, faults, words } = assembled;
    const { lists } = this.options;
    if (this.crossReferences) this.references.add(assembled);
    const messages = faults
      .flatMap((fault) => this.message(fault) ?? [])
      .filter(({ severity }) => severity !== ACADEMIC || !lists.includes("W"));
    for (const message of messages.filter(({ severity }) => severity > 0)) {
      const entry = this.flagged.get(message.code) ?? { message, statements: new Set() };
      this.flagged.set(message.code, entry);
      entry.statements.add(record.number);
    }
    const wasOn = control.isOn;
    if (words) control.obey(assembled);
    if (record.type === "title") this.title = words?.[0] ?? this.title;
    const isHidden = this.isDefinition(record) && !lists.includes("P");
    if (lists.includes("N")) return -1;
    if (messages.length === 0) {
      if (isHidden || !(control.shows(assembled) || (wasOn && record.type === "print"))) return -1;
      if (record.type === "title" || record.type === "eject" || record.type === "space") {
        pages.space(record.type === "space" ? (assembled.value ?? 1) : Infinity);
        return -1;
      }
    }
    const flags = [...new Set(messages.map(({ code }) => code))].join("");
    return listStatement(pages, assembled, control.showsData, flags.slice(0, FLAG_COLUMNS - 1).padEnd(FLAG_COLUMNS));
  }

  finish(): Uint8Array {
    const { table } = this.context;
    if (this.options.lists.includes("N")) return this.pages.out.contents();
    this.part(ESD_HEADING, "EXTERNAL SYMBOL DICTIONARY", esdLines(table));
    if (this.crossReferences) this.part(XREF_HEADING, "CROSS-REFERENCE", this.references.lines(table));
    const entries = [...this.flagged.values()].sort((a, b) => compareEbcdic(a.message.code, b.message.code));
    const count = new Set(entries.flatMap(({ statements }) => [...statements])).size;
    const lines = entries.flatMap(({ message: { code, text }, statements }) =>
      [...statements].map((number) => `${code.padEnd(6)}${String(number).padStart(6)}  ${text}`),
    );
    this.part(count > 0 ? "FLAG    STMT  MEANING" : "", "FLAGS", [
      ...lines,
      "",
      `STATEMENTS FLAGGED: ${count || "NONE"}`,
    ]);
    return this.pages.out.contents();
  }

  private isDefinition(record: TextRecord): boolean {
    if (record.type !== "listed" || record.depth > 0) return false;
    const operation = /^(?!\*)\S*\s+(\S+)/.exec(record.cards()[0])?.[1].toUpperCase();
    const wasInProc = this.isInProc;
    this.isInProc = operation === "PROC" || (wasInProc && operation !== "END");
    return wasInProc || this.isInProc;
  }

  private part(columns: string, title: string, lines: Iterable<string>): void {
    this.title = title;
    this.begin(columns);
    for (const line of lines) this.pages.print(line);
  }

  private begin(columns: string): void {
    const { table, date } = this.context;
    const { version } = this.options;
    const name = table.allSections().find(({ kind }) => kind === "control")?.name || "ASMOBJ00";
    const stamp = `DECKFLOW OS/4  ${date.toISOString().slice(0, 16).replace("T", " ")}`;
    this.pages.eject();
    this.pages.heading = (out, page) => {
      out
        .text(2, `${name.padEnd(8)} ${version.slice(0, 2)}/${version.slice(2)}`)
        .text(18, this.title)
        .text(120, "PAGE")
        .number(129, page)
        .print("1");
      out.text(2, columns).text(99, stamp).print("0");
      out.print();
    };
  }
}
