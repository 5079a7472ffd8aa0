import { Refusal } from "../diagnostics/diagnostic.js";
import { describeFile } from "../inspect/describe-file.js";
import { type Described, TAPE_MARK_TYPE } from "../inspect/description.js";
import { counted } from "../inspect/words.js";
import { readCoreImage } from "../loader/core-image.js";
import { hex, hexBytes } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";
import { MediaError, type MediaFile } from "../media/media-file.js";
import { readPrintout } from "../media/printout.js";
import { type Link, PAGE_BREAK, type ReportFile, type ReportRecord, type TapeBlock } from "./model.js";
import { pack } from "./pack.js";

export const ROW_BYTES = 16;
const MOST_RECORDS = 100_000;
const MOST_BYTES_OF_A_RECORD = 512;
const BLANK_ROWS: Readonly<Record<string, number>> = { 0: 1, "-": 2 };

type DraftRecord = ReportRecord & { links: Link[]; overprints?: string[] };

/** A file of the report while statements are still being linked to its records. */
export class DraftFile {
  readonly records: DraftRecord[] = [];
  /** For paper, the row of each printed line. For storage, the row of each address divided by `ROW_BYTES`. */
  readonly rowOf = new Map<number, number>();
  private readonly blocks: { length: number; firstRecord: number }[] = [];
  private medium: ReportFile["medium"] = "bytes";
  private title = "unreadable file";
  private extent = "";
  private remark: string | undefined;

  constructor(
    readonly dd: string,
    readonly kind: string,
    readonly path: string,
    readonly file: MediaFile,
    symbols?: MediaFile,
  ) {
    try {
      const description = describeFile({ ...file, name: path }, symbols);
      this.medium = description.medium;
      this.title = description.title;
      if (this.medium === "paper") this.addPaper();
      else if (this.medium === "storage") this.addStorage();
      else this.addRecords(description.records());
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof MediaError)) throw error;
      this.remark = error.message;
    }
  }

  finished(): ReportFile {
    const { dd, kind, medium, title, extent, remark, records } = this;
    const width = records.reduce((widest, { summary }) => Math.max(widest, summary.length), 0);
    return {
      dd,
      kind,
      name: this.path,
      medium,
      title,
      extent,
      remark,
      width,
      records: pack(records),
      blocks: pack<TapeBlock>(this.blocks),
    };
  }

  private add(record: Pick<ReportRecord, "place" | "type" | "summary"> & Partial<DraftRecord>): boolean {
    if (this.records.length < MOST_RECORDS) return this.records.push({ hex: "", fields: [], links: [], ...record }) > 0;
    this.remark = `Only the first ${counted(MOST_RECORDS, "record")} are shown; deckflow inspect lists them all.`;
    return false;
  }

  private addRecords(records: Iterable<Described>): void {
    for (const { place, block, view } of records) {
      const { type, summary, bytes, fields } = view;
      if (block !== undefined) {
        this.blocks[block] ??= { length: 0, firstRecord: this.records.length };
        this.blocks[block].length += bytes.length;
      }
      if (!this.add({ place, type, summary, block, fields, hex: hexBytes(bytes.subarray(0, MOST_BYTES_OF_A_RECORD)) }))
        break;
    }
    const count = this.records.filter(({ type }) => type !== TAPE_MARK_TYPE).length;
    this.extent = counted(count, this.medium === "cards" ? "card" : "record");
  }

  private addPaper(): void {
    const lines = readPrintout(this.file.bytes);
    let pages = 1;
    for (const [index, line] of lines.entries()) {
      const last = this.records.at(-1);
      const place = `line ${index + 1}`;
      if (line[0] === "+" && last) last.overprints = [...(last.overprints ?? []), line.slice(1)];
      else {
        if (line[0] === "1" && last) this.add({ place: `page ${++pages}`, type: PAGE_BREAK, summary: "" });
        for (let blank = 0; blank < (BLANK_ROWS[line[0]] ?? 0); blank++) this.add({ place: "", type: "", summary: "" });
        if (!this.add({ place, type: "line", summary: line.slice(1) })) break;
      }
      this.rowOf.set(index, this.records.length - 1);
    }
    this.extent = counted(pages, "page");
  }

  /** Long stretches of zeros are left out. */
  private addStorage(): void {
    const image = readCoreImage(this.file);
    const storage = image?.storage ?? this.file.bytes;
    let zeroRows = 0;
    for (let address = 0; address < storage.length; address += ROW_BYTES) {
      const bytes = storage.subarray(address, address + ROW_BYTES);
      zeroRows = bytes.every((byte) => byte === 0) ? zeroRows + 1 : 0;
      if (zeroRows > (this.records.length === 0 ? 0 : 16)) continue;
      const summary = `${(hexBytes(bytes).match(/.{1,8}/g) ?? []).join(" ").padEnd(35)}  ${decode(bytes).replace(/[^ -~]/g, ".")}`;
      if (!this.add({ place: hex(address, 6), type: "storage", summary, hex: hexBytes(bytes) })) break;
      this.rowOf.set(address / ROW_BYTES, this.records.length - 1);
    }
    this.extent = counted(storage.length - (image?.start ?? 0), "byte");
  }
}
