import { Refusal } from "../../diagnostics/diagnostic.js";
import type { CoreImage } from "../../loader/core-image.js";
import type { Outcome, Step } from "../step.js";

export async function bareSystem(_step: Step, _image: CoreImage): Promise<Outcome> {
  throw new Refusal("not-built", "the bare system is not built yet");
}
