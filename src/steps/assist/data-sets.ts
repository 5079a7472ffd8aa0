import { type DataSets, TRANSFER } from "../../supervisor/assist/x-instructions.js";
import { inputRecords, RecordWriter } from "../records.js";
import type { Step } from "../step.js";
import { allocation } from "../step-files.js";

/** The data sets of XGET and XPUT. Each is open one way at a time. */
export class StepDataSets implements DataSets {
  private readonly inputs = new Map<string, Iterator<Uint8Array>>();
  private readonly outputs = new Map<string, RecordWriter>();

  constructor(private readonly step: Step) {}

  get(dd: string): Uint8Array | number {
    if (this.outputs.has(dd)) return TRANSFER.error;
    if (!allocation(this.step, dd)) return TRANSFER.cannotOpen;
    const records = this.inputs.get(dd) ?? inputRecords(this.step, dd, {})[Symbol.iterator]();
    this.inputs.set(dd, records);
    return records.next().value ?? TRANSFER.endOfFile;
  }

  put(dd: string, record: Uint8Array): number {
    if (this.inputs.has(dd)) return TRANSFER.error;
    if (!allocation(this.step, dd)) return TRANSFER.cannotOpen;
    const writer = this.outputs.get(dd) ?? new RecordWriter(this.step, dd, { recordLength: record.length });
    this.outputs.set(dd, writer);
    writer.put(record);
    return TRANSFER.done;
  }

  close(dd: string): void {
    this.outputs.get(dd)?.close();
    this.outputs.delete(dd);
    this.inputs.delete(dd);
  }

  closeAll(): void {
    for (const dd of [...this.outputs.keys()]) this.close(dd);
  }
}
