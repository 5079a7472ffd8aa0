import type { Diagnostic, Position } from "../diagnostics/diagnostic.js";
import type { MediaFile } from "../media/media-file.js";
import type { Allocation } from "../steps/step.js";

/** Where a control statement stands. Spread it into a diagnostic. */
export interface Place extends Position {
  readonly card?: string;
  readonly width?: number;
}

/** What every control language is read into. It is plain data, so that a step can be sent to another process. */
export interface Job {
  readonly name: string;
  /** The deck that it came from, whole. */
  readonly deck: MediaFile;
  readonly steps: readonly JobStep[];
  /** What the reader found. With an error among them, no step runs. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface JobStep {
  /** In a procedure, `STEP.PROCSTEP`. */
  readonly name: string;
  readonly program: string;
  /** The user's own module, where the job points at it in place of naming it. */
  readonly module?: DataPart;
  readonly parm: string;
  readonly region?: number;
  readonly dds: readonly DataDefinition[];
  /** The step runs only if all of these hold. */
  readonly conditions: readonly Condition[];
  /** Whether it may run after an abend. */
  readonly survivesAbend?: boolean;
  readonly place: Place;
}

export interface DataDefinition {
  readonly name: string;
  /** More than one is a concatenation. */
  readonly parts: readonly DataPart[];
}

export type Attributes = Pick<
  Allocation,
  "unit" | "device" | "fileNumber" | "recordFormat" | "recordLength" | "blockSize"
>;

export type Fate = "KEEP" | "PASS" | "DELETE";

export interface Disposition {
  /** Left out, the data set is read if it exists, and is otherwise new. */
  readonly status?: "NEW" | "OLD" | "MOD";
  readonly normal?: Fate;
  readonly abnormal?: Fate;
}

export interface DataSetReference {
  readonly type: "data-set";
  /** A temporary data set's begins with `&&`. */
  readonly name: string;
  readonly member?: string;
  readonly disposition: Disposition;
  /** Whether it is to be made as a library, if it is new. */
  readonly partitioned?: boolean;
}

export type DataSource =
  | DataSetReference
  | { readonly type: "in-stream"; readonly file: MediaFile }
  | { readonly type: "dummy" }
  | { readonly type: "sysout" }
  /** Written to the spool and named by nothing. */
  | { readonly type: "work" }
  /** What an earlier step, counted from 0, wrote on one of its DDs. */
  | { readonly type: "step-file"; readonly step: number; readonly dd: string }
  /** A file relative to the deck, inside the catalog's folders. */
  | { readonly type: "path"; readonly path: string; readonly disposition: Disposition }
  /** A file or folder that the user, not the deck, named: it may be anywhere. */
  | { readonly type: "file"; readonly path: string };

export type DataPart = DataSource & { readonly attributes: Attributes; readonly place: Place };

export type Comparison = "GT" | "GE" | "EQ" | "NE" | "LT" | "LE";

/** A question about earlier steps, which `steps` counts from 0. Only those that ran have a say. */
export type Test =
  | {
      readonly ask: "any-code" | "highest-code";
      readonly steps: readonly number[];
      readonly is: Comparison;
      readonly value: number;
    }
  | { readonly ask: "abend"; readonly steps: readonly number[]; readonly code?: string }
  | { readonly ask: "ran"; readonly steps: readonly number[] }
  | { readonly ask: "not"; readonly test: Test }
  | { readonly ask: "all" | "any"; readonly tests: readonly Test[] };

export interface Condition {
  readonly test: Test;
  /** Why the step is skipped if the test fails. */
  readonly otherwise: string;
}

export function stepIndexes(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The highest return code after which a program is still loaded and run. */
export const HIGHEST_WARNING = 4;

/** The condition on a step that must not run once an earlier one has returned more than `highest`. */
export function unlessAbove(highest: number, earlierSteps: number): Condition {
  return {
    test: { ask: "not", test: { ask: "any-code", steps: stepIndexes(earlierSteps), is: "GT", value: highest } },
    otherwise: "an earlier step had errors",
  };
}

/** Whether the user means this step by `name`: its whole name, or either part of `STEP.PROCSTEP`. */
export function isCalled(step: { readonly name: string }, name: string): boolean {
  const wanted = name.toUpperCase();
  return step.name === wanted || step.name.startsWith(`${wanted}.`) || step.name.endsWith(`.${wanted}`);
}
