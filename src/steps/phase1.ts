import { dialectInParm } from "../media/parm.js";
import type { Outcome, Step } from "./step.js";
import { within } from "./step-files.js";

/** PARM names the dialect, then gives its options. */
export async function phase1(step: Step): Promise<Outcome> {
  const { dialect = step.options.dialect ?? "assist", options } = dialectInParm(step.parm);
  const inner = within(step, options);
  if (dialect === "bps") return (await import("./bps/phase1.js")).bpsPhase1(inner);
  return (await import("./full/phase1.js")).fullPhase1(inner, dialect);
}
