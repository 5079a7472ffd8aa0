import { ASSIST_ADDITIONS, REGISTER_DUMP } from "../../isa/instructions.js";
import type { Cpu } from "../../machine/cpu.js";
import type { Operation } from "../../machine/repertoire.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { decode, encodeInto } from "../../media/ebcdic.js";
import type { Range } from "../dump-lines.js";
import type { CardReader } from "./card-reader.js";
import { CONVERSIONS } from "./conversions.js";
import { snapshot } from "./dump.js";
import type { Printer } from "./printer.js";

/** The condition codes of XREAD, XGET and XPUT. */
export const TRANSFER = { done: 0, endOfFile: 1, error: 2, cannotOpen: 3 } as const;

/** The data sets of XGET and XPUT, by DD name. The first transfer opens one, and each gives a `TRANSFER` code. */
export interface DataSets {
  get(dd: string): Uint8Array | number;
  put(dd: string, record: Uint8Array): number;
  close(dd: string): void;
}

export interface Devices {
  readonly reader: CardReader;
  readonly printer: Printer;
  /** Without a punch, cards are printed. */
  readonly punch?: (card: string) => void;
  readonly dataSets: DataSets;
}

const DD_NAME_LENGTH = 8;

/** ASSIST's own instructions. Of the area that a record is moved to or from, only the first byte is range-checked. */
export class XInstructions {
  /** Why the run must end, once one of these instructions has stopped it. */
  halt?: "read-past-end" | "record-limit";
  /** What XLIMD has chosen for the completion dump. */
  dumpRange?: Range;
  private snapshots = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly devices: Devices,
  ) {}

  install(): void {
    const { cpu, devices } = this;
    const { bytes } = cpu.storage;
    cpu.install(ASSIST_ADDITIONS, {
      ...CONVERSIONS,
      XREAD: this.onArea((start, length) => this.read(start, length)),
      XPRNT: this.onArea((start, length) => this.checkLimit(devices.printer.print(bytes, start, length))),
      XPNCH: this.onArea((start, length) => this.punch(decode(bytes, start, start + Math.min(length, CARD_WIDTH)))),
      XDUMP: this.onArea((start, length) => this.snapshot({ start, end: start + length })),
      XLIMD: this.onArea((start, length) => {
        this.dumpRange = { start, end: length === 1 ? cpu.window.fetchEnd : start + length };
      }),
      XGET: this.onDataSet((dd, start, length) => this.get(dd, start, length)),
      XPUT: this.onDataSet((dd, start, length) => this.put(dd, start, length)),
    });
    cpu.install([REGISTER_DUMP], { XDUMP: () => this.snapshot() });
  }

  private onArea(transfer: (start: number, length: number) => void): Operation {
    return (cpu, _field, start, length) => {
      cpu.checkFetch(start, 1);
      transfer(start, length || cpu.registers[0] & ADDRESS_MASK || 1);
    };
  }

  private onDataSet(transfer: (dd: string, start: number, length: number) => number): Operation {
    return (cpu, _field, start, length) => {
      const dd = decode(cpu.fetchBytes(cpu.registers[1] & ADDRESS_MASK, DD_NAME_LENGTH)).trimEnd();
      if (length === 0) this.devices.dataSets.close(dd);
      else cpu.checkFetch(start, 1);
      cpu.conditionCode = length === 0 ? TRANSFER.done : transfer(dd, start, this.inStorage(start, length));
    };
  }

  private read(start: number, length: number): void {
    const { reader } = this.devices;
    if (reader.pastEnd) {
      this.stop("read-past-end");
      return;
    }
    const card = reader.read();
    this.cpu.conditionCode = card === undefined ? TRANSFER.endOfFile : TRANSFER.done;
    if (card !== undefined) this.store(start, card, Math.min(length, CARD_WIDTH));
  }

  private punch(card: string): void {
    const { printer, punch } = this.devices;
    const allowed = punch ? printer.countRecord() : printer.printText(` CARD-->${card}`);
    if (allowed) punch?.(card);
    this.checkLimit(allowed);
  }

  private get(dd: string, start: number, length: number): number {
    const record = this.devices.dataSets.get(dd);
    if (typeof record === "number") return record;
    this.store(start, decode(record), length);
    return TRANSFER.done;
  }

  private put(dd: string, start: number, length: number): number {
    return this.devices.dataSets.put(dd, this.cpu.storage.bytes.slice(start, start + length));
  }

  private snapshot(range?: Range): void {
    this.checkLimit(this.devices.printer.printAll(snapshot(this.cpu, ++this.snapshots, range)));
  }

  private store(start: number, text: string, length: number): void {
    const { storage } = this.cpu;
    const width = this.inStorage(start, length);
    storage.willStore(start, width);
    encodeInto(storage.bytes, start, text, width);
  }

  private inStorage(start: number, length: number): number {
    return Math.min(length, this.cpu.storage.size - start);
  }

  private checkLimit(printed: boolean): void {
    if (!printed) this.stop("record-limit");
  }

  private stop(halt: XInstructions["halt"]): void {
    this.halt = halt;
    this.cpu.requestStop();
  }
}
