import path from "node:path";
import { Refusal, type Reporter } from "../diagnostics/diagnostic.js";
import { overLimit } from "../diagnostics/limits.js";
import type { Allocation, InputFile, StepFiles } from "../steps/step.js";
import { Catalog } from "./catalog.js";
import { textGoingOut } from "./code-pages.js";
import { type DataSetTable, Dispositions } from "./data-sets.js";
import type { FileRecord, InputRecord } from "./job-record.js";
import { Locator } from "./locator.js";
import type { DataDefinition, DataPart, Fate } from "./model.js";
import type { StepHost, StepOrder } from "./settings.js";
import { JobFolder, safeName, stepFolder } from "./spool.js";
import { StepInputs } from "./step-inputs.js";
import { contentsOf, extended, type Output, StepOutputs } from "./step-outputs.js";

/** A real job names these libraries of its own site. Nothing is lost if they are not here. */
const SITE_LIBRARIES = /^(STEPLIB |SYSLIB (SYS1|CEE|CBC|IGY)\.)/;
const LIBRARY_DDS = ["SYSLIB", "SYSLMOD"];

/** One step's DDs, from their allocation to their dispositions. */
export class StepAllocation {
  readonly table: DataSetTable;
  private readonly folder: JobFolder;
  private readonly catalog: Catalog;
  private readonly locator: Locator;
  private readonly inputs: StepInputs;
  private readonly outputs: StepOutputs;
  private readonly dds: ReadonlyMap<string, DataDefinition>;
  /** The data sets that were taken as new only because the job gave no DISP. */
  private readonly presumedNew = new Set<string>();

  constructor(
    private readonly order: StepOrder,
    { store, index }: StepHost,
    private readonly log: (line: string) => void,
    private readonly report: Reporter,
  ) {
    const { settings, step, earlier } = order;
    const own = stepFolder(earlier.length, step.name);
    this.table = structuredClone(order.dataSets);
    this.folder = new JobFolder(store, order.folder);
    this.catalog = new Catalog(store, index, settings.folders);
    this.locator = new Locator(store, this.catalog, this.table, earlier);
    this.inputs = new StepInputs(this.folder, own, earlier, settings);
    this.outputs = new StepOutputs(this.folder, own);
    this.dds = new Map(step.dds.map((dd) => [dd.name, dd]));
    store.makeFolder(this.folder.locate(own));
  }

  get inputRecords(): readonly InputRecord[] {
    return this.inputs.records;
  }

  /** Refuses the step if data that it must have is not there. */
  allocate(): StepFiles {
    for (const { name, parts } of this.dds.values()) for (const part of parts) this.claim(name, part);
    return {
      allocations: [...this.dds.values()].map((dd) => this.describe(dd)),
      read: (dd) => this.read(dd),
      written: (kind) => [...this.inputs.writtenEarlier(kind), ...this.outputs.ofKind(kind)],
      write: (dd, file) => {
        const { limits } = this.order.settings.options;
        if (file.bytes.length > limits["output-bytes"]) throw overLimit("output-bytes", limits);
        this.outputs.add(dd, file);
      },
      library: (dd) =>
        this.inputs.library(
          dd,
          (this.dds.get(dd)?.parts ?? []).flatMap((part) => this.locator.shelf(part) ?? []),
        ),
      suppliedLibrary: (name) => this.inputs.library(name, [this.locator.library(name)]),
    };
  }

  /** A file that job control points at, such as the module of `PGM=*.LKED.SYSLMOD`. */
  open(dd: string, part: DataPart): InputFile | undefined {
    const location = this.locator.file(part);
    return location && this.inputs.open(dd, location);
  }

  /** Writes the step's files to the spool. Nothing outside it changes yet. */
  spool(): FileRecord[] {
    const kept = this.outputs.all.filter(
      ({ dd, kind }) => this.dds.get(dd)?.parts[0].type !== "dummy" || kind === "intermediate",
    );
    const files = kept.map((output) => this.spoolOne(output));
    const sources = files.some(({ kind }) => kind === "intermediate") ? this.inputs.records : [];
    const copies = sources.filter(({ dd, name }) => dd === "SYSIN" && name !== undefined);
    return [
      ...copies.map(
        ({ dd, path }): FileRecord => ({ dd, kind: "source", path, format: path.endsWith(".txt") ? "txt" : "ebc" }),
      ),
      ...files,
    ];
  }

  /** Keeps, passes or deletes each data set. Returns the files with what they were kept as. */
  dispose(files: readonly FileRecord[], abended: boolean): FileRecord[] {
    const dispositions = new Dispositions(this.table, this.catalog, this.folder, this.log, this.report);
    for (const { name, parts } of this.dds.values()) {
      for (const part of parts) if (part.type === "data-set") dispositions.dispose(part, this.fate(part, abended));
      const [first] = parts;
      if (first.type !== "path" && first.type !== "file") continue;
      const target = this.locator.pathOf(first);
      const written = files.filter(({ dd, kind }) => dd === name && kind !== "source");
      if (written.length > 0 && first.type === "path" && !this.catalog.isWritable(target))
        throw this.catalog.notWritable(target);
      const isLibrary = this.folder.store.kind(target) === "folder";
      for (const { path: file, member, format } of isLibrary ? written : written.slice(-1)) {
        dispositions.keepFile(file, isLibrary ? path.join(target, `${safeName(member ?? name)}.${format}`) : target);
      }
    }
    return files.map((file) => ({ ...file, keptAs: dispositions.keptAs.get(file.path) }));
  }

