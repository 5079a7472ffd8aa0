import { Refusal } from "../diagnostics/diagnostic.js";
import { runStep } from "../job/run-step.js";
import type { StepHost, StepOrder, StepResult } from "../job/settings.js";
import { STEP_WORKER } from "./commands.js";
import { diskHost } from "./host.js";

const CANCEL = "cancel";
const POLL_MILLISECONDS = 100;

interface Request {
  readonly order: StepOrder;
  readonly interactive: boolean;
}

/** Runs a step in a process of its own, which shares nothing with this one but the files. */
export async function runIsolated(order: StepOrder, host: StepHost): Promise<StepResult> {
  const { execaNode } = await import("execa");
  const request: Request = { order, interactive: host.operator !== undefined };
  const worker = execaNode(process.argv[1], [STEP_WORKER], { stdio: "inherit", reject: false, ipcInput: request });
  const poll = setInterval(async () => {
    if (await host.pause()) worker.sendMessage(CANCEL).catch(() => undefined);
  }, POLL_MILLISECONDS);
  const { ipcOutput, signal, exitCode } = await worker;
  clearInterval(poll);
  host.index.forget();
  if (ipcOutput.length > 0) return ipcOutput[0] as StepResult;
  const ending = signal ? `was killed by ${signal}` : `ended with status ${exitCode}`;
  throw new Refusal("step-died", `the process of the step ${order.step.name} ${ending}`, {
    ...order.step.place,
    hint: `carry on with --from ${order.step.name}`,
  });
}

export async function serveStep(): Promise<number> {
  const { order, interactive } = await new Promise<Request>((resolve) => process.once("message", resolve));
  const host = diskHost(interactive);
  process.on("message", host.cancel).on("disconnect", host.cancel);
  const result = await runStep(order, host);
  await new Promise((resolve) => process.send?.(result, resolve));
  return 0;
}
