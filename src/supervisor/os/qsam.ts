import type { Note } from "../../diagnostics/diagnostic.js";
import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex } from "../../media/bytes.js";
import { DESCRIPTOR_LENGTH, withDescriptor } from "../../media/descriptors.js";
import { decode, encode } from "../../media/ebcdic.js";
import { Abend } from "./abend.js";
import { DCB, type DcbFormat, ddNameOf, LOCATE, OPEN_FLAG, QUEUED, readFormat, writeFormat } from "./dcb.js";
import { GET_ROUTINE, PUT_ROUTINE } from "./low-storage.js";
import type { Region } from "./region.js";

export interface RecordSink {
  put(record: Uint8Array): void;
  close(): void;
}

/** The step's DDs. Records have no descriptors here. */
export interface DataSets {
  /** What the DCB leaves open comes from the DD. */
  format(dd: string, own: DcbFormat): DcbFormat;
  /** Nothing, if the step has no such DD. */
  input(dd: string, format: DcbFormat): Uint8Array[] | undefined;
  output(dd: string, format: DcbFormat): RecordSink;
}

interface OpenFile {
  readonly dd: string;
  readonly kind: string;
  readonly longest: number;
  /** The DCB's DD name, flags and MACRF, for CLOSE to put back. */
  readonly overlaid: Uint8Array;
  /** In locate mode. */
  readonly buffer?: number;
  readonly records?: Uint8Array[];
  readonly sink?: RecordSink;
  count: number;
}

const OUTPUT_OPTIONS = [0x6, 0x7, 0xe, 0xf];
const LONGEST_LIST = 255;
const NOT_OPENED = 8;

/** The queued sequential access method: OPEN, CLOSE, GET and PUT. */
export class Qsam {
  private readonly files = new Map<number, OpenFile>();
  /** For explaining a fault in the data. */
  private latest: OpenFile | undefined;

  constructor(
    private readonly cpu: Cpu,
    private readonly region: Region,
    private readonly dataSets: DataSets,
  ) {}

  get lastRecord(): Note | undefined {
    const record = this.latest?.records?.[this.latest.count - 1];
    return (
      record && {
        message: `the last record read was number ${this.latest?.count} of ${this.latest?.dd}`,
        card: decode(record).trimEnd(),
      }
    );
  }

  /** SVC 19. */
  open(): void {
    const results = this.listed().map(({ dcb, option }) => this.openOne(dcb, OUTPUT_OPTIONS.includes(option & 15)));
    this.cpu.registers[15] = results.every(Boolean) ? 0 : NOT_OPENED;
  }

  /** SVC 20. */
  close(): void {
    for (const { dcb } of this.listed()) this.closeOne(dcb);
    this.cpu.registers[15] = 0;
  }

  /** What the program left open is closed when it ends. A buffer that it was still filling is not written. */
  closeAll(): void {
    for (const { sink } of this.files.values()) sink?.close();
    this.files.clear();
  }

  get(): void {
    const { cpu } = this;
    const dcb = cpu.registers[1] & ADDRESS_MASK;
    const file = this.files.get(dcb);
    if (!file?.records) throw wrongWay("GET", file, "input");
    const data = file.records[file.count++];
    if (!data) {
      this.endOfData(dcb, file, file.records.length);
      return;
    }
    const record = file.kind === "V" ? withDescriptor(data) : data;
    if (record.length > file.longest) {
      const reason = `record ${file.count} of ${file.dd} is ${record.length} bytes long, and the DCB allows ${file.longest}`;
      throw new Abend("S002", reason, "raise LRECL");
    }
    const area = file.buffer ?? cpu.registers[0] & ADDRESS_MASK;
    cpu.storeBytes(area, record);
    if (file.kind !== "F") cpu.storeHalfword(dcb + DCB.recordLength, record.length);
    cpu.registers[1] = area;
    this.latest = file;
  }

  put(): void {
    const { registers } = this.cpu;
    const dcb = registers[1] & ADDRESS_MASK;
    const file = this.files.get(dcb);
    if (!file?.sink) throw wrongWay("PUT", file, "output");
    const area = file.buffer ?? registers[0] & ADDRESS_MASK;
    // In locate mode each PUT writes what the program built after the one before.
    if (file.buffer === undefined || file.count > 0) this.write(dcb, file, area);
    file.count++;
    registers[1] = area;
  }

  /** For SNAP. Returns whether the DCB is open for output. */
  print(dcb: number, lines: Iterable<string>): boolean {
    const sink = this.files.get(dcb)?.sink;
    if (sink) for (const line of lines) sink.put(encode(line));
    return sink !== undefined;
  }

