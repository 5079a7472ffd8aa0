import { Refusal } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import { MODELS, type Model } from "../../isa/models.js";
import type { CoreImage } from "../../loader/core-image.js";
import type { Ending, Execution } from "../../supervisor/execution.js";
import { drive } from "../drive.js";
import type { Outcome, Step } from "../step.js";

/** Runs a loaded program under one supervisor. `step.parm` is the program's, or the supervisor's, own. */
export type System = (step: Step, image: CoreImage) => Promise<Outcome>;

const STOPPED: Outcome = { returnCode: 16 };

export function chooseModel(step: Step, usual: Model): Model {
  const name = step.options.model?.toLowerCase();
  if (name === undefined) return usual;
  if (Object.hasOwn(MODELS, name)) return MODELS[name];
  const meant = nearest(name, Object.keys(MODELS));
  throw new Refusal("unknown-model", `there is no model ${name}`, {
    hint: meant ? `did you mean ${meant}?` : `the models are ${Object.keys(MODELS).join(", ")}`,
  });
}

/**
 * Runs the program, keeps its final storage and explains an abend. `keepOutput` writes the system's own files,
 * however the run ends: it is given no ending if the user stopped the run, or a limit's Refusal did.
 */
export async function runToEnd(
  step: Step,
  execution: Execution,
  keepOutput: (ending: Ending | undefined) => void,
): Promise<Outcome> {
  let ending: Ending | undefined;
  try {
    ending = await drive(execution, step);
  } finally {
    keepOutput(ending);
  }
  return ending ? { returnCode: ending.returnCode, abend: ending.abend } : STOPPED;
}
