import { PrintFile } from "../../../media/print-file.js";
import type { Fault, Listing, ListingContext, Message } from "../../full/dialect.js";
import type { Assembled } from "../../full/second/assembly.js";
import { PrintControl } from "../../full/second/print-control.js";
import { addressColumns, literalShift, putCard } from "../../full/second/source-columns.js";
import type { RecordTypeName } from "../../full/text/layout.js";
import { assistMessage, FIRST_MACRO_TIME } from "./messages.js";

const HEADING = "0  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT";
const COLUMN = { location: 2, code: 9, address1: 24, address2: 30, number: 40, plus: 41, source: 42, error: 114 };
const BODY_LINES = { firstPage: 52, laterPages: 57 };
const PAGE_LINES = 63;
const MESSAGES_FOR_A_STATEMENT = 4;
const UNLISTED: readonly RecordTypeName[] = ["title", "eject", "space", "print"];
const WITH_LOCATION: readonly RecordTypeName[] = [
  "instruction",
  "constant",
  "literal",
  "storage",
  "section",
  "drop",
  "origin",
  "cnop",
  "using",
  "equate",
];
/** For these the mark goes under the last column at fault; for the rest, under the first. */
const MARKED_AT_END = ["AS000", "AS003", "AS004", "AS100", "AS109", "AS110", "AS120", "AS130", "AS131"];

export interface AssistListingOptions {
  readonly parm: string;
  readonly lists: boolean;
  readonly tolerated: number;
}

function counted(count: number): string {
  return count === 0 ? "  NO  " : String(count).padStart(6);
}

export class AssistListing implements Listing {
  readonly crossReferences = false;
  private readonly out = new PrintFile();
  private readonly control = new PrintControl();
  private title = "";
  private page = 0;
  /** Body lines left on the page. With none, the next line begins a new one. */
  private room = 0;
  private linesOnPage = 2;
  private lastNumber = 0;
  private readonly counts = { flagged: 0, warnings: 0, errors: 0 };

  constructor(
    private readonly context: ListingContext,
    private readonly options: AssistListingOptions,
  ) {
    this.out.printLine(`1*** DECKFLOW ${context.version} - ASSIST 4.0/A2 DIALECT ***`);
    this.out.printLine(`0${options.parm}`);
  }

  statement(assembled: Assembled): number {
    const { record, faults } = assembled;
    const messages = faults.flatMap((fault) => {
      const message = assistMessage(fault);
      return message ? [{ fault, message }] : [];
    });
    this.lastNumber = record.number || this.lastNumber;
    this.control.obey(assembled);
    const isShown = messages.length > 0 || (this.options.lists && this.control.shows(assembled));
    if (messages.length === 0 && UNLISTED.includes(record.type)) {
      this.obey(assembled, isShown);
      return -1;
    }
    if (!isShown) return -1;
    this.makeRoom();
    const first = this.out.lineCount;
    if (record.type !== "message" && record.type !== "mnote") this.cards(assembled, messages.length > 0);
    const flagged = messages.filter(({ message }) => !isMacroTime(message));
    if (flagged.length > 0) this.counts.flagged++;
    for (const { message } of flagged) this.counts[message.severity < 8 ? "warnings" : "errors"]++;
    for (const { fault, message } of messages.slice(0, MESSAGES_FOR_A_STATEMENT))
      this.message(assembled, fault, message);
    return first;
  }

  finish(): Uint8Array {
    const { flagged, warnings, errors } = this.counts;
    const { tolerated } = this.options;
    this.closing(`***${counted(flagged)} STATEMENTS FLAGGED -${counted(warnings)} WARNINGS,${counted(errors)} ERRORS`);
    if (errors > tolerated)
      this.closing(
        `***** NUMBER OF ERRORS EXCEEDS LIMIT OF${counted(tolerated)} ERRORS - PROGRAM EXECUTION DELETED *****`,
      );
    // The real listing has a line about dynamic core here.
    this.linesOnPage += 2;
    const milliseconds = this.context.elapsed();
    const rate = Math.floor(((this.lastNumber + 1) * 1000) / Math.max(milliseconds, 1));
    this.closing(
      `*** ASSEMBLY TIME =${(milliseconds / 1000).toFixed(3).padStart(9)} SECS, ${String(rate).padStart(8)} STATEMENTS/SEC ***`,
    );
    return this.out.contents();
  }

