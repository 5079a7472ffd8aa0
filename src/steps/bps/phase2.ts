import { Refusal } from "../../diagnostics/diagnostic.js";
import type { InputFile, Outcome, Step } from "../step.js";

export async function bpsPhase2(step: Step, _text: InputFile[]): Promise<Outcome> {
  throw new Refusal("not-built", `${step.program} is not built yet`);
}
