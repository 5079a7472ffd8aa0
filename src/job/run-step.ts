import { type Diagnostic, Refusal } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { MODULE_DD, PROGRAMS, userModule } from "../steps/programs.js";
import type { InputFile, Outcome, Step } from "../steps/step.js";
import { StepAllocation } from "./allocation.js";
import { diagnosticOf, placed } from "./failures.js";
import type { FileRecord, JobDiagnostic, StepRecord } from "./job-record.js";
import type { JobStep } from "./model.js";
import type { StepHost, StepOrder, StepResult } from "./settings.js";
import { JobFolder } from "./spool.js";

const REFUSED: Outcome = { returnCode: 16 };
export const CANCELLED = "S222";
const PROGRAM_NOT_FOUND = "S806";
/** More messages are kept in the job's record than the terminal shows, but not without end. */
const KEPT_FOR_EACH_SHOWN = 10;

export function notRun({ name, program, parm }: JobStep, skipped: string): StepRecord {
  return { name, program, parm, returnCode: null, abend: null, instructions: null, skipped, files: [], inputs: [] };
}

/** Allocates a step's data, runs its program and keeps what it wrote. Whatever goes wrong is in the result. */
export async function runStep(order: StepOrder, host: StepHost): Promise<StepResult> {
  const { step, settings, earlier } = order;
  const { name, program, parm, region, place } = step;
  const diagnostics: JobDiagnostic[] = [];
  const lines: string[] = [];
  const log = (line: string): void => void lines.push(line);
  const report = (diagnostic: Diagnostic): void => {
    const hasRoom = diagnostics.length < KEPT_FOR_EACH_SHOWN * settings.options.limits.messages;
    const isFirstError = diagnostic.severity === "error" && !hasRoom && diagnostics.at(-1)?.severity !== "error";
    if (hasRoom || isFirstError) diagnostics.push({ ...placed(diagnostic, place), step: earlier.length });
  };
  /** Missing data is job control's fault, whenever it comes to light. */
  const fail = (error: unknown, ofControl = false): void => {
    const diagnostic = diagnosticOf(error, place);
    const isControl = ofControl || diagnostic.code === "data-set-not-found" || diagnostic.code === "outside-catalog";
    diagnostics.push(isControl ? diagnostic : { ...diagnostic, step: earlier.length });
  };

  let allocation: StepAllocation;
  let files: Step["files"];
  try {
    allocation = new StepAllocation(order, host, log, report);
    files = allocation.allocate();
  } catch (error) {
    fail(error, true);
    return {
      record: notRun(step, "its data could not be allocated"),
      diagnostics,
      log: lines,
      dataSets: order.dataSets,
    };
  }

  let wasCancelled = false;
  const pause = async (): Promise<boolean> => {
    wasCancelled ||= await host.pause();
    return wasCancelled;
  };
  const { operator, driver, memory } = host;
  const running: Step = {
    name,
    jobName: order.jobName,
    program,
    parm,
    region,
    options: settings.options,
    files,
    report,
    log,
    pause,
    operator,
    driver,
    memory,
  };
  let outcome = REFUSED;
  let written: FileRecord[] = [];
  try {
    outcome = await runProgram(running, step.module ? allocation.open(MODULE_DD, step.module) : undefined);
  } catch (error) {
    fail(error);
  }
  if (wasCancelled) outcome = { ...outcome, abend: CANCELLED };
  try {
    written = allocation.spool();
    // After a refusal or Ctrl-C the files may be incomplete, and must not replace anything.
    if (outcome !== REFUSED && !wasCancelled)
      written = allocation.dispose(written, outcome.abend !== undefined && program !== "ASSIST");
    const options = { ...settings.options, date: settings.options.date.toISOString() };
    const state = {
      allocations: files.allocations,
      region,
      options,
      codePage: settings.codePage,
      dataSets: allocation.table,
    };
    new JobFolder(host.store, order.folder).writeState(earlier.length, name, state);
  } catch (error) {
    fail(error);
    outcome = REFUSED;
  }
  const { returnCode, abend = null, instructions = null, registers } = outcome;
  const record = {
    name,
    program,
    parm,
    returnCode,
    abend,
    instructions,
    registers,
    files: written,
    inputs: allocation.inputRecords,
  };
  return {
    record: outcome === REFUSED || wasCancelled ? { ...record, cutShort: true } : record,
    diagnostics,
    log: lines,
    dataSets: allocation.table,
  };
}

/** A member of STEPLIB is preferred to a built-in program of its name. `pointedAt` is the module of `PGM=*.STEP.DD`. */
export async function runProgram(step: Step, pointedAt?: InputFile): Promise<Outcome> {
  const { files, program } = step;
  const library = files.library("STEPLIB");
  const module = pointedAt ?? library.member(program);
  if (module) {
    const read = (dd: string): InputFile[] | undefined => (dd === MODULE_DD ? [module] : files.read(dd));
    return (await userModule())({ ...step, files: { ...files, read } });
  }
  const builtIn = PROGRAMS.get(program);
  if (builtIn) return (await builtIn())(step);
  const meant = nearest(program, [...PROGRAMS.keys(), ...library.memberNames()]);
  const searched =
    library.folders.length > 0 ? ` and is not in ${library.folders.join(" or ")}` : ", and the step has no STEPLIB";
  const message = program.startsWith("*")
    ? `${program} holds no load module`
    : `the program ${program} is not built in${searched}`;
  step.report(new Refusal(PROGRAM_NOT_FOUND, message, { hint: meant && `did you mean ${meant}?` }).diagnostic);
  return { returnCode: REFUSED.returnCode, abend: PROGRAM_NOT_FOUND };
}