  private fate({ name, disposition }: DataPart & { type: "data-set" }, abended: boolean): Fate {
    const isNewHere = this.table[name]?.isNew && !this.order.dataSets[name];
    // A data set that was passed stays so until some step says otherwise.
    const usual = isNewHere ? "DELETE" : "PASS";
    return (abended ? disposition.abnormal : undefined) ?? disposition.normal ?? usual;
  }

  private claim(dd: string, part: DataPart): void {
    if (
      part.type === "path" &&
      part.disposition.status === "OLD" &&
      !this.folder.store.kind(this.locator.pathOf(part))
    ) {
      throw this.locator.missing(dd, part);
    }
    if (part.type !== "data-set") return;
    const { name, member, disposition, attributes } = part;
    const exists = this.locator.exists(part);
    if (disposition.status === "OLD" && !exists) {
      if (SITE_LIBRARIES.test(`${dd} ${name}`)) return;
      if (!LIBRARY_DDS.includes(dd)) throw this.locator.missing(dd, part);
      if (dd === "SYSLIB")
        this.report({ ...this.locator.missing(dd, part).diagnostic, severity: "warning", hint: undefined });
    } else if (disposition.status === "NEW" || !exists) {
      if (disposition.status === undefined) this.presumedNew.add(name);
      const members = part.partitioned || member !== undefined ? {} : undefined;
      this.table[name] = { isNew: true, changed: false, members, attributes };
    }
  }

  private describe({ name, parts: [part] }: DataDefinition): Allocation {
    const isDataSet = part.type === "data-set";
    return {
      name,
      type: part.type === "in-stream" || part.type === "sysout" || part.type === "dummy" ? part.type : "data-set",
      exists: !SITE_LIBRARIES.test(`${name} `) && this.locator.file(part) !== undefined,
      extends: "disposition" in part && part.disposition.status === "MOD",
      ...(isDataSet && { ...this.table[part.name]?.attributes, fileNumber: undefined }),
      ...part.attributes,
    };
  }

  private read(dd: string): InputFile[] | undefined {
    const own = this.outputs.on(dd);
    if (own) return [own];
    return this.dds.get(dd)?.parts.flatMap((part) => {
      const file = this.open(dd, part);
      if (file) return [file];
      if (part.type === "dummy" || part.type === "sysout" || part.type === "work") return [];
      const entry = part.type === "data-set" && part.member === undefined ? this.table[part.name] : undefined;
      if (entry && !entry.members && part.type === "data-set" && !this.presumedNew.has(part.name)) return [];
      if (part.type === "data-set" && this.presumedNew.has(part.name)) delete this.table[part.name];
      throw this.locator.missing(dd, part);
    });
  }

  private spoolOne(output: Output): FileRecord {
    const { dd, kind, format, path, origin } = output;
    const part = this.dds.get(dd)?.parts[0];
    if (part?.type === "in-stream" && kind !== "console" && format !== "aws") {
      throw new Refusal("in-stream-output", `${dd} is written, but its DD statement gives in-stream cards`, {
        ...part.place,
      });
    }
    const isText = format === "prt" || format === "txt";
    let bytes = isText ? textGoingOut(contentsOf(output), this.order.settings.codePage) : contentsOf(output);
    const member = output.member ?? (part?.type === "data-set" ? part.member : undefined);
    const extend =
      part && "disposition" in part && part.disposition.status === "MOD" && !output.replaces && member === undefined;
    const old = extend ? this.locator.file(part) : undefined;
    if (old && old.in !== "deck") {
      const name = old.in === "spool" ? this.folder.locate(old.path) : old.path;
      bytes = extended({ name, bytes: this.folder.store.read(name) }, output, bytes);
    }
    this.folder.write(path, bytes);
    if (part?.type === "data-set") {
      const entry = this.table[part.name] ?? { isNew: false, changed: true };
      const contents =
        member === undefined ? { file: path, members: undefined } : { members: { ...entry.members, [member]: path } };
      this.table[part.name] = {
        ...entry,
        ...contents,
        changed: true,
        attributes: { ...entry.attributes, ...part.attributes },
      };
    }
    const isPrintout =
      part?.type === "sysout"
        ? kind !== "punch"
        : kind === "console"
          ? part?.type !== "data-set"
          : !part && kind === "print";
    return { dd, kind, path, format, printed: (isText && isPrintout) || undefined, member, origin };
  }
}
