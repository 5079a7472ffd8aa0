import { Refusal } from "../../diagnostics/diagnostic.js";
import type { CoreImage } from "../../loader/core-image.js";
import type { Outcome, Step } from "../step.js";

export async function assistSystem(_step: Step, _image: CoreImage): Promise<Outcome> {
  throw new Refusal("not-built", "the assist system is not built yet");
}
