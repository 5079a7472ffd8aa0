import { overLimit } from "../../diagnostics/limits.js";
import { concatenate } from "../../media/bytes.js";
import { encode } from "../../media/ebcdic.js";
import type { UnitRecordDevices } from "../../supervisor/unit-record.js";
import { RecordWriter } from "../records.js";
import type { Step } from "../step.js";
import { readCards } from "../step-files.js";
import { OperatorLog } from "./operator-log.js";

/** Cards come from the first of these that the step has. */
const READERS = ["FT05F001", "SYSIN"];

/** The DDs of a simple supervisor's devices. */
export class StepUnitRecord implements UnitRecordDevices {
  private cards: Iterator<string> | undefined;
  private printer: RecordWriter | undefined;
  private readonly punched: Uint8Array[] = [];
  private readonly operatorLog: OperatorLog;

  constructor(private readonly step: Step) {
    this.operatorLog = new OperatorLog(step, "SYSCONS");
  }

  read(): string | undefined {
    const { step } = this;
    this.cards ??= (READERS.map((dd) => step.files.read(dd)).find(Boolean) ?? [])
      .flatMap((file) => readCards(step, file).cards)
      .values();
    return this.cards.next().value;
  }

  print(line: string): void {
    this.printer ??= new RecordWriter(this.step, "SYSPRINT", { recordFormat: "UA" });
    this.printer.put(encode(line));
  }

  punch(card: Uint8Array): void {
    if (this.punched.push(card) > this.step.options.limits.lines) throw overLimit("lines", this.step.options.limits);
  }

  type(line: string): void {
    this.operatorLog.add(line.trimEnd());
  }

  keep(): void {
    this.printer?.close();
    if (this.punched.length > 0)
      this.step.files.write("SYSPUNCH", { kind: "punch", format: "ebc", bytes: concatenate(this.punched) });
    this.operatorLog.keep();
  }
}
