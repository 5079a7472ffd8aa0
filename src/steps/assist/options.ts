import type { Position, Severity } from "../../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, type Limits } from "../../diagnostics/limits.js";
import { nearest } from "../../diagnostics/suggest.js";
import { type ParmOption, parmOptions } from "../../media/parm.js";
import { type AssistOptions, type OptionRemark, optionNames, readOptions } from "../../supervisor/assist/options.js";
import type { Step } from "../step.js";

const STEP_CARD: Position = { file: "", line: 0, column: 0 };

/** The options of the step's PARM field, held within the limits of the run. */
export function assistOptions({ parm, options: { limits } }: Step): AssistOptions {
  const { options } = readOptions([...impliedByLimits(limits), ...parmOptions(parm)]);
  return {
    ...options,
    I: Math.min(options.I, limits.instructions),
    RX: Math.min(options.RX, limits.lines + options.RD),
  };
}

/** A bare source has no PARM field, so `--limit` stands in for it. */
function impliedByLimits({ instructions, lines }: Limits): ParmOption[] {
  const unlimited = String(Number.MAX_SAFE_INTEGER);
  return [
    ...(instructions === DEFAULT_LIMITS.instructions ? [] : [{ name: "I", value: unlimited }]),
    ...(lines === DEFAULT_LIMITS.lines ? [] : ["P", "R"].map((name) => ({ name, value: unlimited }))),
  ];
}

/** ASSIST passes over a faulty option in silence. Tells the user, at the step's own card unless another is given. */
export function reportOptions(step: Step, parm: string, at = STEP_CARD): void {
  const { options, remarks } = readOptions(parmOptions(parm));
  for (const remark of remarks) step.report({ ...at, code: `${remark.fault}-option`, ...describe(remark) });
  const most = step.options.limits.instructions;
  if (options.I > most && parmOptions(parm).some(({ name }) => name === "I")) {
    const message = `I=${options.I} is more than a step may run, so the limit is ${most} instructions`;
    const hint = `run with --limit instructions=${options.I}`;
    step.report({ ...at, severity: "note", code: "option-over-limit", message, hint });
  }
}

function describe({ option, fault }: OptionRemark): { severity: Severity; message: string; hint?: string } {
  if (fault === "idle") return { severity: "note", message: `the ASSIST option ${option} has no effect here` };
  const [name] = option.split("=");
  if (fault === "invalid") {
    return { severity: "warning", message: `${option} is ignored`, hint: `${name} takes a number, as in ${name}=100` };
  }
  const meant = nearest(name, optionNames());
  const hint = meant && meant !== name ? `did you mean ${meant}?` : undefined;
  return { severity: "warning", message: `${option} is not an option of ASSIST, and is ignored`, hint };
}
