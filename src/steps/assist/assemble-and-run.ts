import { readCoreImage } from "../../loader/core-image.js";
import { concatenate } from "../../media/bytes.js";
import type { Deck } from "../../media/deck.js";
import { readPrintout } from "../../media/printout.js";
import { paperUsedBy } from "../../supervisor/assist/printer.js";
import { load } from "../load.js";
import { ERROR_RETURN_CODE } from "../messages.js";
import { phase1 } from "../phase1.js";
import { phase2 } from "../phase2.js";
import type { Outcome, Step } from "../step.js";
import { allocation, requiredInput, within } from "../step-files.js";
import { runUnderAssist } from "../systems/assist.js";
import { PUNCH_DD } from "./devices.js";
import { assistOptions } from "./options.js";

/** ASSIST's return code is 0 even after errors. The job's status tells of them. */
const NOT_RUN: Outcome = { returnCode: 0 };

/** Takes the program on SYSIN through both phases and the loader, and runs it. `data` gives its in-stream cards. */
export async function assembleAndRun(step: Step, data: () => readonly Deck[]): Promise<Outcome> {
  const options = assistOptions(step);
  const listing: Uint8Array[] = [];
  if (!options.OBJIN && !(await assemble(step, listing))) return NOT_RUN;
  if (options.DECK && !options.OBJIN) punchObjectDeck(step);
  if (!options.LOAD) return NOT_RUN;
  const loading = await load(within(step, "ASSIST,NOCALL,LET", options.OBJIN ? { SYSLIN: "SYSIN" } : {}));
  if (loading.returnCode >= ERROR_RETURN_CODE) return NOT_RUN;
  const image = readCoreImage(requiredInput(step, "SYSCORE", "core", "a core image")[0]);
  const paper = paperUsedBy(readPrintout(concatenate(listing)));
  return image ? runUnderAssist(step, image, { paper, data }) : NOT_RUN;
}

/** Returns whether the program may run. What is printed is also added to `listing`. */
async function assemble(step: Step, listing: Uint8Array[]): Promise<boolean> {
  const write: Step["files"]["write"] = (dd, file) => {
    if (dd === "SYSPRINT") listing.push(file.bytes);
    step.files.write(dd, file);
  };
  const watched = { ...step, files: { ...step.files, write } };
  await phase1(within(watched, `ASSIST,${step.parm}`));
  return (await phase2(within(watched, ""))).returnCode < ERROR_RETURN_CODE;
}

function punchObjectDeck(step: Step): void {
  if (!allocation(step, PUNCH_DD)) return;
  const [{ bytes }] = requiredInput(step, "SYSLIN", "object", "an object deck");
  step.files.write(PUNCH_DD, { kind: "object", format: "obj", bytes });
}