  private listed(): { dcb: number; option: number }[] {
    const list = [];
    for (let at = this.cpu.registers[1] & ADDRESS_MASK; list.length < LONGEST_LIST; at += 4) {
      const word = this.cpu.fetchWord(at);
      list.push({ dcb: word & ADDRESS_MASK, option: word >>> 24 });
      if (word < 0) break;
    }
    return list;
  }

  private openOne(dcb: number, writes: boolean): boolean {
    const { cpu, dataSets } = this;
    if (this.files.has(dcb)) return true;
    const dd = ddNameOf(cpu, dcb);
    if (!/^[A-Z@#$][A-Z0-9@#$]*$/.test(dd))
      throw new Abend("S013", `OPEN was given ${hex(dcb, 6)}, which is not a DCB with a DDNAME`);
    const macros = cpu.fetchByte(dcb + DCB.macros + +writes);
    if (macros === 0 || (!writes && !(macros & QUEUED))) {
      const [way, wanted] = writes ? ["output", "PM or PL"] : ["input", "GM or GL"];
      throw new Abend(
        "S013",
        `${dd} is opened for ${way}, which its DCB's MACRF does not allow`,
        `give MACRF=${wanted}`,
      );
    }
    const given = dataSets.format(dd, readFormat(cpu, dcb));
    const records = writes ? undefined : dataSets.input(dd, given);
    if (!writes && !records) return false;
    const format = completed(dd, given, records);
    const kind = format.recordFormat[0];
    const longest = kind === "U" ? format.blockSize : format.recordLength;
    const overlaid = cpu.fetchBytes(dcb + DCB.ddName, 12);
    writeFormat(cpu, dcb, format);
    cpu.storeWord(dcb + DCB.routine, ((overlaid[8] | OPEN_FLAG) << 24) | (writes ? PUT_ROUTINE : GET_ROUTINE));
    const buffer = macros & LOCATE ? this.region.demand(longest, "S80A") : undefined;
    const sink = writes ? dataSets.output(dd, { ...format, blockSize: given.blockSize }) : undefined;
    this.files.set(dcb, { dd, kind, longest, overlaid, buffer, records, sink, count: 0 });
    return true;
  }

  private closeOne(dcb: number): void {
    const file = this.files.get(dcb);
    if (!file) return;
    if (file.buffer !== undefined) {
      if (file.sink && file.count > 0) this.write(dcb, file, file.buffer);
      this.region.release(file.buffer, file.longest);
    }
    this.files.delete(dcb);
    file.sink?.close();
    this.cpu.storeBytes(dcb + DCB.ddName, file.overlaid);
  }

  private write(dcb: number, { dd, kind, longest, sink }: OpenFile, area: number): void {
    const { cpu } = this;
    const length = kind === "F" ? longest : cpu.fetchHalfword(kind === "V" ? area : dcb + DCB.recordLength) & 0xffff;
    const start = kind === "V" ? DESCRIPTOR_LENGTH : 0;
    if (length < start || length > longest) {
      const hint = kind === "V" ? "a variable record begins with its length, which counts those 4 bytes" : undefined;
      throw new Abend("S002", `a record for ${dd} is ${length} bytes long, and the DCB allows ${longest}`, hint);
    }
    sink?.put(cpu.fetchBytes(area + start, length - start));
  }

  private endOfData(dcb: number, { dd, count }: OpenFile, records: number): void {
    const routine = this.cpu.fetchWord(dcb + DCB.endOfData) & ADDRESS_MASK;
    if (count > records + 1)
      throw new Abend("S337", `GET read ${dd} again after its end`, "leave the loop once the EODAD routine has run");
    if (routine <= 1)
      throw new Abend("S337", `GET reached the end of ${dd}, and its DCB has no EODAD`, "name a routine with EODAD=");
    this.cpu.address = routine;
  }
}

function wrongWay(macro: string, file: OpenFile | undefined, way: string): Abend {
  return new Abend(
    "S001",
    `${macro} was given ${file ? `the DCB of ${file.dd}` : "a DCB"}, which is not open for ${way}`,
  );
}

/** An input that says nothing of its records takes their length from the data, as it would from a label. */
function completed(dd: string, given: DcbFormat, records: readonly Uint8Array[] | undefined): Required<DcbFormat> {
  const { recordFormat = "F" } = given;
  const found = records?.reduce((most, { length }) => Math.max(most, length), 80);
  const inData = found && found + (recordFormat[0] === "V" ? DESCRIPTOR_LENGTH : 0);
  const recordLength = given.recordLength ?? inData ?? given.blockSize;
  if (recordLength === undefined)
    throw new Abend("S013", `neither the DCB nor the DD of ${dd} gives a record length`, "add LRECL to one of them");
  return { recordFormat, recordLength, blockSize: given.blockSize ?? recordLength };
}
