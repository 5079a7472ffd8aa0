import { DIALECT_NAMES } from "../media/dialect-names.js";
import { splitOperands } from "./parm.js";
import type { Outcome, Step } from "./step.js";
import { within } from "./step-files.js";

/** PARM names the dialect, then gives its options. */
export async function phase1(step: Step): Promise<Outcome> {
  const [first = "", ...options] = splitOperands(step.parm);
  const named = DIALECT_NAMES.find((name) => name === first.trim().toLowerCase());
  const dialect = named ?? step.options.dialect ?? "assist";
  const inner = named ? within(step, options.join(",")) : step;
  if (dialect === "bps") return (await import("./bps/phase1.js")).bpsPhase1(inner);
  return (await import("./full/phase1.js")).fullPhase1(inner, dialect);
}
