import type { Reporter } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import type { DialectName } from "../media/dialect-names.js";
import type { MediaFile } from "../media/media-file.js";
import type { Driver } from "./drive.js";
import type { StepMemory } from "./memory.js";

export const FILE_KINDS = [
  "source",
  "expanded",
  "intermediate",
  "symbols",
  "object",
  "module",
  "map",
  "core",
  "storage",
  "print",
  "punch",
  "console",
  "data",
] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** `txt` is a card a line; `prt` is a print file; `ebc`, `obj` and `mod` are 80-byte EBCDIC cards. */
export type FileFormat = "txt" | "prt" | "ebc" | "obj" | "mod" | "aws" | "core";

/** What the job says about a DD name, in upper case. Of a concatenation, the first part. */
export interface Allocation {
  readonly name: string;
  readonly type: "in-stream" | "data-set" | "sysout" | "dummy";
  /** Whether there is anything to read yet. */
  readonly exists: boolean;
  /** DISP=MOD. */
  readonly extends: boolean;
  readonly unit?: string;
  readonly device?: string;
  /** Which file of a tape, from 1. */
  readonly fileNumber?: number;
  readonly recordFormat?: string;
  readonly recordLength?: number;
  readonly blockSize?: number;
}

/** A run of source cards that an assembly read. */
export interface SourceRun {
  readonly file: string;
  readonly firstLine: number;
  readonly cards: number;
}

export interface InputFile extends MediaFile {
  /** What the writer said of it, if a step of this job wrote it. */
  readonly origin?: readonly SourceRun[];
}

export interface OutputFile {
  readonly kind: FileKind;
  readonly format: FileFormat;
  readonly bytes: Uint8Array;
  /** The member to write, if the DD is a library. It overrides a member that the DD names. */
  readonly member?: string;
  /** Set if `bytes` already include the old contents, so that DISP=MOD must not append them. */
  readonly replaces?: boolean;
  /** For text whose format has no room to say which cards it came from. */
  readonly origin?: readonly SourceRun[];
}

/** A partitioned data set, or several concatenated. */
export interface Library {
  /** The places searched, for messages. */
  readonly folders: readonly string[];
  member(name: string): InputFile | undefined;
  memberNames(): string[];
}

/** All that a step can see of the world's files. */
export interface StepFiles {
  /** The DDs that the job gives this step, in order. */
  readonly allocations: readonly Allocation[];
  /**
   * The parts of a DD's concatenation: none for DUMMY, and `undefined` if the job leaves the DD out.
   * Once this step has written the DD, what it last wrote.
   */
  read(dd: string): InputFile[] | undefined;
  /** The files of a kind that the job has written so far, this step included, oldest first. Deferred text and symbols count. */
  written(kind: FileKind): InputFile[];
  /** A DD that the job leaves out goes to the spool. Writing a print file again adds to it. */
  write(dd: string, file: OutputFile): void;
  /** The libraries of a DD; empty if the job leaves it out. */
  library(dd: string): Library;
  /** A library that comes with Deckflow, such as SYS1.MACLIB. */
  suppliedLibrary(dataSetName: string): Library;
}

/** What the command line says to every step. */
export interface StepOptions {
  readonly dialect?: DialectName;
  readonly model?: string;
  readonly strict: boolean;
  /** The only clock that a step may read, as UTC. */
  readonly date: Date;
  /** False when the date is fixed, so that elapsed times print as zero and runs repeat. */
  readonly timed: boolean;
  readonly translate: boolean;
  readonly trace: boolean;
  readonly limits: Limits;
  readonly version: string;
}

export interface Step {
  readonly name: string;
  readonly jobName: string;
  /** As PGM= gives it. */
  readonly program: string;
  readonly parm: string;
  /** REGION, in bytes. */
  readonly region?: number;
  readonly options: StepOptions;
  readonly files: StepFiles;
  readonly report: Reporter;
  /** Adds a line to the job log. */
  log(line: string): void;
  /** Lets the host breathe during long work. Resolves to true once the user has asked to stop. */
  pause(): Promise<boolean>;
  /** The person at the console, under `--interactive`. */
  readonly operator?: { type(line: string): void; reply(): string | undefined };
  /** Runs the machine in place of the usual loop, for the report's recorder and the debugger. */
  readonly driver?: Driver;
  /** Lets several runs of one deck share an assembly. */
  readonly memory?: StepMemory;
}

export interface Outcome {
  readonly returnCode: number;
  /** S0C7, U0100, or ASSIST's own A220 to A224. */
  readonly abend?: string;
  readonly instructions?: number;
  /** The general registers when the program ended, unsigned. */
  readonly registers?: readonly number[];
}

/** A program may throw a Refusal or a MediaError: its step then ends with that message and return code 16. */
export type Program = (step: Step) => Promise<Outcome>;
