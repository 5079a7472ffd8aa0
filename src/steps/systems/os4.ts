import { MODELS } from "../../isa/models.js";
import type { CoreImage } from "../../loader/core-image.js";
import { Cpu } from "../../machine/cpu.js";
import { Os4Execution } from "../../supervisor/os4.js";
import type { Outcome, Step } from "../step.js";
import { chooseModel, runToEnd } from "./system.js";
import { StepUnitRecord } from "./unit-record.js";

/** OS/4, on a 90/60 unless the user names the 9400. */
export async function os4System(step: Step, image: CoreImage): Promise<Outcome> {
  const { limits, translate } = step.options;
  const cpu = new Cpu(chooseModel(step, MODELS["9060"]), { translate, history: "branches" });
  const devices = new StepUnitRecord(step);
  return runToEnd(step, new Os4Execution(cpu, image, limits.instructions, devices), () => devices.keep());
}
