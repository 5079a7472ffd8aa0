import path from "node:path";
import { watch } from "chokidar";
import { diagnosticOf } from "../job/failures.js";
import type { JobRecord } from "../job/job-record.js";
import { log, report } from "./terminal.js";

/** An editor may save in several writes. */
const SETTLE_MILLISECONDS = 60;

/** Runs, and runs again whenever a deck or a file that it read is saved, until Ctrl-C. */
export async function runOnEachSave(
  files: readonly string[],
  run: () => Promise<readonly JobRecord[]>,
  isCancelled: () => Promise<boolean>,
): Promise<number> {
  const watcher = watch([...files], { ignoreInitial: true, atomic: true });
  let changedAt = 1;
  let kept = new Set<string>();
  watcher.on("all", (_event, file) => {
    if (!kept.has(path.resolve(file))) changedAt = Date.now();
  });
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  while (!(await isCancelled())) {
    if (changedAt === 0 || Date.now() - changedAt < SETTLE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS / 2));
      continue;
    }
    changedAt = 0;
    try {
      const steps = (await run()).flatMap((job) => job.steps);
      // What the job itself keeps must not start it again.
      kept = new Set(
        steps.flatMap((step) => step.files.flatMap(({ keptAs }) => (keptAs ? [path.resolve(keptAs)] : []))),
      );
      watcher.add(
        steps.flatMap(({ inputs }) =>
          inputs.flatMap(({ name }) => (name && !kept.has(path.resolve(name)) ? [name] : [])),
        ),
      );
    } catch (error) {
      report(diagnosticOf(error, { file: "deckflow", line: 0, column: 0 }));
    }
    log("watching for changes; Ctrl-C stops");
  }
  await watcher.close();
  return 0;
}
