import path from "node:path";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import { nearest } from "../diagnostics/suggest.js";
import { MODELS } from "../isa/models.js";
import { isInside } from "../job/catalog.js";
import { DISK } from "../job/disk-store.js";
import { type Preferences, settingsFor } from "../job/prepare.js";
import { safeName } from "../job/spool.js";
import type { MediaFile } from "../media/media-file.js";
import type { StepMemory } from "../steps/memory.js";
import { runCase, WORKSPACE } from "./case-run.js";
import { expectedOf } from "./expected.js";
import { LabSource } from "./lab-file.js";
import type { Lab, LabCase } from "./model.js";
import type { CaseEntry } from "./schema.js";

/** A lab's programs are small, so one that loops is stopped much sooner than by `run`. */
const LAB_LIMITS: Partial<Limits> = {
  instructions: 10_000_000,
  lines: 20_000,
  "file-bytes": 2 ** 24,
  "output-bytes": 2 ** 25,
};

/** Reads a lab's files, and runs its reference on each case. */
export async function loadLab(file: MediaFile, { date }: Preferences): Promise<Lab> {
  const source = new LabSource(file);
  const { title = path.parse(file.name).name, dialect, model, strict, seconds, cases, reference } = source.contents;
  if (model !== undefined && !Object.hasOwn(MODELS, model))
    throw source.refusal(["model"], `there is no model ${model}`, `the models are ${Object.keys(MODELS).join(", ")}`);
  // Every submission sees the clock that the reference saw.
  const preferences = { dialect, model, strict, date: date ?? settingsFor(file.name, {}).options.date };
  const loader = new CaseLoader(source, path.dirname(file.name));
  const solution = reference === undefined ? undefined : loader.file(reference, ["reference"]);
  const memory: StepMemory = new Map();
  const loaded: LabCase[] = [];
  for (const [index, entry] of cases.entries()) {
    const place = ["cases", index];
    const setup = loader.setup(entry, place);
    const run = solution && (await runCase(solution, setup, preferences, memory));
    const expect = { ...source.contents.expect, ...entry.expect };
    const fail = (message: string, hint?: string): never => {
      throw source.refusal(place, message, hint);
    };
    const read = (name: string): MediaFile => loader.file(name, [...place, "expect"]);
    loaded.push({ ...setup, expected: expectedOf(expect, run, { fail, read }) });
  }
  return { title, preferences, seconds, cases: loaded };
}

class CaseLoader {
  constructor(
    private readonly source: LabSource,
    private readonly folder: string,
  ) {}

  file(name: string, place: readonly PropertyKey[]): MediaFile {
    const found = path.resolve(this.folder, name);
    if (DISK.kind(found) === "file") return { name, bytes: DISK.read(found, DEFAULT_LIMITS["file-bytes"]) };
    const meant = nearest(path.basename(name), DISK.list(path.dirname(found)));
    throw this.source.refusal(place, `there is no file ${name} beside the lab`, meant && `did you mean ${meant}?`);
  }

  setup(entry: CaseEntry, place: readonly PropertyKey[]): LabCase {
    const lab = this.source.contents;
    const { inputDd, driver, parm, to } = { ...lab, ...entry };
    const files = (lab.catalog ?? []).flatMap((folder) => this.dataSets(folder));
    const placeOf = (key: keyof CaseEntry): PropertyKey[] => (entry[key] === undefined ? [key] : [...place, key]);
    /** The submission is given a file by its DD, and cannot name it. */
    const give = (label: string, name: string, key: keyof CaseEntry): string => {
      const target = path.join("given", safeName(label), path.basename(name));
      files.push(...this.tree(name, target, placeOf(key)));
      return target;
    };
    const dds = Object.entries({ ...lab.dd, ...entry.dd }).map(([dd, name]) => [dd, give(dd, name, "dd")]);
    return {
      ...{ name: String(entry.name), points: entry.points, hidden: entry.hidden ?? false, files, inputDd, parm, to },
      input: entry.input === undefined ? undefined : give("input", entry.input, "input"),
      dds: Object.fromEntries(dds),
      driver: driver === undefined ? undefined : this.file(driver, placeOf("driver")),
      limits: { ...LAB_LIMITS, ...lab.limits, ...entry.limits },
      expected: {},
    };
  }

  private dataSets(folder: string): MediaFile[] {
    if (isInside(path.resolve(this.folder, folder), path.resolve(this.folder)))
      throw this.source.refusal(["catalog"], `${folder} holds the lab itself, which submissions must not read`);
    return this.tree(folder, WORKSPACE, ["catalog"]);
  }

  /** A file, or a folder with its libraries, as it is to lie at `target`. */
  private tree(name: string, target: string, place: readonly PropertyKey[], depth = 2): MediaFile[] {
    const found = path.resolve(this.folder, name);
    if (DISK.kind(found) !== "folder") return [{ name: target, bytes: this.file(name, place).bytes }];
    const entries = depth === 0 ? [] : DISK.list(found).filter((entry) => !entry.startsWith("."));
    return entries.flatMap((entry) => this.tree(path.join(name, entry), path.join(target, entry), place, depth - 1));
  }
}
