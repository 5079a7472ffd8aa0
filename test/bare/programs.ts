import { readPrintout } from "../../src/media/printout.js";
import { MemoryJob } from "../support/memory-step.js";

/** Lines of "label operation operands", which become cards. A line that begins with a blank has no label. */
export function program(body: string, origin = 4096) {
  const lines = [
    `PROG START ${origin}`,
    "BEGIN BALR 12,0",
    " USING *,12",
    ...body.split("\n"),
    ...CONSTANTS,
    " END BEGIN",
  ];
  return `${lines.filter((line) => line.trim() !== "").join("\n")}\n`;
}

const CONSTANTS = [" LTORG", " DS 0D", "DONE DC X'000200000000600D'", "WAIT DC X'FF02000000000000'"];

/** Assembles and loads for the bare machine. */
export async function loaded(source: string, options = {}, loadParm = "BPS") {
  const job = new MemoryJob(options);
  await job.run("PHASE1", "OS", { SYSIN: source });
  await job.run("PHASE2");
  await job.run("LOAD", loadParm);
  const errors = job.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(({ card, message }) => `${card}: ${message}`).join("\n"));
  return job;
}

export async function execute(body: string, dds = {}, options = {}, extra = {}) {
  const job = await loaded(program(body), options);
  const outcome = await job.run("EXECUTE", "", dds, extra);
  return { job, outcome, ending: job.log.at(-1) };
}

export function typed(job: MemoryJob) {
  return job.outputs.filter(({ kind }) => kind === "console").flatMap(({ bytes }) => readPrintout(bytes));
}

/** Starts the channel program at `label` and polls until it ends. */
export function io(unit: string, label: string) {
  return ` LA 1,${label}\n ST 1,72\n SIO X'${unit}'\n TIO X'${unit}'\n BC 2,*-4`;
}
