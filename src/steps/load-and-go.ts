import { execute } from "./execute.js";
import { load } from "./load.js";
import { ERROR_RETURN_CODE } from "./messages.js";
import type { Outcome, Step } from "./step.js";
import { within } from "./step-files.js";

/** PGM=LOADER. In PARM, a slash parts the loader's options from the program's. */
export async function loadAndGo(step: Step): Promise<Outcome> {
  const [options, ...parm] = step.parm.split("/");
  const loading = await load(within(step, `OS,${options}`, { SYSMAP: "SYSLOUT" }));
  return loading.returnCode >= ERROR_RETURN_CODE ? loading : execute(within(step, `OS,${parm.join("/")}`));
}
