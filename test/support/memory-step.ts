import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { concatenate, utf8 } from "../../src/media/bytes.js";
import { readPrintout } from "../../src/media/printout.js";
import { PROGRAMS } from "../../src/steps/programs.js";
import type { Allocation, InputFile, OutputFile, Step, StepOptions } from "../../src/steps/step.js";

type Contents = string | Uint8Array;
export type TestDd =
  Contents | (Partial<Allocation> & { data?: Contents | Contents[]; members?: Record<string, Contents> });

const bytesOf = (contents: Contents) => (typeof contents === "string" ? utf8(contents) : contents);

function libraryOf(folder: string, members: Record<string, Contents> = {}) {
  return {
    folders: [folder],
    member: (name: string) =>
      Object.hasOwn(members, name) ? { name: `${folder}/${name}`, bytes: bytesOf(members[name]) } : undefined,
    memberNames: () => Object.keys(members),
  };
}

function suppliedLibrary(name: string) {
  const folder = path.join(import.meta.dirname, "../../decks", name);
  const files = existsSync(folder) ? readdirSync(folder) : [];
  return libraryOf(
    name,
    Object.fromEntries(files.map((file) => [path.parse(file).name, readFileSync(path.join(folder, file))])),
  );
}

/** Runs programs one after another with no job control and no disk. Refusals are thrown. */
export class MemoryJob {
  readonly diagnostics: Diagnostic[] = [];
  readonly log: string[] = [];
  readonly outputs: (OutputFile & InputFile & { dd: string })[] = [];

  constructor(readonly options: Partial<StepOptions> = {}) {}

  async run(program: string, parm = "", dds: Record<string, TestDd> = {}, extra: Partial<Step> = {}) {
    const load = PROGRAMS.get(program);
    if (!load) throw new Error(`no program ${program}`);
    return (await load())({ ...this.step(program, parm, dds), ...extra });
  }

  /** The latest file written on a DD. */
  file(dd: string) {
    const found = this.outputs.findLast((file) => file.dd === dd);
    if (!found) throw new Error(`nothing was written on ${dd}`);
    return found;
  }

  printed(dd = "SYSPRINT") {
    return readPrintout(this.file(dd).bytes);
  }

  step(program: string, parm = "", dds: Record<string, TestDd> = {}): Step {
    const given = new Map(
      Object.entries(dds).map(([name, dd]) => [
        name,
        typeof dd === "string" || dd instanceof Uint8Array ? { data: dd } : dd,
      ]),
    );
    const mine = new Map<string, (typeof this.outputs)[number]>();
    return {
      name: program,
      program,
      parm,
      options: {
        strict: false,
        date: new Date(0),
        timed: false,
        translate: true,
        trace: false,
        limits: DEFAULT_LIMITS,
        version: "0.0.0",
        ...this.options,
      },
      report: (diagnostic) => void this.diagnostics.push(diagnostic),
      log: (line) => void this.log.push(line),
      pause: async () => false,
      files: {
        allocations: [...given].map(([name, dd]) => ({
          name,
          type: "data-set",
          exists: dd.data !== undefined,
          extends: false,
          ...dd,
        })),
        read: (name) => {
          const written = mine.get(name);
          if (written) return [written];
          return given.has(name)
            ? [given.get(name)?.data ?? []].flat().map((part) => ({ name, bytes: bytesOf(part) }))
            : undefined;
        },
        written: (kind) => this.outputs.filter((file) => file.kind === kind),
        write: (dd, file) => {
          const earlier = mine.get(dd);
          if (earlier && file.format === "prt") {
            Object.assign(earlier, { bytes: concatenate([earlier.bytes, file.bytes]) });
            return;
          }
          const kept = { ...file, dd, name: `${dd}.${file.format}` };
          mine.set(dd, kept);
          this.outputs.push(kept);
        },
        library: (name) =>
          given.has(name) ? libraryOf(name, given.get(name)?.members) : { ...libraryOf(name), folders: [] },
        suppliedLibrary,
      },
    };
  }
}
