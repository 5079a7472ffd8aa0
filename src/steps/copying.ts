import { Refusal } from "../diagnostics/diagnostic.js";
import { DESCRIPTOR_LENGTH } from "../media/descriptors.js";
import { BLANK } from "../media/ebcdic.js";
import { inputRecords, mergedFormat, RecordWriter } from "./records.js";
import type { Step } from "./step.js";

export function requiredRecords(step: Step, dd: string): Uint8Array[] {
  if (step.files.read(dd)) return inputRecords(step, dd, {});
  throw new Refusal("dd-missing", `${step.program} needs its input on ${dd}, and has none`, {
    hint: `add a ${dd} DD statement to the step, or run with --dd ${dd}=FILE`,
  });
}

/** Writes records read from one DD to another, and returns how many. A fixed record may gain or lose only blanks. */
export function writeCopy(step: Step, from: string, to: string, records: readonly Uint8Array[]): number {
  const [source, own] = [from, to].map((dd) => mergedFormat(step, dd, {}));
  const isEven = records.every(({ length }) => length === records[0].length);
  const recordFormat = own.recordFormat ?? source.recordFormat ?? (isEven ? "F" : "V");
  const isFixed = recordFormat[0] === "F";
  const recordLength = own.recordLength ?? (isFixed ? (source.recordLength ?? records[0]?.length) : undefined);
  const room = (recordLength ?? Infinity) - (recordFormat[0] === "V" ? DESCRIPTOR_LENGTH : 0);
  const writer = new RecordWriter(step, to, { recordFormat, recordLength });
  for (const [index, record] of records.entries()) {
    if (record.subarray(room).some((byte) => byte !== BLANK)) {
      throw new Refusal(
        "record-too-long",
        `record ${index + 1} of ${from} does not fit in the ${room} bytes of ${to}`,
        {
          hint: `raise the LRECL of ${to}`,
        },
      );
    }
    const fitted = new Uint8Array(isFixed ? room : Math.min(room, record.length)).fill(BLANK);
    fitted.set(record.subarray(0, room));
    writer.put(fitted);
  }
  writer.close();
  return records.length;
}
