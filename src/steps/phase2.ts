import { isFullText } from "../assembler/full/recognise.js";
import { remembering } from "./memory.js";
import type { Outcome, Program, Step } from "./step.js";
import { requiredInput } from "./step-files.js";

/** The intermediate text says which assembler wrote it. */
export const phase2: Program = (step) => remembering("PHASE2", step, assemble);

async function assemble(step: Step): Promise<Outcome> {
  const text = requiredInput(step, "SYSUT1", "intermediate", "Phase I's intermediate text");
  if (text.some(isFullText)) return (await import("./full/phase2.js")).fullPhase2(step, text);
  return (await import("./bps/phase2.js")).bpsPhase2(step, text);
}
