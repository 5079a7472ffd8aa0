import { Refusal } from "../../diagnostics/diagnostic.js";
import { withDescriptor } from "../../media/descriptors.js";
import { requiredRecords, writeCopy } from "../copying.js";
import { Messages } from "../messages.js";
import { mergedFormat } from "../records.js";
import type { Outcome, Step } from "../step.js";
import { readCards } from "../step-files.js";
import { readPlan } from "./control.js";
import { compareValues, keyValue } from "./keys.js";

/** PGM=SORT: SORTIN to SORTOUT, as SYSIN says. Records with equal keys keep their order. */
export async function sort(step: Step): Promise<Outcome> {
  const { keys, keeps, isUnique } = readPlan((step.files.read("SYSIN") ?? []).map((file) => readCards(step, file)));
  if (!keys) throw new Refusal("ICE010A", "SYSIN has no SORT statement", { hint: "as in  SORT FIELDS=(1,8,CH,A)" });
  const records = requiredRecords(step, "SORTIN");
  // The positions in a variable record count its descriptor.
  const isVariable = mergedFormat(step, "SORTIN", {}).recordFormat?.[0] === "V";
  const entries = records.flatMap((record, index) => {
    const seen = isVariable ? withDescriptor(record) : record;
    if (keeps && !keeps(seen, index + 1)) return [];
    return [{ record, values: keys.map((key) => keyValue(seen, key, index + 1)) }];
  });
  const order = (a: (typeof entries)[number], b: typeof a): number => {
    for (let index = 0; index < keys.length; index++) {
      const difference = compareValues(a.values[index], b.values[index]);
      if (difference !== 0) return keys[index].descends ? -difference : difference;
    }
    return 0;
  };
  entries.sort(order);
  const dropsRepeats = isUnique && keys.length > 0;
  const kept = entries.filter((entry, index) => !dropsRepeats || index === 0 || order(entries[index - 1], entry) !== 0);
  const count = writeCopy(
    step,
    "SORTIN",
    "SORTOUT",
    kept.map(({ record }) => record),
  );
  new Messages(step).print("SYSOUT", "print", [`1ICE054I 0 RECORDS - IN: ${records.length}, OUT: ${count}`]);
  return { returnCode: 0 };
}
