import type { PrintFile } from "../../../media/print-file.js";
import { Pages } from "../../dialects/pages.js";

const LINES_ON_A_PAGE = 56;
const COLUMN = { flags: 2, location: 10, code: 18, source: 37 };
const BYTES_ON_A_LINE = 8;
export const MOST_SPACED = 63;

/** What one line shows, as Figure 12's switch decides. */
export interface Line {
  readonly flags?: string;
  readonly location?: number;
  readonly code?: Uint8Array;
  readonly isInstruction?: boolean;
  readonly source?: string;
}

function heading(out: PrintFile, page: number): void {
  out
    .text(COLUMN.flags, "FLAGS")
    .text(COLUMN.location, "LOCTN")
    .text(COLUMN.code, "OBJECT CODE")
    .text(COLUMN.source, "SOURCE STATEMENT");
  out.text(80, "BPS BASIC ASSEMBLER").text(108, "PAGE").number(116, page).print("1");
  out.print();
}

export class BpsListing {
  readonly pages = new Pages(LINES_ON_A_PAGE, heading);

  /** Code of more than eight bytes takes further lines. Returns the index of the first. */
  print({ flags = "", location, code = new Uint8Array(0), isInstruction, source = "" }: Line): number {
    const out = this.pages.line().text(COLUMN.flags, flags).text(COLUMN.source, source);
    const first = out.lineCount;
    if (location !== undefined) out.hex(COLUMN.location, location, 6);
    out.hexBytes(COLUMN.code, code, 0, BYTES_ON_A_LINE, isInstruction ? 2 : BYTES_ON_A_LINE).print();
    if (code.length > BYTES_ON_A_LINE)
      this.print({ location: (location ?? 0) + BYTES_ON_A_LINE, code: code.subarray(BYTES_ON_A_LINE) });
    return first;
  }
}
