import { Refusal } from "../diagnostics/diagnostic.js";
import { type DataDefinition, type DataSource, isCalled, type Job, type JobStep } from "./model.js";

/** What `--dd [STEP.]NAME=FILE` says. Several for one name are concatenated. */
export interface DdOverride {
  readonly step?: string;
  readonly name: string;
  readonly source: DataSource;
}

export function parseOverride(text: string): DdOverride & { readonly source: { type: "file"; path: string } } {
  const [, step, name, path] = /^(?:([^=]+)\.)?([^=.]+)=(.+)$/s.exec(text) ?? [];
  if (path !== undefined) return { step, name: name.toUpperCase(), source: { type: "file", path } };
  throw new Refusal("bad-option", `--dd ${text} is not of the form [STEP.]NAME=FILE`, {
    hint: "for example, --dd FT05F001=data.txt",
  });
}

/** A replaced DD keeps its unit and record format. An override that names the step wins over one that does not. */
export function withOverrides(job: Job, overrides: readonly DdOverride[]): Job {
  const steps = job.steps.map((step) => {
    const named = overrides.filter((override) => override.step !== undefined && isCalled(step, override.step));
    const general = overrides.filter(({ step, name }) => step === undefined && !named.some((own) => own.name === name));
    return overridden(step, [...general, ...named]);
  });
  return { ...job, steps };
}

function overridden(step: JobStep, overrides: readonly DdOverride[]): JobStep {
  const dds = new Map(step.dds.map((dd): [string, DataDefinition] => [dd.name, dd]));
  for (const name of new Set(overrides.map((override) => override.name))) {
    const { attributes = {}, place = step.place } = dds.get(name)?.parts[0] ?? {};
    const parts = overrides
      .filter((each) => each.name === name)
      .map(({ source }) => ({ ...source, attributes, place }));
    dds.set(name, { name, parts });
  }
  return { ...step, dds: [...dds.values()] };
}
