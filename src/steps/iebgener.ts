import { Refusal } from "../diagnostics/diagnostic.js";
import { findCard } from "../media/deck.js";
import { requiredRecords, writeCopy } from "./copying.js";
import { Messages } from "./messages.js";
import type { Outcome, Step } from "./step.js";
import { readCards } from "./step-files.js";

/** PGM=IEBGENER copies SYSUT1 to SYSUT2, which has the same format unless its DD gives another. */
export async function iebgener(step: Step): Promise<Outcome> {
  for (const file of step.files.read("SYSIN") ?? []) {
    const at = findCard(readCards(step, file), /^(\*| {72}| *$)/);
    if (!at) continue;
    throw new Refusal("IEB311I", "this IEBGENER copies, and does not edit", { ...at, hint: "use SYSIN DD DUMMY" });
  }
  const count = writeCopy(step, "SYSUT1", "SYSUT2", requiredRecords(step, "SYSUT1"));
  const lines = ["1DATA SET UTILITY - GENERATE", `0PROCESSING ENDED AT EOD, ${count} RECORDS COPIED`];
  new Messages(step).print("SYSPRINT", "print", lines);
  return { returnCode: 0 };
}
