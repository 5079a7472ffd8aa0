import type { AssemblyMap } from "../diagnostics/assembly-map.js";
import { Refusal } from "../diagnostics/diagnostic.js";
import type { FileRecord, JobRecord, StepRecord } from "../job/job-record.js";
import { JOB_LOG, type JobFolder } from "../job/spool.js";
import { readCoreImage } from "../loader/core-image.js";
import { fromUtf8 } from "../media/bytes.js";
import { MediaError } from "../media/media-file.js";
import { mapAssembly } from "../steps/assembly-maps.js";
import { DraftFile } from "./files.js";
import type { Report, ReportRun, ReportStep } from "./model.js";
import { pack } from "./pack.js";
import { recordStep, reportRun } from "./runs.js";
import { Trails } from "./trails.js";

/** All that the page shows, from one job's folder alone. */
export async function buildReport(folder: JobFolder): Promise<Report> {
  const job = folder.readRecord();
  const builder = new ReportBuilder(folder, job);
  const steps = job.steps.map((step, index) => builder.addStep(step, index));
  builder.addAssemblies();
  const runs = await builder.addRuns();
  const { files, trails } = builder;
  const hasLog = folder.store.kind(folder.locate(JOB_LOG)) === "file";
  return {
    ...{ name: job.name, status: job.finished ? job.status : "not finished", steps, runs },
    files: files.map((file) => file.finished()),
    statements: pack(trails.statements),
    messages: job.diagnostics.map((diagnostic) => ({
      ...diagnostic,
      statement: trails.at(diagnostic.file, diagnostic.line),
    })),
    log: hasLog ? fromUtf8(folder.read(JOB_LOG)) : "",
  };
}

class ReportBuilder {
  readonly files: DraftFile[] = [];
  readonly trails = new Trails(this.files);
  private readonly indexes = new Map<string, number>();
  /** Each with the step whose Phase I or II it was, in order. */
  private readonly maps: { map: AssemblyMap; step: number }[] = [];
  private readonly touched: { reads: number[]; writes: number[] }[] = [];

  constructor(
    private readonly folder: JobFolder,
    private readonly job: JobRecord,
  ) {}

  addStep(step: StepRecord, index: number): ReportStep {
    const { name, program, returnCode, abend, skipped, inputs } = step;
    const written = step.files.filter(({ kind }) => kind !== "source");
    const symbols = [
      ...written.filter(({ kind }) => kind === "symbols"),
      ...inputs.filter(({ dd }) => dd === "SYSSYM"),
    ];
    const texts = written.filter(({ kind }) => kind === "intermediate");
    const reads = inputs.flatMap((input) => {
      const kind =
        step.files.find(({ path }) => path === input.path)?.kind ??
        (input.dd === "SYSUT1" && symbols[0] ? "intermediate" : "data");
      return this.add({ ...input, kind }, symbols[0]?.path) ?? [];
    });
    const writes = written.flatMap((file) => this.add(file, symbols[texts.indexOf(file)]?.path) ?? []);
    const supplied = inputs.flatMap(({ path, name }) => (name === undefined ? [] : (this.indexes.get(path) ?? [])));
    this.touched.push({ reads, writes });
    const severities = this.job.diagnostics
      .filter((diagnostic) => diagnostic.step === index)
      .map(({ severity }) => severity);
    const hasFailed = abend !== null || (returnCode ?? 0) >= 8 || severities.includes("error");
    const state =
      skipped !== undefined
        ? "skipped"
        : hasFailed
          ? "failed"
          : returnCode || severities.includes("warning")
            ? "warnings"
            : "ok";
    const result = skipped !== undefined ? "not run" : abend ? `abend ${abend}` : `RC ${returnCode}`;
    return { name, program, state, result, returnCode: returnCode ?? 0, reads: [...new Set(reads)], supplied, writes };
  }

  addAssemblies(): void {
    const seen = new Set<number>();
    for (const [step, { reads, writes }] of this.touched.entries()) {
      const own = [...reads, ...writes];
      const symbolDecks = own.filter(
        (index) => this.files[index].kind === "symbols" || this.files[index].dd === "SYSSYM",
      );
      for (const [order, text] of own.filter((index) => this.files[index].kind === "intermediate").entries()) {
        if (!seen.has(text) && symbolDecks[order] !== undefined)
          this.addAssembly(step, order, text, symbolDecks[order]);
        seen.add(text);
      }
    }
    for (const [file, { kind, file: contents }] of this.files.entries()) {
      const sections = kind === "core" ? readCoreImage(contents)?.sections : undefined;
      for (const { map } of sections ? this.maps : [])
        this.trails.addStorage(map, { stage: "loaded", file, sections: sections ?? [] });
    }
  }

  async addRuns(): Promise<ReportRun[]> {
    const runs: ReportRun[] = [];
    for (const [index, step] of this.job.steps.entries()) {
      if (step.instructions === null || step.cutShort) continue;
      const maps = this.maps
        .filter((each) => each.step <= index)
        .map(({ map }) => map)
        .reverse();
      const storages = this.touched[index].writes.filter((file) => this.files[file].kind === "storage");
      for (const [order, recording] of (await recordStep(this.folder, this.job, index)).entries()) {
        const explanation = this.job.diagnostics.findIndex(
          (each) => each.step === index && each.code === recording.ending?.abend,
        );
        runs.push(reportRun(step.name, recording, maps, this.trails, explanation < 0 ? undefined : explanation));
        for (const map of order < storages.length ? maps : [])
          this.trails.addStorage(map, { stage: "final", file: storages[order], sections: recording.sections });
      }
    }
    return runs;
  }

  /** `order` counts the assemblies of one step, of which a batch has several. */
  private addAssembly(step: number, order: number, text: number, symbols: number): void {
    const { files, touched } = this;
    const origin = this.job.steps[step].files.find(({ path }) => path === files[text].path)?.origin;
    const second = touched.find(
      ({ reads, writes }) =>
        [...reads, ...writes].includes(text) && writes.some((index) => files[index].kind === "print"),
    );
    const written = (by: typeof second, kind: string): number | undefined =>
      by?.writes.filter((index) => files[index].kind === kind)[order];
    try {
      const map = mapAssembly({ ...files[text].file, origin }, files[symbols].file);
      const sources = touched[step].reads.filter((index) => index !== text && index !== symbols);
      this.trails.addAssembly(map, {
        sources,
        text,
        symbols,
        expanded: written(touched[step], "expanded"),
        listing: written(second, "print"),
        object: written(second, "object"),
      });
      this.maps.push({ map, step });
    } catch (error) {
      // The job's messages say why these two cannot be assembled.
      if (!(error instanceof Refusal || error instanceof MediaError)) throw error;
    }
  }

  private add(
    record: Pick<FileRecord, "dd" | "path"> & { kind: string; name?: string; firstLine?: number },
    symbols?: string,
  ): number | undefined {
    const { folder, indexes, files } = this;
    const { dd, kind, path, name = path, firstLine } = record;
    const isThere = (file?: string): file is string =>
      file !== undefined && folder.store.kind(folder.locate(file)) === "file";
    if (!indexes.has(path) && isThere(path)) {
      const deck =
        kind === "intermediate" && isThere(symbols) ? { name: symbols, bytes: folder.read(symbols) } : undefined;
      indexes.set(
        path,
        files.push(new DraftFile(dd, kind, path, { name, firstLine, bytes: folder.read(path) }, deck)) - 1,
      );
    }
    return indexes.get(path);
  }
}
