import { Refusal } from "../diagnostics/diagnostic.js";
import { modulePlacer, NOT_EXECUTABLE, PLACEMENTS } from "./linking.js";
import { MODULE_DD } from "./programs.js";
import type { Outcome, Step } from "./step.js";
import { requiredInput } from "./step-files.js";
import { osSystem } from "./systems/os.js";

/** Runs the load module that PGM= names. */
export async function userModule(step: Step): Promise<Outcome> {
  const [file] = requiredInput(step, MODULE_DD, "module", "a load module");
  const place = modulePlacer(step, file);
  if (place) return osSystem(step, { ...place(PLACEMENTS.os?.origin ?? 0), system: "os" });
  step.report(new Refusal("S706", NOT_EXECUTABLE, { hint: "mend those errors, or link with PARM='LET'" }).diagnostic);
  return { returnCode: 0, abend: "S706" };
}
