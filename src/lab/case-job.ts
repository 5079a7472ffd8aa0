import { Refusal } from "../diagnostics/diagnostic.js";
import { inStreamDd, plainStep } from "../job/bare-jobs.js";
import { type DdOverride, parseOverride, withOverrides } from "../job/dd-overrides.js";
import { type DataPart, HIGHEST_WARNING, type Job, type JobStep, unlessAbove } from "../job/model.js";
import type { MediaFile } from "../media/media-file.js";
import { dialectInParm } from "../media/parm.js";
import { PROGRAMS } from "../steps/programs.js";
import type { LabCase } from "./model.js";

const CARD_INPUT = "FT05F001";
const READER_UNIT = "00C";
const RUNNERS = ["ASSIST", "EXECUTE", "IPL", "LOADER", "IEWLDRGO", "HEWLDRGO"];

function runsProgram({ program }: JobStep): boolean {
  return RUNNERS.includes(program) || !PROGRAMS.has(program);
}

/** The submission's job as one case runs it. */
export function caseJob(submitted: Job, labCase: LabCase): Job {
  const { driver, input, inputDd, parm, dds } = labCase;
  const job = driver ? withDriver(submitted, driver) : submitted;
  const overrides: DdOverride[] = Object.entries(dds).map(([dd, file]) => parseOverride(`${dd}=${file}`));
  const steps = job.steps.map((step) => {
    if (!runsProgram(step)) return step;
    const reader = step.dds.find(({ parts }) => parts[0].attributes.unit === READER_UNIT);
    const name = inputDd?.toUpperCase() ?? reader?.name ?? CARD_INPUT;
    const [given] = withOverrides(
      { ...job, steps: [step] },
      input ? [{ name, source: { type: "file", path: input } }] : [],
    ).steps;
    return parm === undefined ? given : { ...given, parm: [step.parm, parm].filter(Boolean).join(",") };
  });
  return withOverrides({ ...job, steps }, overrides);
}

/** The two are assembled apart, so that their names cannot clash. The driver is loaded first, and gets control. */
function withDriver(job: Job, driver: MediaFile): Job {
  const first = job.steps.find(
    (step) =>
      step.dds.some(({ name }) => name === "SYSIN") &&
      /^(PHASE1|ASSIST|ASMA90|IFOX00|IEUASM|IEV90)$/.test(step.program),
  );
  if (!first) {
    const { diagnostic } = new Refusal("no-source", "this deck has no source to link with the lab's driver", {
      file: job.deck.name,
    });
    return { ...job, diagnostics: job.diagnostics.length > 0 ? job.diagnostics : [diagnostic] };
  }
  const { place, program } = first;
  const own = dialectInParm(first.parm);
  const dialect = program === "PHASE1" ? (own.dialect ?? "assist") : program === "ASSIST" ? "assist" : "os";
  const parm = [dialect.toUpperCase(), dialect === "assist" && "LINKED,MACRO=F", own.options].filter(Boolean).join(",");
  const deckOf = (step: number): DataPart => ({ type: "step-file", step, dd: "SYSLIN", attributes: {}, place });
  const steps = [
    plainStep("PHASE1", place, { name: "DRIVER1", parm, dds: [inStreamDd("SYSIN", driver, place)] }),
    plainStep("PHASE2", place, { name: "DRIVER2" }),
    plainStep("PHASE1", place, { parm, dds: first.dds.filter(({ name }) => name === "SYSIN" || name === "SYSLIB") }),
    plainStep("PHASE2", place),
    plainStep("LOAD", place, {
      dds: [{ name: "SYSLIN", parts: [deckOf(1), deckOf(3)] }],
      conditions: [unlessAbove(HIGHEST_WARNING, 4)],
    }),
    plainStep("EXECUTE", place, { conditions: [unlessAbove(HIGHEST_WARNING, 5)] }),
  ];
  return { ...job, steps };
}
