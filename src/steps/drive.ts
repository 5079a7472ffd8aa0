import { DEFAULT_LIMITS, overLimit } from "../diagnostics/limits.js";
import type { Ending, Execution } from "../supervisor/execution.js";
import { outOfTime } from "../supervisor/execution.js";
import type { Step } from "./step.js";

/** Resolves to how the program ended, or to nothing if it was stopped from outside. */
export type Driver = (execution: Execution, step: Step) => Promise<Ending | undefined>;

/** Between pauses. Instructions differ greatly in cost, so the number follows the time that they take. */
const FEWEST_INSTRUCTIONS = 200;
const MOST_INSTRUCTIONS = 20_000_000;
const SLICE_MILLISECONDS = 50;

/** Every step that runs the machine runs it through here. */
export async function drive(execution: Execution, step: Step): Promise<Ending | undefined> {
  if (step.driver) return step.driver(execution, step);
  const traced = step.options.trace ? (await import("./trace/trace.js")).trace(execution, step) : undefined;
  if (traced) return traced;
  const { limits } = step.options;
  const deadline = Date.now() + 1000 * secondsAllowed(step);
  let pausedAt = Date.now();
  for (let slice = FEWEST_INSTRUCTIONS; ; ) {
    const began = Date.now();
    const ending = execution.advance(slice);
    if (ending) return ending;
    const now = Date.now();
    if (now > deadline) {
      const { message, hint } = overLimit("seconds", limits).diagnostic;
      const reason = `the program was stopped after ${message}`;
      return { ...outOfTime(limits.instructions), reason, hint, address: execution.cpu.instructionAddress };
    }
    slice = now - began < SLICE_MILLISECONDS ? Math.min(2 * slice, MOST_INSTRUCTIONS) : Math.ceil(slice / 2);
    if (now - pausedAt < SLICE_MILLISECONDS) continue;
    if (await step.pause()) return undefined;
    pausedAt = now;
  }
}

/** Unless it was changed, the limit yields to a user who has asked for a long, slow or attended run. */
function secondsAllowed({ options: { limits, translate, trace }, operator }: Step): number {
  const isPatient = limits.instructions > DEFAULT_LIMITS.instructions || !translate || trace || operator !== undefined;
  return isPatient && limits.seconds === DEFAULT_LIMITS.seconds ? Infinity : limits.seconds;
}
