import { ByteSink } from "../../media/bytes.js";
import { BLANK, encode, FROM_EBCDIC } from "../../media/ebcdic.js";
import type { AssistOptions } from "./options.js";

const LINE_WIDTH = 133;

/** How many lines each carriage-control character moves the paper. `1` begins a page. */
const ADVANCE: Readonly<Record<string, number>> = { " ": 1, "0": 2, "-": 3, "+": 0, "1": Infinity };

/** Under SSX and SSD a new page becomes a double space, and any other spacing a single one. */
const SINGLE_SPACED: Readonly<Record<string, string>> = { " ": " ", "0": " ", "-": " ", "+": "+", "1": "0" };

/** The listing's line about dynamic core, which Deckflow leaves out, still counts towards the page. */
const DYNAMIC_CORE_LINES = 2;

/** What the assembly used up before the program began. */
export interface PaperUsed {
  readonly pages: number;
  readonly records: number;
  readonly linesOnPage: number;
}

export const FRESH_PAPER: PaperUsed = { pages: 0, records: 0, linesOnPage: 0 };

export function paperUsedBy(listing: readonly string[]): PaperUsed {
  const lastPage = listing.slice(listing.findLastIndex((line) => line.startsWith("1")) + 1);
  return {
    pages: listing.filter((line) => line.startsWith("1")).length,
    records: listing.length,
    linesOnPage: lastPage.reduce((lines, line) => lines + (ADVANCE[line[0]] ?? 1), DYNAMIC_CORE_LINES),
  };
}

/** ASSIST's printer: it breaks pages, and counts pages and records against the limits. It writes a print file. */
export class Printer {
  /** The limit that refused the latest record. */
  exhausted?: "pages" | "records";
  /** What the program may use; the rest of each limit is kept for the dump. */
  readonly allowed: { readonly pages: number; readonly records: number };
  private readonly output = new ByteSink();
  private pagesLeft: number;
  private recordsLeft: number;
  private linesLeft: number;
  private singleSpaced: boolean;

  constructor(
    private readonly options: AssistOptions,
    used: PaperUsed,
  ) {
    const { P, PX, PD, R, RX, RD, L, SSX } = options;
    this.pagesLeft = Math.max(Math.min(P - used.pages, PX) - PD, 0);
    this.recordsLeft = Math.max(Math.min(R - used.records, RX) - RD, 0);
    this.allowed = { pages: this.pagesLeft, records: this.recordsLeft };
    this.linesLeft = L - used.linesOnPage;
    this.singleSpaced = SSX;
  }

  /** Prints a record whose first byte is its carriage control. Returns false if a limit forbids it. */
  print(bytes: Uint8Array, start: number, length: number): boolean {
    const control = this.control(String.fromCharCode(FROM_EBCDIC[bytes[start]]));
    if (control === "1" && this.options.CPAGE && this.pagesLeft === 0) {
      this.exhausted = "pages";
      return false;
    }
    if (!this.countRecord()) return false;
    if (control === "1") this.pagesLeft--;
    this.write(control, bytes, start + 1, start + Math.min(length, LINE_WIDTH));
    return true;
  }

  printText(line: string): boolean {
    return this.print(encode(line), 0, line.length);
  }

  /** Stops at the first line that a limit forbids, and then returns false. */
  printAll(lines: Iterable<string>): boolean {
    for (const line of lines) if (!this.printText(line)) return false;
    return true;
  }

  /** Prints a line that tells how the run began or ended, which no limit holds back. */
  announce(line: string): void {
    this.write(this.control(line[0]), encode(line), 1, line.length);
  }

  /** Punched cards count against the same limit as printed lines. */
  countRecord(): boolean {
    if (this.recordsLeft === 0) {
      this.exhausted = "records";
      return false;
    }
    this.recordsLeft--;
    return true;
  }

  /** Releases the pages and records that were kept back. */
  beginDump(): void {
    this.pagesLeft += this.options.PD;
    this.recordsLeft += this.options.RD;
    this.singleSpaced = this.options.SSD;
  }

  contents(): Uint8Array {
    return this.output.contents();
  }

  private control(asked: string): string {
    const known = asked in ADVANCE ? asked : " ";
    if (!this.options.CPAGE) return known;
    const control = this.singleSpaced ? SINGLE_SPACED[known] : known;
    return this.linesLeft - ADVANCE[control] > 0 ? control : "1";
  }

  /** Goes straight from EBCDIC to UTF-8, since a string for each line would cost more than running the program. */
  private write(control: string, bytes: Uint8Array, start: number, end: number): void {
    this.linesLeft = control === "1" ? this.options.L : this.linesLeft - ADVANCE[control];
    let at = this.output.reserve(2 * (end - start) + 2);
    const text = this.output.bytes;
    text[at++] = control.charCodeAt(0);
    let printedTo = at;
    for (let from = start; from < end; from++) {
      const code = FROM_EBCDIC[bytes[from] ?? BLANK];
      if (code > 0x20 && code < 0x7f) {
        text[at++] = code;
        printedTo = at;
      } else if (code > 0xa0) {
        text[at++] = 0xc0 | (code >> 6);
        text[at++] = 0x80 | (code & 0x3f);
        printedTo = at;
      } else text[at++] = 0x20;
    }
    text[printedTo] = 0x0a;
    this.output.length = printedTo + 1;
  }
}
