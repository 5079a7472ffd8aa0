import { Refusal } from "../../diagnostics/diagnostic.js";
import { DebugSession } from "../../inspect/debugger/session.js";
import { DISK } from "../../job/disk-store.js";
import { endedWell } from "../../job/job-record.js";
import { replayStep } from "../../job/replay.js";
import { runJob } from "../../job/run-job.js";
import { JobFolder, Spool } from "../../job/spool.js";
import { paper } from "../../media/printout.js";
import type { Arguments } from "../command.js";
import { readyJobs } from "../decks.js";
import { diskHost } from "../host.js";
import { readLine, STANDARD_INPUT } from "../input-files.js";
import { isTerminal, log, print, printLines, prompt, report } from "../terminal.js";

const PROMPT = "(deckflow) ";

/** Runs a deck under the debugger, or replays a job's folder under it. */
export async function debug({ positionals: [name], options }: Arguments): Promise<number> {
  if (name === STANDARD_INPUT)
    throw new Refusal("usage", "the debugger reads its commands from standard input, so the deck must be a file");
  const host = diskHost();
  const isInteractive = isTerminal(0);
  const session = new DebugSession({
    read: async () => {
      if (isInteractive) prompt(PROMPT);
      const line = readLine();
      if (!isInteractive && line?.trim()) printLines([PROMPT + line]);
      return line;
    },
    write: (line) => printLines([line]),
    complain: (line) => prompt(`${line}\n`),
  });
  // Ctrl-C stops the program and gives the prompt back. It does not cancel the job.
  const driver: typeof session.driver = (execution, step) =>
    session.driver(execution, { ...step, pause: host.takeInterruption });
  let isSound = true;
  if (DISK.kind(name) === "folder") {
    const folder = new JobFolder(DISK, name);
    const record = folder.readRecord();
    for (const [index, step] of record.steps.entries())
      if (step.instructions !== null) await replayStep(folder, record, index, driver);
  } else {
    const show = (bytes: Uint8Array, hasControl: boolean): void =>
      print(paper(bytes, { hasControl, newPage: "\n", isFirst: false }));
    const watcher = { log, report, print: options.print ? show : undefined };
    const spool = new Spool(DISK, String(options.spool));
    for (const { job, settings } of await readyJobs([name], options, host)) {
      const record = await runJob(job, settings, { ...host, spool, watcher, driver });
      isSound &&= endedWell(record) || (session.hasQuit && record.status !== "abend");
    }
  }
  if (session.programs === 0) log("no program ran, so there was nothing to debug");
  return isSound && session.programs > 0 && session.mistakes === 0 ? 0 : 1;
}
