import type { Diagnostic, Note, Severity } from "./diagnostics/diagnostic.js";
import type { LimitName } from "./diagnostics/limits.js";
import { FolderIndex } from "./job/catalog.js";
import { parseOverride, withOverrides } from "./job/dd-overrides.js";
import type { JobRecord, JobStatus } from "./job/job-record.js";
import { MemoryStore } from "./job/memory-store.js";
import { jobsIn, settingsFor } from "./job/prepare.js";
import { runJob } from "./job/run-job.js";
import { Spool } from "./job/spool.js";
import { fromUtf8, utf8 } from "./media/bytes.js";
import type { DialectName } from "./media/dialect-names.js";
import { paper } from "./media/printout.js";
import type { FileKind } from "./steps/step.js";

export type { Diagnostic, DialectName, FileKind, JobStatus, LimitName, Note, Severity };

/** Text, or the bytes of a file in any form that the command reads. */
export type Contents = string | Uint8Array;

export interface RunOptions {
  /** What messages call the deck. */
  readonly name?: string;
  /** The files beside the deck, by path: `"MY.DATA.txt"`, `"MY.MACLIB/SAVE.mac"`. */
  readonly files?: Readonly<Record<string, Contents>>;
  /** As `--dd`, by `NAME` or `STEP.NAME`. */
  readonly dd?: Readonly<Record<string, Contents>>;
  readonly dialect?: DialectName;
  readonly model?: string;
  readonly strict?: boolean;
  readonly date?: Date;
  readonly translate?: boolean;
  readonly limits?: Readonly<Partial<Record<LimitName, number>>>;
  /** The last step to run. */
  readonly to?: string;
  /** Ends the running step as Ctrl-C does. */
  readonly signal?: AbortSignal;
}

export interface FileResult {
  readonly dd: string;
  readonly kind: FileKind;
  readonly bytes: Uint8Array;
}

export interface StepResult {
  readonly name: string;
  readonly program: string;
  /** Null if the step did not run. */
  readonly returnCode: number | null;
  readonly abend: string | null;
  readonly instructions: number | null;
  readonly files: readonly FileResult[];
}

export interface JobResult {
  readonly name: string;
  readonly status: JobStatus;
  /** With carriage control applied, as the command prints it. */
  readonly printout: string;
  readonly log: string;
  readonly steps: readonly StepResult[];
  readonly diagnostics: readonly Diagnostic[];
}

function bytesOf(contents: Contents): Uint8Array {
  return typeof contents === "string" ? utf8(contents) : contents;
}

/** Runs the jobs of a deck in memory, and writes nothing to disk. A fault in the deck is in the result, not thrown. */
export async function run(deck: Contents, options: RunOptions = {}): Promise<JobResult[]> {
  const { name = "deck", files = {}, dd = {}, to, signal } = options;
  const store = new MemoryStore();
  for (const [file, contents] of Object.entries(files)) store.write(file, bytesOf(contents));
  const overrides = Object.entries(dd).map(([target, contents]) => {
    const file = `dd/${target}`;
    store.write(file, bytesOf(contents));
    return parseOverride(`${target}=${file}`);
  });
  const settings = settingsFor(name, options, { beside: "." });
  const pause = (): Promise<boolean> => new Promise((resolve) => setImmediate(() => resolve(signal?.aborted === true)));
  const host = { store, index: new FolderIndex(store), spool: new Spool(store, "spool"), pause };
  const results: JobResult[] = [];
  for (const job of await jobsIn({ name, bytes: bytesOf(deck) }, settings, store, host.index)) {
    results.push(resultOf(await runJob(withOverrides(job, overrides), settings, host, { to }), store));
  }
  return results;
}

function resultOf({ name, status, spool, steps, diagnostics }: JobRecord, store: MemoryStore): JobResult {
  const printed = steps.flatMap(({ files }) => files.filter((file) => file.printed));
  const pages = printed.map(({ path, format }, at) =>
    paper(store.read(path), { hasControl: format === "prt", isFirst: at === 0 }),
  );
  return {
    name,
    status,
    printout: pages.map(fromUtf8).join(""),
    log: fromUtf8(store.read(`${spool}/job.log`)),
    steps: steps.map(({ name, program, returnCode, abend, instructions, files }) => ({
      ...{ name, program, returnCode, abend, instructions },
      files: files.map(({ dd, kind, path }) => ({ dd, kind, bytes: store.read(path) })),
    })),
    diagnostics,
  };
}
