import path from "node:path";
import { renderDiagnostic } from "../diagnostics/render.js";
import { utf8 } from "../media/bytes.js";
import { reasonToSkip } from "./conditions.js";
import type { DataSetTable } from "./data-sets.js";
import { diagnosticOf } from "./failures.js";
import {
  describeEnding,
  type JobDiagnostic,
  type JobRecord,
  locatedAt,
  SPOOL_VERSION,
  type StepRecord,
  statusOf,
} from "./job-record.js";
import type { Job, JobStep } from "./model.js";
import { EarlierRun, stepRange } from "./resume.js";
import { CANCELLED, notRun, runStep } from "./run-step.js";
import type { JobWatcher, RunSettings, StepHost, StepOrder, StepResult } from "./settings.js";
import { JOB_LOG, type JobFolder, type Spool, safeName } from "./spool.js";

export interface JobHost extends StepHost {
  readonly spool: Spool;
  readonly watcher?: JobWatcher;
  /** Runs a step somewhere else than in this process. */
  readonly runStep?: (order: StepOrder) => Promise<StepResult>;
}

export interface StepRange {
  readonly from?: string;
  readonly to?: string;
}

/** Runs a job's steps in order, in a new folder of the spool. The record's paths open from the current folder. */
export async function runJob(
  job: Job,
  settings: RunSettings,
  host: JobHost,
  range: StepRange = {},
): Promise<JobRecord> {
  const isSound = !job.diagnostics.some(({ severity }) => severity === "error");
  const { first, last } = isSound ? stepRange(job, range.from, range.to) : { first: 0, last: -1 };
  const earlier = first > 0 ? EarlierRun.latest(host.spool, job, first) : undefined;
  const run = new JobRun(job, settings, host, host.spool.newRun(job.name));
  try {
    run.begin(earlier);
    for (const step of job.steps.slice(first, last + 1)) if (!(await run.step(step))) break;
  } catch (error) {
    run.report(diagnosticOf(error, { file: job.deck.name, line: 0, column: 0 }));
  }
  return run.end();
}

class JobRun {
  private readonly steps: StepRecord[] = [];
  private readonly diagnostics: JobDiagnostic[] = [];
  private readonly reported = new Set<string>();
  private readonly lines: string[] = [];
  private readonly deckCopy: string;
  private dataSets: DataSetTable = {};

  constructor(
    private readonly job: Job,
    private readonly settings: RunSettings,
    private readonly host: JobHost,
    private readonly folder: JobFolder,
  ) {
    this.deckCopy = `deck${safeName(`x${path.extname(job.deck.name)}`).slice(1)}`;
  }

  begin(earlier?: EarlierRun): void {
    this.log(`job ${this.job.name} from ${this.job.deck.name}`);
    this.folder.write(this.deckCopy, this.job.deck.bytes);
    for (const diagnostic of this.job.diagnostics) this.report(diagnostic);
    if (!earlier) return;
    this.dataSets = earlier.copyInto(this.folder);
    this.steps.push(...earlier.steps);
    this.log(`  carrying on from ${earlier.folder.path}, after ${earlier.steps.at(-1)?.name}`);
    for (const diagnostic of earlier.diagnostics) this.report(diagnostic);
  }

  /** Returns whether the job can go on. */
  async step(step: JobStep): Promise<boolean> {
    const { host, settings, folder } = this;
    const skipped = reasonToSkip(step, this.steps);
    if (skipped !== undefined) {
      this.finishStep(notRun(step, skipped));
      return true;
    }
    // If the process is killed in this step, the record shows how far the job got.
    if (this.steps.length > 0) folder.writeRecord(this.record(false));
    const order = {
      jobName: this.job.name,
      settings,
      folder: folder.path,
      step,
      earlier: this.steps,
      dataSets: this.dataSets,
    };
    const { record, diagnostics, log, dataSets } = await (host.runStep ? host.runStep(order) : runStep(order, host));
    this.dataSets = dataSets;
    for (const { printed, path, format } of record.files)
      if (printed) host.watcher?.print?.(folder.read(path), format === "prt");
    for (const diagnostic of diagnostics) this.report(diagnostic);
    this.finishStep(record);
    for (const line of log) this.log(`    ${line}`);
    if (record.abend === CANCELLED || (await host.pause())) {
      const message = `the job was cancelled ${record.abend === CANCELLED ? "in" : "after"} the step ${step.name}`;
      const next = record.abend === CANCELLED ? step : this.job.steps[this.steps.length];
      if (next)
        this.report({
          ...step.place,
          severity: "error",
          code: CANCELLED,
          message,
          hint: `carry on with --from ${next.name}`,
          step: this.steps.length - +(next === step),
        });
      return false;
    }
    return statusOf([], this.diagnostics) !== "control-error";
  }

  end(): JobRecord {
    const record = this.record(true);
    this.log(`job ${record.name} ended: ${record.status}; its files are in ${this.folder.path}`);
    this.folder.write(JOB_LOG, utf8(`${this.lines.join("\n")}\n`));
    this.folder.writeRecord(record);
    return locatedAt(record, this.folder.path);
  }

  report(diagnostic: JobDiagnostic): void {
    const { file, line, column, code, message, notes = [] } = diagnostic;
    const key = [file, line, column, code, message, ...notes.map((note) => note.line)].join(" ");
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.diagnostics.push(diagnostic);
    this.lines.push(renderDiagnostic(diagnostic).trimEnd());
    const { messages } = this.settings.options.limits;
    if (this.diagnostics.length <= messages) this.host.watcher?.report(diagnostic);
    else if (this.diagnostics.length === messages + 1) {
      this.host.watcher?.log(`more messages are in the job log; --limit messages=${10 * messages} shows them here`);
    }
  }

  private finishStep(record: StepRecord): void {
    this.steps.push(record);
    const width = Math.max(8, ...this.job.steps.map(({ name }) => name.length));
    this.log(`  ${record.name.padEnd(width)} ${record.program.padEnd(8)} ${describeEnding(record)}`);
  }

  private log(line: string): void {
    this.lines.push(line);
    this.host.watcher?.log(line);
  }

  private record(finished: boolean): JobRecord {
    const { job, steps, diagnostics } = this;
    const status = finished ? statusOf(steps, diagnostics) : "abend";
    const deck = { name: job.deck.name, path: this.deckCopy };
    return {
      version: SPOOL_VERSION,
      name: job.name,
      spool: this.folder.path,
      status,
      finished,
      deck,
      steps,
      diagnostics,
    };
  }
}
