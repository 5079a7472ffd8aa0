import type { Ending, Execution } from "../supervisor/execution.js";
import type { Step } from "./step.js";

/** Resolves to how the program ended, or to nothing if it was stopped from outside. */
export type Driver = (execution: Execution, step: Step) => Promise<Ending | undefined>;

const INSTRUCTIONS_BETWEEN_PAUSES = 20_000_000;

/** Every step that runs the machine runs it through here. */
export async function drive(execution: Execution, step: Step): Promise<Ending | undefined> {
  if (step.driver) return step.driver(execution, step);
  const traced = step.options.trace ? (await import("./trace/trace.js")).trace(execution, step) : undefined;
  if (traced) return traced;
  for (;;) {
    const ending = execution.advance(INSTRUCTIONS_BETWEEN_PAUSES);
    if (ending || (await step.pause())) return ending;
  }
}
