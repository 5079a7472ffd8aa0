import { Refusal } from "../../diagnostics/diagnostic.js";
import type { CoreImage } from "../../loader/core-image.js";
import type { Outcome, Step } from "../step.js";

export async function osSystem(_step: Step, _image: CoreImage): Promise<Outcome> {
  throw new Refusal("not-built", "the os system is not built yet");
}
