import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { CodePageName } from "../media/ebcdic.js";
import type { Step, StepOptions } from "../steps/step.js";
import type { CatalogFolders, FolderIndex } from "./catalog.js";
import type { DataSetTable } from "./data-sets.js";
import type { JobDiagnostic, StepRecord } from "./job-record.js";
import type { JobStep } from "./model.js";
import type { Store } from "./store.js";

/** How a job is to be run. It is plain data, like the job. */
export interface RunSettings {
  readonly folders: CatalogFolders;
  readonly options: StepOptions;
  readonly codePage?: CodePageName;
}

/** One step's work, with all that it needs to know of the job so far. It can be sent to another process. */
export interface StepOrder {
  readonly jobName: string;
  readonly settings: RunSettings;
  /** The run's folder in the spool. */
  readonly folder: string;
  readonly step: JobStep;
  readonly earlier: readonly StepRecord[];
  readonly dataSets: DataSetTable;
}

export interface StepResult {
  readonly record: StepRecord;
  readonly diagnostics: readonly JobDiagnostic[];
  readonly log: readonly string[];
  readonly dataSets: DataSetTable;
}

/** The world in which steps run. */
export interface StepHost extends Pick<Step, "pause" | "operator" | "driver" | "memory"> {
  readonly store: Store;
  readonly index: FolderIndex;
}

/** Whoever watches a job as it runs. */
export interface JobWatcher {
  log(line: string): void;
  report(diagnostic: Diagnostic): void;
  /** A print file of the job's printout, or text with no carriage control. */
  print?(bytes: Uint8Array, hasControl: boolean): void;
}