  private obey({ record, words, value = 0 }: Assembled, isShown: boolean): void {
    if (record.type === "title") this.title = words?.[0] ?? "";
    if (!isShown || record.type === "print") return;
    if (record.type !== "space" || value >= this.room) {
      if (record.type !== "space" || this.page > 0) this.room = 0;
      return;
    }
    for (let line = 0; line < value; line++) this.printBody();
  }

  private cards(assembled: Assembled, isFlagged: boolean): void {
    const { out } = this;
    const { record, code, instruction } = assembled;
    if (WITH_LOCATION.includes(record.type) || (record.type === "end" && isFlagged)) {
      out.hex(
        COLUMN.location,
        record.type === "using" || record.type === "equate"
          ? (assembled.value ?? assembled.location)
          : assembled.location,
        6,
      );
    }
    out.hexBytes(COLUMN.code, code, 0, 8, instruction ? 2 : 8);
    const [first, second] = addressColumns(assembled);
    if (first >= 0) out.hex(COLUMN.address1, first, 5);
    if (second >= 0) out.hex(COLUMN.address2, second, 5);
    out.number(COLUMN.number, record.number);
    if (record.depth > 0) out.text(COLUMN.plus, "+");
    let at = record.cardsAt;
    do {
      this.makeRoom();
      at = putCard(out, COLUMN.source, record, at);
      this.printBody();
    } while (at < record.end);
  }

  private message({ record, words = [""], value }: Assembled, fault: Fault, message: Message): void {
    const { out } = this;
    let text =
      message.code === "AS"
        ? `AS***MNOTE***   ${gapAfterMnote(record)}${message.text}`
        : `${message.code} ${message.text}`;
    this.makeRoom();
    if (!isMacroTime(message)) out.text(COLUMN.source, "-".repeat(COLUMN.error - COLUMN.source));
    else if (/^AS2(17|2[1-9]|3\d)/.test(message.code)) {
      text += `: STMT/MACRO ${String(value ?? record.number).padStart(5)}/${words[0].padEnd(8)}${fault.subject && `-->${fault.subject}`}`;
    } else if (message.code !== "AS") text += ` ${fault.subject}`;
    out.text(2, `----->${text}`.slice(0, COLUMN.error - 2));
    if (!isMacroTime(message)) {
      const offset = fault.at + (MARKED_AT_END.includes(message.code) ? fault.width - 1 : 0) + literalShift(record);
      out.text(COLUMN.source + (offset < 71 ? Math.max(offset, 0) : 15 + ((offset - 71) % 56)), "$");
    }
    out.text(COLUMN.error, " <-ERROR");
    this.printBody();
  }

  private makeRoom(): void {
    if (this.room > 0) return;
    const isFirst = ++this.page === 1;
    this.out
      .text(9, this.title)
      .text(113, "PAGE")
      .number(121, this.page)
      .print(isFirst ? "0" : "1");
    this.out.printLine(HEADING);
    this.room = isFirst ? BODY_LINES.firstPage : BODY_LINES.laterPages;
    this.linesOnPage = isFirst ? this.linesOnPage + 4 : 2;
  }

  private printBody(): void {
    this.out.print();
    this.room--;
    this.linesOnPage++;
  }

  private closing(text: string): void {
    const overflows = this.linesOnPage + 2 >= PAGE_LINES;
    this.linesOnPage = overflows ? 0 : this.linesOnPage + 2;
    this.out.printLine((overflows ? "1" : "0") + text);
  }
}

function isMacroTime({ code }: Message): boolean {
  return code === "AS" || Number(code.slice(2)) >= FIRST_MACRO_TIME;
}

/** ASSIST prints the statement itself from the end of its operation, so the blanks typed there show. */
function gapAfterMnote(record: Assembled["record"]): string {
  return /MNOTE( +)/i.exec(record.cards()[0] ?? "")?.[1] ?? " ";
}
