import type { PrintFile } from "../../../media/print-file.js";
import type { Dialect, Listing, ListingContext, Message } from "../../full/dialect.js";
import type { Assembled, Assembly } from "../../full/second/assembly.js";
import { PrintControl } from "../../full/second/print-control.js";
import { CrossReference, ESD_HEADING, esdLines, RLD_HEADING, rldLines, XREF_HEADING } from "../dictionaries.js";
import { Pages } from "../pages.js";
import { listStatement, SOURCE_HEADING } from "../source-lines.js";
import type { OsOptions } from "./options.js";

const HEADING_LINES = 4;

/** Laid out as Assembler XF's: the dictionary of external symbols, the source, relocations, cross-reference and diagnostics. */
export class OsListing implements Listing {
  readonly crossReferences: boolean;
  private readonly pages: Pages;
  private readonly control = new PrintControl();
  private readonly references = new CrossReference();
  private readonly messages: { statement: number; message: Message }[] = [];
  private title = "";
  private lastNumber = 0;

  constructor(
    private readonly context: ListingContext,
    private readonly options: OsOptions,
    private readonly parm: string,
    private readonly message: Dialect["message"],
  ) {
    this.crossReferences = options.XREF && options.LIST;
    this.pages = new Pages(options.lineCount - HEADING_LINES, () => undefined);
    if (options.ESD) this.part("EXTERNAL SYMBOL DICTIONARY", ESD_HEADING, esdLines(context.table));
    this.pages.eject();
    this.pages.heading = (out, page) => this.heading(out, page, this.title, SOURCE_HEADING);
  }

  statement(assembled: Assembled): number {
    const { pages, control } = this;
    const { record, faults, words } = assembled;
    this.lastNumber = record.number || this.lastNumber;
    if (this.crossReferences) this.references.add(assembled);
    const messages = faults.length === 0 ? [] : faults.flatMap((fault) => this.message(fault) ?? []);
    for (const message of messages) this.messages.push({ statement: this.lastNumber, message });
    const wasOn = control.isOn;
    if (words) control.obey(assembled);
    if (record.type === "title") this.title = words?.[0] ?? this.title;
    const isShown =
      messages.length > 0 ||
      ((control.shows(assembled) || (wasOn && record.type === "print" && record.depth === 0)) &&
        !words?.includes("NOPRINT"));
    if (!isShown || !this.options.LIST) return -1;
    if (messages.length === 0 && (record.type === "title" || record.type === "eject" || record.type === "space")) {
      pages.space(record.type === "space" ? (assembled.value ?? 1) : Infinity);
      return -1;
    }
    const first = record.type === "message" ? -1 : listStatement(pages, assembled, control.showsData);
    for (const { code, text } of messages) pages.print(`** ${code} ${text}`);
    return first;
  }

  finish({ deck }: Assembly): Uint8Array {
    const { options, messages } = this;
    if (options.RLD) this.part("RELOCATION DICTIONARY", RLD_HEADING, rldLines(deck.relocations));
    if (options.XREF) this.part("CROSS-REFERENCE", XREF_HEADING, this.references.lines(this.context.table));
    const flagged = new Set(messages.filter(({ message }) => message.severity > 0).map(({ statement }) => statement))
      .size;
    const highest = messages.reduce((most, { message }) => Math.max(most, message.severity), 0);
    const summary = [
      ...messages.map(({ statement, message }) => `${String(statement).padStart(6)}  ${message.code}  ${message.text}`),
      "",
      flagged === 0
        ? "NO STATEMENTS FLAGGED IN THIS ASSEMBLY"
        : `NUMBER OF STATEMENTS FLAGGED IN THIS ASSEMBLY = ${flagged}`,
      `HIGHEST SEVERITY WAS ${highest}`,
      `OPTIONS GIVEN FOR THIS ASSEMBLY: ${this.parm || "NONE"}`,
    ];
    this.part(
      "ASSEMBLER DIAGNOSTICS AND STATISTICS",
      messages.length > 0 ? "  STMT  CODE      MESSAGE" : "",
      summary,
      true,
    );
    const listing = this.pages.out.contents();
    return options.FOLD ? listing.map((byte) => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte)) : listing;
  }

  private part(title: string, columns: string, lines: Iterable<string>, always = false): void {
    if (!this.options.LIST && !always) return;
    this.pages.eject();
    this.pages.heading = (out, page) => this.heading(out, page, title.padStart(42 + title.length / 2), columns);
    for (const line of lines) this.pages.print(line);
  }

  private heading(out: PrintFile, page: number, title: string, columns: string): void {
    const stamp = `DECKFLOW  ${this.context.date.toISOString().slice(0, 16).replace("T", " ")}`;
    out.text(10, title).text(112, "PAGE").number(121, page).print("1");
    out.text(2, columns).text(96, stamp).print("0");
    out.print();
  }
}
