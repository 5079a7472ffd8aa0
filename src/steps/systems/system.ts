import { type Diagnostic, Refusal } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import { MODELS, type Model } from "../../isa/models.js";
import type { CoreImage } from "../../loader/core-image.js";
import type { Storage } from "../../machine/storage.js";
import type { Ending, Execution } from "../../supervisor/execution.js";
import { drive } from "../drive.js";
import type { Outcome, Step } from "../step.js";

/** Runs a loaded program under one supervisor. `step.parm` is the program's, or the supervisor's, own. */
export type System = (step: Step, image: CoreImage) => Promise<Outcome>;

const STORAGE_DD = "SYSSTOR";
const STOPPED_RETURN_CODE = 16;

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
    keepStorage(step, execution.cpu.storage);
  }
  if (ending?.abend) step.report(await explain(step, execution, ending));
  return {
    returnCode: ending?.returnCode ?? STOPPED_RETURN_CODE,
    abend: ending?.abend,
    instructions: execution.cpu.instructions,
    registers: Array.from(execution.cpu.registers, (value) => value >>> 0),
  };
}

/** Trailing zeros are left out, a word at a time. */
function keepStorage(step: Step, { bytes, reached }: Storage): void {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, reached >> 2);
  let count = words.length;
  while (count > 0 && words[count - 1] === 0) count--;
  step.files.write(STORAGE_DD, { kind: "storage", format: "core", bytes: bytes.slice(0, 4 * count) });
}

async function explain(step: Step, execution: Execution, ending: Ending): Promise<Diagnostic> {
  const { sourceMapOf } = await import("../source-maps.js");
  const { explainAbend } = await import("../../supervisor/abends/explain.js");
  return explainAbend(execution, ending, sourceMapOf(step, execution.sections));
}
