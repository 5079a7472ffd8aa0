import { Refusal } from "../../diagnostics/diagnostic.js";
import { overLimit } from "../../diagnostics/limits.js";
import type { Deck } from "../../media/deck.js";
import { findCard } from "../../media/deck.js";
import { parmOptions, splitOperands } from "../../media/parm.js";
import { raisesLimit } from "../../supervisor/assist/options.js";
import type { InputFile, Outcome, Step } from "../step.js";
import { readCards, within } from "../step-files.js";
import { assembleAndRun } from "./assemble-and-run.js";
import { PUNCH_DD } from "./devices.js";
import { asFile, type BatchJob, readBatch } from "./input.js";
import { reportOptions } from "./options.js";

/** Each program after the first keeps these under a name of its own: SYSLIN-2, SYSLIN-3 and so on. */
const OWN_FILES = ["SYSUT1", "SYSSYM", "SYSLIN", "SYSCORE", "SYSMAP", "SYSSTOR", PUNCH_DD];

/** Runs each program whatever became of the one before. The outcome has the first abend, and all the instructions. */
export async function runBatch(step: Step, input: readonly InputFile[]): Promise<Outcome> {
  const { limits } = step.options;
  const { jobs, strays } = readBatch(input.map((file) => readCards(step, file)));
  if (jobs.length === 0) {
    throw new Refusal("no-job-card", "PARM says BATCH, but SYSIN has no $JOB card", {
      hint: "begin each program with $JOB and follow it with $ENTRY, or take BATCH out of the PARM field",
    });
  }
  if (jobs.length > limits["batch-programs"]) throw overLimit("batch-programs", limits);
  for (const deck of strays) reportStrays(step, deck);
  let total: Outcome = { returnCode: 0 };
  for (const [index, job] of jobs.entries()) {
    if ((total.instructions ?? 0) > limits.instructions) throw overLimit("instructions", limits, job.at);
    const outcome = await runJob(step, job, index + 1);
    const instructions = (total.instructions ?? 0) + (outcome.instructions ?? 0);
    total = { ...outcome, abend: total.abend ?? outcome.abend, instructions };
    if (await step.pause()) break;
  }
  return total;
}

function runJob(batch: Step, job: BatchJob, number: number): Promise<Outcome> {
  const { at, card, data } = job;
  reportOptions(batch, job.parm, at);
  if (!data) {
    const message = "this program has no $ENTRY card, so it is assembled but not run";
    batch.report({ ...at, card, severity: "note", code: "no-entry-card", message });
  }
  const names = number === 1 ? {} : Object.fromEntries(OWN_FILES.map((dd) => [dd, `${dd}-${number}`]));
  const step = within(batch, jobParm(batch, job), names);
  const source = job.source.map(asFile);
  const read = (dd: string) => (dd === "SYSIN" ? source : step.files.read(dd));
  const { allocations } = batch.files;
  return assembleAndRun({ ...step, files: { ...step.files, allocations, read } }, () => data ?? []);
}

function jobParm({ parm }: Step, job: BatchJob): string {
  const ceilings = parmOptions(parm);
  const own = splitOperands(job.parm).filter((text) => !parmOptions(text).some((each) => raisesLimit(each, ceilings)));
  return [parm, ...own, ...(job.data ? [] : ["NOLOAD"])].join(",");
}

function reportStrays({ report }: Step, deck: Deck): void {
  const found = findCard(deck);
  const message = "the cards from here to the next $JOB belong to no program, and are skipped";
  if (found) report({ ...found, severity: "warning", code: "outside-batch-job", message });
}
