import path from "node:path";
import { Refusal } from "../diagnostics/diagnostic.js";
import { fromUtf8, utf8 } from "../media/bytes.js";
import type { Allocation, StepOptions } from "../steps/step.js";
import { isInside } from "./catalog.js";
import type { DataSetTable } from "./data-sets.js";
import { type JobRecord, SPOOL_VERSION } from "./job-record.js";
import type { Store } from "./store.js";

export const JOB_RECORD = "job.json";
export const JOB_LOG = "job.log";
const STEP_STATE = "step.json";

/** What `step.json` holds: all that is needed to replay the step, or to carry on after it. */
export interface StepState {
  readonly allocations: readonly Allocation[];
  readonly region?: number;
  readonly options: Omit<StepOptions, "date"> & { readonly date: string };
  readonly codePage?: string;
  /** The job's data sets as the step left them. */
  readonly dataSets: DataSetTable;
}

/** A name from a deck as part of a file name. */
export function safeName(name: string): string {
  return name.replace(/[^A-Za-z0-9@#$._-]|^\.|\.(?=\.)/g, "_").slice(0, 60) || "_";
}

export function stepFolder(index: number, name: string): string {
  return `${String(index + 1).padStart(2, "0")}-${safeName(name)}`;
}

/** One run's folder. Its methods take paths that start there. */
export class JobFolder {
  constructor(
    readonly store: Store,
    readonly path: string,
  ) {}

  locate(file: string): string {
    return path.join(this.path, file);
  }

  /** A spool may have come from someone else, so its records and links are not followed out of it. */
  read(file: string, limit?: number): Uint8Array {
    const located = this.locate(file);
    if (!isInside(this.store.realPath(this.path), this.store.realPath(located))) {
      throw new Refusal("outside-spool", `${file} leads outside the job's folder`, { file: this.path });
    }
    return this.store.read(located, limit);
  }

  write(file: string, bytes: Uint8Array): void {
    this.store.write(this.locate(file), bytes);
  }

  /** With paths that start at this folder: see `locatedAt`. */
  readRecord(): JobRecord {
    const file = this.locate(JOB_RECORD);
    if (this.store.kind(file) !== "file") {
      const hint = "name one job's folder, such as spool/0001-HELLO";
      throw new Refusal("not-a-spool", `this folder has no ${JOB_RECORD}`, { file: this.path, hint });
    }
    const record = this.readJson<JobRecord>(JOB_RECORD);
    if (record.version > SPOOL_VERSION) {
      const message = `this spool has format version ${record.version}, and this Deckflow reads up to ${SPOOL_VERSION}`;
      throw new Refusal("newer-format", message, { file, hint: "upgrade Deckflow" });
    }
    const { steps, diagnostics, deck } = record;
    const isWhole = Array.isArray(steps) && steps.every((step) => [step?.files, step?.inputs].every(Array.isArray));
    if (!isWhole || !Array.isArray(diagnostics) || !deck) throw this.damaged(JOB_RECORD);
    return record;
  }

  writeRecord(record: JobRecord): void {
    this.writeJson(JOB_RECORD, record);
  }

  readState(index: number, name: string): StepState {
    const file = path.posix.join(stepFolder(index, name), STEP_STATE);
    const state = this.readJson<StepState>(file);
    if (!state.options || !state.dataSets || !Array.isArray(state.allocations)) throw this.damaged(file);
    return state;
  }

  writeState(index: number, name: string, state: StepState): void {
    this.writeJson(path.posix.join(stepFolder(index, name), STEP_STATE), state);
  }

  private writeJson(file: string, value: object): void {
    this.write(file, utf8(`${JSON.stringify(value, undefined, 2)}\n`));
  }

  private readJson<Value>(file: string): Value {
    const text = fromUtf8(this.read(file));
    try {
      const value = JSON.parse(text);
      if (typeof value === "object" && value !== null) return value;
    } catch {
      // Refused below, as for any other damage.
    }
    throw this.damaged(file);
  }

  private damaged(file: string): Refusal {
    return new Refusal("damaged-spool", "this is not a record that Deckflow wrote", { file: this.locate(file) });
  }
}

/** The folder of all runs. Each is `NNNN-JOBNAME`, numbered in order of starting. */
export class Spool {
  private lastNumber: number | undefined;

  constructor(
    private readonly store: Store,
    readonly path: string,
  ) {}

  /** Making the folder claims it, so two processes never share one. */
  newRun(jobName: string): JobFolder {
    this.lastNumber ??= this.runs().at(0)?.number ?? 0;
    for (;;) {
      const folder = path.join(this.path, `${String(++this.lastNumber).padStart(4, "0")}-${safeName(jobName)}`);
      if (this.store.makeFolder(folder)) return new JobFolder(this.store, folder);
    }
  }

  /** A job's runs that got as far as a record, the latest first. */
  runsOf(jobName: string): JobFolder[] {
    return this.runs()
      .filter(({ name }) => name === safeName(jobName))
      .map(({ entry }) => new JobFolder(this.store, path.join(this.path, entry)))
      .filter((folder) => this.store.kind(folder.locate(JOB_RECORD)) === "file");
  }

  private runs(): { entry: string; number: number; name: string }[] {
    return this.store
      .list(this.path)
      .flatMap((entry) => {
        const parts = /^(\d{4,9})-(.+)$/.exec(entry);
        return parts ? [{ entry, number: Number(parts[1]), name: parts[2] }] : [];
      })
      .sort((a, b) => b.number - a.number);
  }
}
