import { dialectInParm } from "../media/parm.js";
import { remembering } from "./memory.js";
import type { Outcome, Program, Step } from "./step.js";
import { within } from "./step-files.js";

/** PARM names the dialect, then gives its options. */
export const phase1: Program = (step) => remembering("PHASE1", step, translate);

async function translate(step: Step): Promise<Outcome> {
  const { dialect = step.options.dialect ?? "assist", options } = dialectInParm(step.parm);
  const inner = within(step, options);
  if (dialect === "bps") return (await import("./bps/phase1.js")).bpsPhase1(inner);
  return (await import("./full/phase1.js")).fullPhase1(inner, dialect);
}
