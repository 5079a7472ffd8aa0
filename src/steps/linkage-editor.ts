import { Refusal } from "../diagnostics/diagnostic.js";
import type { Outcome, Step } from "./step.js";

export async function linkageEditor(step: Step): Promise<Outcome> {
  throw new Refusal("not-built", `${step.program} is not built yet`);
}
