import { Refusal } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import type { DataSetTable } from "./data-sets.js";
import type { JobDiagnostic, JobRecord, StepRecord } from "./job-record.js";
import { isCalled, type Job } from "./model.js";
import { type JobFolder, type Spool, stepFolder } from "./spool.js";

/** The steps of a job that are to run, as indexes. */
export function stepRange(job: Job, from?: string, to?: string): { first: number; last: number } {
  const indexOf = (name: string, isEnd: boolean): number => {
    const matches = job.steps.flatMap((step, index) => (isCalled(step, name) ? [index] : []));
    if (matches.length > 0) return matches[isEnd ? matches.length - 1 : 0];
    const names = job.steps.map((step) => step.name);
    const meant = nearest(name.toUpperCase(), names);
    const hint = meant ? `did you mean ${meant}?` : `its steps are ${names.join(", ")}`;
    throw new Refusal("unknown-step", `the job ${job.name} has no step ${name}`, { file: job.deck.name, hint });
  };
  const first = from === undefined ? 0 : indexOf(from, false);
  const last = to === undefined ? job.steps.length - 1 : indexOf(to, true);
  if (first <= last || job.steps.length === 0) return { first, last };
  throw new Refusal("bad-option", `--from ${from} comes after --to ${to}`, { file: job.deck.name });
}

/** An earlier run, as far as the step from which a new one carries on. */
export class EarlierRun {
  readonly steps: readonly StepRecord[];
  readonly diagnostics: readonly JobDiagnostic[];

  private constructor(
    readonly folder: JobFolder,
    record: JobRecord,
    count: number,
  ) {
    this.steps = record.steps.slice(0, count);
    this.diagnostics = record.diagnostics.filter(({ step }) => step !== undefined && step < count);
  }

  /** The job's latest run that finished its first `count` steps. */
  static latest(spool: Spool, job: Job, count: number): EarlierRun {
    for (const folder of spool.runsOf(job.name)) {
      const record = folder.readRecord();
      const done = job.steps
        .slice(0, count)
        .every(({ name }, at) => record.steps[at]?.name === name && !record.steps[at].cutShort);
      if (done) return new EarlierRun(folder, record, count);
    }
    const before = job.steps[count - 1].name;
    throw new Refusal("nothing-to-resume", `${spool.path} has no run of ${job.name} that finished the step ${before}`, {
      file: job.deck.name,
      hint: `run the job first, perhaps with --to ${before}`,
    });
  }

  /** Copies the steps' files as they now are, so that no run changes another. Returns the data sets that they left. */
  copyInto(folder: JobFolder): DataSetTable {
    let dataSets: DataSetTable = {};
    for (const [index, step] of this.steps.entries()) {
      if (step.skipped !== undefined) continue;
      const own = stepFolder(index, step.name);
      folder.store.makeFolder(folder.locate(own));
      for (const entry of folder.store.list(this.folder.locate(own))) {
        if (!entry.startsWith(".")) folder.write(`${own}/${entry}`, this.folder.read(`${own}/${entry}`));
      }
      dataSets = this.folder.readState(index, step.name).dataSets;
    }
    return dataSets;
  }
}
