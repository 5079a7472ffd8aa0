import { Refusal } from "../../diagnostics/diagnostic.js";
import type { CoreImage } from "../../loader/core-image.js";
import { writePrintout } from "../../media/printout.js";
import { ASSIST_MODEL, fitsInStorage, machineAtEntry } from "../../supervisor/assist/machine.js";
import { STORAGE_OVERFLOW } from "../../supervisor/assist/messages.js";
import { FRESH_PAPER } from "../../supervisor/assist/printer.js";
import { AssistExecution } from "../../supervisor/assist/supervisor.js";
import { type Handover, StepDevices } from "../assist/devices.js";
import { assistOptions, reportOptions } from "../assist/options.js";
import type { Outcome, Step } from "../step.js";
import { readCards } from "../step-files.js";
import { chooseModel, runToEnd } from "./system.js";

/** EXECUTE as a step of its own: the printout begins a new page, and SYSIN holds nothing but data. */
export async function assistSystem(step: Step, image: CoreImage): Promise<Outcome> {
  reportOptions(step, step.parm);
  const data = () => (step.files.read("SYSIN") ?? []).map((file) => readCards(step, file));
  return runUnderAssist(step, image, { paper: FRESH_PAPER, data });
}

export async function runUnderAssist(step: Step, image: CoreImage, handover: Handover): Promise<Outcome> {
  if (!fitsInStorage(image)) refuseTooLarge(step, image);
  const { execution, devices } = start(step, image, handover);
  const began = performance.now();
  return runToEnd(step, execution, (ending) => {
    if (ending) execution.finish(ending, step.options.timed ? Math.floor(performance.now() - began) : 0);
    devices.keep();
  });
}

function start(step: Step, image: CoreImage, handover: Handover) {
  const options = assistOptions(step);
  const { translate, date } = step.options;
  const cpu = machineAtEntry(image, chooseModel(step, ASSIST_MODEL), { checksAlignment: options.ALGN, translate });
  cpu.clockOrigin = date.getTime();
  const devices = new StepDevices(step, options, handover);
  return { devices, execution: new AssistExecution(cpu, image.sections, options, devices) };
}

function refuseTooLarge(step: Step, { end }: CoreImage): never {
  step.files.write("SYSPRINT", { kind: "print", format: "prt", bytes: writePrintout([`0${STORAGE_OVERFLOW}`]) });
  throw new Refusal("AM003", `the program ends at byte ${end}, which leaves no room for ASSIST's own storage`, {
    hint: "make its DS areas smaller, or lower its START address",
  });
}
