import path from "node:path";
import type { Limits } from "../diagnostics/limits.js";
import type { Lines } from "../media/lines.js";
import type { MediaFile } from "../media/media-file.js";
import type { Library } from "../steps/step.js";
import type { Job } from "./model.js";

export interface ReadingHost {
  readonly limits: Limits;
  library(dataSetNames: readonly string[]): Library;
}

/** Reads a job stream in one control language. What is wrong with a job goes among that job's diagnostics. */
export type ControlReader = (deck: MediaFile, lines: Lines, host: ReadingHost) => Job[];

/** The name of a job that does not give its own. */
export function nameFromFile(file: string): string {
  return (
    path
      .parse(file)
      .name.toUpperCase()
      .replace(/[^A-Z0-9@#$]/g, "")
      .slice(0, 8) || "JOB"
  );
}
