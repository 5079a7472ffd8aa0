import type { Limits } from "../diagnostics/limits.js";
import type { Preferences } from "../job/prepare.js";
import type { MediaFile } from "../media/media-file.js";
import type { FileKind } from "../steps/step.js";

/** A lab with all its files read. It is plain data, so that it can be sent to the workers. */
export interface Lab {
  readonly title: string;
  readonly preferences: Preferences;
  readonly seconds: number;
  readonly cases: readonly LabCase[];
}

export interface LabCase {
  readonly name: string;
  readonly points: number;
  readonly hidden: boolean;
  /** All that the submission can read in this case, by path. */
  readonly files: readonly MediaFile[];
  /** Paths among `files`. */
  readonly input?: string;
  readonly dds: Readonly<Record<string, string>>;
  readonly inputDd?: string;
  readonly driver?: MediaFile;
  readonly parm?: string;
  readonly to?: string;
  readonly limits: Partial<Limits>;
  readonly expected: Expected;
}

export interface ExpectedLines {
  readonly lines?: readonly string[];
  /** The carriage control of each line, where the reference gives it. */
  readonly controls?: string;
  readonly matches?: readonly string[];
  readonly ignoreSpacing?: boolean;
}

/** What a case wants, with the reference's results filled in. */
export interface Expected {
  readonly print?: ExpectedLines;
  readonly punch?: ExpectedLines;
  readonly returnCode?: number;
  readonly abend?: string;
  readonly registers?: Readonly<Record<number, number>>;
  readonly storage?: Readonly<Record<string, number | string>>;
  readonly clean?: boolean;
  readonly requires?: readonly string[];
  readonly forbids?: readonly string[];
  readonly maxInstructions?: number;
  readonly files?: readonly { kind: FileKind; bytes?: Uint8Array; matches?: readonly string[] }[];
}

export interface Submission {
  readonly file: string;
  /** Unique in the class, and fit to name a folder. */
  readonly name: string;
}

export interface CaseResult {
  readonly name: string;
  readonly passed: boolean;
  /** Those earned. */
  readonly points: number;
  readonly maxPoints: number;
  readonly hidden: boolean;
  /** Why it failed. The first line stands alone. */
  readonly reason?: string;
}

export interface Grade extends Submission {
  readonly score: number;
  readonly maxScore: number;
  readonly cases: readonly CaseResult[];
}

/** `reasons` has one for each case that failed. */
export function gradeOf(lab: Lab, submission: Submission, reasons: readonly (string | undefined)[]): Grade {
  const cases = lab.cases.map(({ name, points, hidden }, at): CaseResult => {
    const passed = reasons[at] === undefined;
    return { name, passed, points: passed ? points : 0, maxPoints: points, hidden, reason: reasons[at] };
  });
  const sum = (of: "points" | "maxPoints"): number => +cases.reduce((total, each) => total + each[of], 0).toFixed(6);
  return { ...submission, score: sum("points"), maxScore: sum("maxPoints"), cases };
}
