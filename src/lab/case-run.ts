import type { AssemblyMap } from "../diagnostics/assembly-map.js";
import { Refusal } from "../diagnostics/diagnostic.js";
import { type Placement, SourceMap } from "../diagnostics/source-map.js";
import { FolderIndex } from "../job/catalog.js";
import type { JobDiagnostic, JobRecord, StepRecord } from "../job/job-record.js";
import { MemoryStore } from "../job/memory-store.js";
import { jobsIn, type Preferences, settingsFor } from "../job/prepare.js";
import { runJob } from "../job/run-job.js";
import { Spool } from "../job/spool.js";
import { readCoreImage } from "../loader/core-image.js";
import { link } from "../loader/linker.js";
import { readObjectDecks } from "../loader/object-deck.js";
import { readDeck } from "../media/deck.js";
import type { MediaFile } from "../media/media-file.js";
import { readPrintout } from "../media/printout.js";
import { mapAssembly } from "../steps/assembly-maps.js";
import { PLACEMENTS } from "../steps/linking.js";
import type { StepMemory } from "../steps/memory.js";
import type { FileKind, InputFile } from "../steps/step.js";
import { EXECUTION_BEGINNING } from "../supervisor/assist/messages.js";
import { caseJob } from "./case-job.js";
import type { LabCase } from "./model.js";

/** Where a submission's own data sets lie. Nothing else in its store can be named by a deck. */
export const WORKSPACE = "catalog";
const NOT_THE_PROGRAMS = ["SYSUDUMP", "SYSABEND", "SYSTRACE"];

/** Runs a deck on one case, in memory, so that it can read nothing but the case's files. */
export async function runCase(
  deck: MediaFile,
  labCase: LabCase,
  preferences: Preferences,
  memory: StepMemory,
): Promise<CaseRun> {
  const store = new MemoryStore();
  for (const { name, bytes } of labCase.files) store.write(name, bytes);
  const settings = settingsFor(
    deck.name,
    { ...preferences, limits: labCase.limits },
    { beside: WORKSPACE, workspace: WORKSPACE },
  );
  const host = {
    store,
    index: new FolderIndex(store),
    spool: new Spool(store, "spool"),
    pause: async () => false,
    memory,
  };
  const jobs = await jobsIn(deck, settings, store, host.index);
  if (jobs.length === 0) throw new Refusal("empty-deck", "this file holds no job", { file: deck.name });
  // Jobs before the last may prepare its data, as for a deferred assembly.
  const records: JobRecord[] = [];
  for (const job of jobs) {
    const isLast = job === jobs.at(-1);
    records.push(
      await runJob(caseJob(job, isLast ? labCase : { ...labCase, driver: undefined }), settings, host, {
        to: isLast ? labCase.to : undefined,
      }),
    );
  }
  return new CaseRun(store, records);
}

/** What a deck did in one case. */
export class CaseRun {
  private readonly steps: readonly StepRecord[];
  /** The last step that ran a program. */
  readonly running: StepRecord | undefined;
  readonly diagnostics: readonly JobDiagnostic[];
  private maps: AssemblyMap[] | undefined;

  constructor(
    readonly store: MemoryStore,
    readonly jobs: readonly JobRecord[],
  ) {
    this.steps = jobs.flatMap(({ steps }) => steps);
    this.running = this.steps.findLast(({ instructions }) => instructions !== null);
    this.diagnostics = jobs.flatMap(({ diagnostics }) => diagnostics);
  }

  get abend(): string | undefined {
    return this.steps.find(({ abend }) => abend !== null)?.abend ?? undefined;
  }

  get registers(): readonly number[] {
    return this.running?.registers ?? [];
  }

  errors(): JobDiagnostic[] {
    return this.diagnostics.filter(({ severity }) => severity === "error");
  }

  file(kind: FileKind): MediaFile | undefined {
    return this.files(kind, this.steps).at(-1);
  }

  /** Without the listing, and the lines that ASSIST puts around the program's. */
  printed(): { lines: string[]; controls: string } {
    const all = this.programFiles("print").flatMap(({ bytes }) => readPrintout(bytes));
    const begins = all.findIndex((line) => line.slice(1).trimEnd() === EXECUTION_BEGINNING);
    const ends = all.findLastIndex((line) => line.startsWith("*** EXECUTION TIME", 1));
    const own = begins >= 0 && ends > begins ? all.slice(begins + 1, ends) : all;
    return { lines: own.map((line) => line.slice(1).trimEnd()), controls: own.map((line) => line[0] ?? " ").join("") };
  }

  punched(): string[] {
    const cards = this.programFiles("punch").flatMap((file) => (file.bytes.length > 0 ? readDeck(file).cards : []));
    return cards.map((card) => card.trimEnd());
  }

  /** Latest first, so that a submission's comes before its driver's. */
  assemblies(): AssemblyMap[] {
    if (this.maps) return this.maps;
    const [texts, symbols] = [this.files("intermediate", this.steps), this.files("symbols", this.steps)];
    this.maps = texts
      .slice(0, symbols.length)
      .map((text, at) => mapAssembly(text, symbols[at]))
      .reverse();
    return this.maps;
  }

  /** A field's final bytes: as many as its length attribute, unless `length` is given. */
  field(name: string, length?: number): { bytes: Uint8Array; type: string } | undefined {
    const [core, storage] = [this.file("core"), this.file("storage")];
    const module = this.file("module");
    const sections = core ? readCoreImage(core)?.sections : module && moduleSections(module);
    const placed = sections && new SourceMap(this.assemblies(), sections).symbolNamed(name.toUpperCase());
    if (!placed || !storage) return undefined;
    const bytes = new Uint8Array(length ?? placed.symbol.length);
    bytes.set(storage.bytes.subarray(placed.address, placed.address + bytes.length));
    return { bytes, type: placed.symbol.type };
  }

  private programFiles(kind: FileKind): InputFile[] {
    return this.files(
      kind,
      this.steps.filter(({ instructions }) => instructions !== null),
    );
  }

  private files(kind: FileKind, steps: readonly StepRecord[]): InputFile[] {
    return steps
      .flatMap(({ files }) => files)
      .filter((file) => file.kind === kind && !NOT_THE_PROGRAMS.includes(file.dd))
      .map(({ path, origin }) => ({ name: path, origin, bytes: this.store.read(path) }));
  }
}

/** Where a load module's sections lie when PGM= runs it. */
function moduleSections(module: MediaFile): readonly Placement[] {
  const unresolved = { severity: "note", hint: "" } as const;
  return link(readObjectDecks([module]), { origin: PLACEMENTS.os?.origin, unresolved, report: () => undefined })
    .sections;
}
