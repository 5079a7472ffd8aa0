import { printable } from "../diagnostics/render.js";
import { FolderIndex } from "../job/catalog.js";
import { DISK } from "../job/disk-store.js";
import type { StepHost } from "../job/settings.js";
import { readLine } from "./input-files.js";
import { prompt } from "./terminal.js";

const INTERRUPTED = 130;

/** The disk, with Ctrl-C asking the running step to stop. A second Ctrl-C ends the process at once. */
export function diskHost(interactive = false): StepHost & { cancel(): void; takeInterruption(): Promise<boolean> } {
  let isCancelled = false;
  const onSignal = (): void => {
    if (isCancelled) process.exit(INTERRUPTED);
    isCancelled = true;
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  const pause = (): Promise<boolean> => new Promise((resolve) => setImmediate(() => resolve(isCancelled)));
  return {
    store: DISK,
    index: new FolderIndex(DISK),
    pause,
    takeInterruption: async () => {
      const wasCancelled = await pause();
      isCancelled = false;
      return wasCancelled;
    },
    cancel: () => {
      isCancelled = true;
    },
    operator: interactive ? { type: (line) => prompt(`${printable(line)}\n`), reply: readLine } : undefined,
  };
}
