import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { FileFormat, FileKind, SourceRun } from "../steps/step.js";

export const SPOOL_VERSION = 1;

export type JobStatus = "ok" | "warnings" | "errors" | "abend" | "control-error";

/** A file that a step wrote. */
export interface FileRecord {
  readonly dd: string;
  readonly kind: FileKind;
  readonly path: string;
  readonly format: FileFormat;
  /** Whether it is part of the job's printout. */
  readonly printed?: boolean;
  readonly member?: string;
  /** The data set or file outside the spool that it was kept as. */
  readonly keptAs?: string;
  readonly origin?: readonly SourceRun[];
}

/** A file that a step read: an earlier step's, or the spool's copy of one from outside. */
export interface InputRecord {
  readonly dd: string;
  readonly path: string;
  /** What messages call it, if it came from outside. */
  readonly name?: string;
  readonly firstLine?: number;
  /** Set if it was read from a library. */
  readonly member?: string;
}

export interface StepRecord {
  readonly name: string;
  readonly program: string;
  readonly parm: string;
  /** Null if the step did not run. */
  readonly returnCode: number | null;
  readonly abend: string | null;
  readonly instructions: number | null;
  /** Why it did not run. */
  readonly skipped?: string;
  /** Set if a refusal or the user stopped it, so that its files may be incomplete. */
  readonly cutShort?: boolean;
  readonly registers?: readonly number[];
  readonly files: readonly FileRecord[];
  readonly inputs: readonly InputRecord[];
}

export interface JobDiagnostic extends Diagnostic {
  /** The step that reported it, counted from 0. Job control's own messages have none. */
  readonly step?: number;
}

/** What `job.json` holds. On disk its paths start at the job's folder, so that the folder can be moved. */
export interface JobRecord {
  readonly version: number;
  readonly name: string;
  readonly spool: string;
  readonly status: JobStatus;
  /** False while the job runs, and so for ever if it was killed. */
  readonly finished: boolean;
  /** The job deck's name, and the spool's copy of it. */
  readonly deck: { readonly name: string; readonly path: string };
  readonly steps: readonly StepRecord[];
  readonly diagnostics: readonly JobDiagnostic[];
}

/** The record with paths that open from the current folder. */
export function locatedAt(record: JobRecord, folder: string): JobRecord {
  const locate = <File extends { readonly path: string }>(file: File): File => ({
    ...file,
    path: path.join(folder, file.path),
  });
  return {
    ...record,
    spool: folder,
    deck: locate(record.deck),
    steps: record.steps.map((step) => ({ ...step, files: step.files.map(locate), inputs: step.inputs.map(locate) })),
  };
}

export function statusOf(steps: readonly StepRecord[], diagnostics: readonly JobDiagnostic[]): JobStatus {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const highest = Math.max(0, ...steps.map(({ returnCode }) => returnCode ?? 0));
  if (errors.some(({ step }) => step === undefined)) return "control-error";
  if (steps.some(({ abend }) => abend !== null)) return "abend";
  if (errors.length > 0 || highest >= 8) return "errors";
  return highest > 0 || diagnostics.some(({ severity }) => severity === "warning") ? "warnings" : "ok";
}

export function endedWell({ status }: JobRecord): boolean {
  return status === "ok" || status === "warnings";
}

/** How a step ended, in a few words. */
export function describeEnding({ skipped, abend, returnCode, instructions }: StepRecord): string {
  if (skipped !== undefined) return `not run: ${skipped}`;
  const ending = abend ? `abend ${abend}` : `return code ${returnCode}`;
  return instructions === null ? ending : `${ending}, ${instructions} instruction${instructions === 1 ? "" : "s"}`;
}

const PHASE2_INPUTS: Partial<Record<FileKind, string>> = { intermediate: "SYSUT1", symbols: "SYSSYM" };

/** What these steps wrote of a kind. In a deferred assembly, the text and symbols that Phase II was given count too. */
export function filesOfKind(
  steps: readonly StepRecord[],
  kind: FileKind,
): Pick<FileRecord, "dd" | "path" | "origin">[] {
  return steps.flatMap(({ program, inputs, files }) => [
    ...inputs.filter(({ dd, name }) => program === "PHASE2" && name !== undefined && dd === PHASE2_INPUTS[kind]),
    ...files.filter((file) => file.kind === kind),
  ]);
}
