import { Refusal } from "../diagnostics/diagnostic.js";
import { parseOverride, withOverrides } from "../job/dd-overrides.js";
import { isCalled, type Job } from "../job/model.js";
import { jobsIn, settingsFor } from "../job/prepare.js";
import type { RunSettings, StepHost } from "../job/settings.js";
import type { Arguments } from "./command.js";
import { noSuchFile, readFile, STANDARD_INPUT } from "./input-files.js";
import { limitsOption, listOption, preferencesOf } from "./options.js";

/** DDs that are only ever read, so that a file named for one must be there. */
const INPUT_DDS = ["SYSIN", "SYSLIB", "STEPLIB", "FT05F001", "SORTIN"];

export interface ReadyJob {
  readonly job: Job;
  readonly settings: RunSettings;
}

/** The jobs in the files, with what `--dd` and `--parm` say about them. */
export async function readyJobs(
  files: readonly string[],
  options: Arguments["options"],
  host: StepHost,
): Promise<ReadyJob[]> {
  const preferences = preferencesOf(options);
  const limits = limitsOption(options);
  const overrides = listOption(options, "dd")
    .map(parseOverride)
    .map((override) => {
      const { path } = override.source;
      if (path === STANDARD_INPUT)
        return { ...override, source: { type: "in-stream" as const, file: readFile(path, limits) } };
      if (INPUT_DDS.includes(override.name) && !host.store.kind(path)) throw noSuchFile(path);
      return override;
    });
  const parms = listOption(options, "parm").map(parseParm);
  const ready: ReadyJob[] = [];
  for (const file of files) {
    const settings = settingsFor(file, preferences);
    for (const job of await jobsIn(readFile(file, limits), settings, host.store, host.index)) {
      ready.push({ job: withParms(withOverrides(job, overrides), parms), settings });
    }
  }
  const steps = ready.flatMap(({ job }) => job.steps);
  const unmatched = [...overrides, ...parms].find(({ step }) => step && !steps.some((each) => isCalled(each, step)));
  if (unmatched && steps.length > 0) {
    const hint = `the steps are ${[...new Set(steps.map(({ name }) => name))].join(", ")}`;
    throw new Refusal("unknown-step", `no job has a step ${unmatched.step}`, { hint });
  }
  return ready;
}

function parseParm(option: string): { step: string; text: string } {
  const [, step, text] = /^([^=]+)=(.*)$/s.exec(option) ?? [];
  if (step !== undefined) return { step, text };
  throw new Refusal("bad-option", `--parm ${option} is not of the form STEP=TEXT`, {
    hint: "for example, --parm EXECUTE=I=5000",
  });
}

function withParms(job: Job, parms: readonly { step: string; text: string }[]): Job {
  const steps = job.steps.map((step) => {
    const added = parms.filter((parm) => isCalled(step, parm.step)).map(({ text }) => text);
    return { ...step, parm: [step.parm, ...added].filter(Boolean).join(",") };
  });
  return { ...job, steps };
}
