import { readDeck } from "../../media/deck.js";
import type { Outcome, Step } from "../step.js";
import { requiredInput } from "../step-files.js";
import { assembleAndRun } from "./assemble-and-run.js";
import { cardsAfterEnd } from "./input.js";
import { assistOptions, reportOptions } from "./options.js";

/** PGM=ASSIST: PHASE1, PHASE2, LOAD and EXECUTE as one step, with the whole printout on SYSPRINT. */
export async function assist(step: Step): Promise<Outcome> {
  reportOptions(step, step.parm);
  const input = requiredInput(step, "SYSIN", "source", "a source deck");
  const { BATCH, OBJIN } = assistOptions(step);
  if (BATCH) return (await import("./batch.js")).runBatch(step, input);
  return assembleAndRun(step, () => (OBJIN ? [] : cardsAfterEnd(input.map((file) => readDeck(file)))));
}
