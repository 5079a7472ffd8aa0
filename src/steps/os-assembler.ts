import { phase1 } from "./phase1.js";
import { phase2 } from "./phase2.js";
import type { Outcome, Step } from "./step.js";
import { allocation, within } from "./step-files.js";

/** PGM=ASMA90, IFOX00 and the like: both phases, in the dialect `os`. */
export async function osAssembler(step: Step): Promise<Outcome> {
  // Assembler F and XF call the object file SYSGO.
  const names: Record<string, string> = allocation(step, "SYSGO") ? { SYSLIN: "SYSGO" } : {};
  await phase1(within(step, `OS,${step.parm}`));
  return phase2(within(step, "", names));
}
