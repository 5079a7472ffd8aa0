import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import type { CodePageName } from "../media/ebcdic.js";
import type { Driver } from "../steps/drive.js";
import { MODULE_DD } from "../steps/programs.js";
import type { InputFile, Library, Outcome, StepFiles } from "../steps/step.js";
import { Catalog, FolderIndex } from "./catalog.js";
import { textComingIn } from "./code-pages.js";
import type { InputRecord, JobRecord } from "./job-record.js";
import { filesOfKind } from "./job-record.js";
import { Locator } from "./locator.js";
import { runProgram } from "./run-step.js";
import type { JobFolder } from "./spool.js";
import { StepOutputs } from "./step-outputs.js";

/** Runs a step of a finished job again, from the files in its folder, and writes nothing. */
export function replayStep(
  folder: JobFolder,
  { name: jobName, steps }: JobRecord,
  index: number,
  driver: Driver,
): Promise<Outcome> {
  const { name, program, parm, inputs, abend, instructions } = steps[index];
  const { allocations, region, options, codePage } = folder.readState(index, name);
  const earlier = steps.slice(0, index).flatMap(({ files }) => files);
  const open = ({ path, name, firstLine }: Omit<InputRecord, "dd">): InputFile => ({
    name: name ?? folder.locate(path),
    bytes: textComingIn(folder.read(path), codePage as CodePageName | undefined),
    firstLine,
    origin: earlier.find((file) => file.path === path)?.origin,
  });
  const catalog = new Catalog(folder.store, new FolderIndex(folder.store), { catalogs: [], workspace: folder.path });
  const library = (dd: string, dataSet = "SYS1.MACLIB"): Library => ({
    folders: [],
    member: (member) => {
      const used = inputs.find((input) => input.dd === dd && input.member === member);
      const supplied =
        dd === "STEPLIB" ? undefined : new Locator(folder.store, catalog).library(dataSet).member(member);
      return used
        ? open(used)
        : supplied?.in === "catalog"
          ? { name: supplied.path, bytes: folder.store.read(supplied.path) }
          : undefined;
    },
    memberNames: () => [],
  });
  const outputs = new StepOutputs(folder, "replay");
  const given = (dd: string): InputFile[] =>
    inputs.filter((input) => input.dd === dd && input.member === undefined).map(open);
  const files: StepFiles = {
    allocations,
    read: (dd) => {
      const own = outputs.on(dd);
      return own ? [own] : allocations.some((each) => each.name === dd) ? given(dd) : undefined;
    },
    written: (kind) => [...filesOfKind(steps.slice(0, index), kind).map(open), ...outputs.ofKind(kind)],
    write: (dd, file) => outputs.add(dd, file),
    library: (dd) => library(dd),
    suppliedLibrary: (dataSet) => library(dataSet, dataSet),
  };
  const replayed = {
    ...options,
    date: new Date(options.date),
    trace: false,
    // A run that the clock stopped is to stop at the same instruction.
    limits: {
      ...DEFAULT_LIMITS,
      ...options.limits,
      ...(abend === "S322" && instructions !== null && { instructions }),
    },
  };
  const quiet = { report: () => undefined, log: () => undefined, pause: async () => false };
  return runProgram(
    { name, jobName, program, parm, region, options: replayed, files, driver, ...quiet },
    given(MODULE_DD).at(0),
  );
}
