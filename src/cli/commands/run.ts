import { endedWell, type JobRecord } from "../../job/job-record.js";
import { stepRange } from "../../job/resume.js";
import { type JobHost, runJob } from "../../job/run-job.js";
import type { JobWatcher, StepHost } from "../../job/settings.js";
import { JobFolder, Spool } from "../../job/spool.js";
import { paper } from "../../media/printout.js";
import type { Arguments } from "../command.js";
import { readyJobs } from "../decks.js";
import { diskHost } from "../host.js";
import { expandFiles } from "../input-files.js";
import { textOption } from "../options.js";
import { isTerminal, log, print, printJson, report } from "../terminal.js";

export async function run({ positionals, options }: Arguments): Promise<number> {
  const files = await expandFiles(positionals);
  const host = diskHost(options.interactive === true);
  if (options.watch)
    return (await import("../watch.js")).runOnEachSave(files, () => runFiles(files, options, host), host.pause);
  const records = await runFiles(files, options, host);
  return records.every(endedWell) ? 0 : 1;
}

async function runFiles(
  files: readonly string[],
  options: Arguments["options"],
  stepHost: StepHost,
): Promise<JobRecord[]> {
  stepHost.index.forget();
  const jobs = await readyJobs(files, options, stepHost);
  const range = { from: textOption(options, "from"), to: textOption(options, "to") };
  // A misspelt step stops the command before any job has run.
  for (const { job } of jobs) if (job.steps.length > 0) stepRange(job, range.from, range.to);
  const host: JobHost = {
    ...stepHost,
    spool: new Spool(stepHost.store, String(options.spool)),
    watcher: { log, report, print: options.json ? undefined : printer() },
    runStep: options.isolate
      ? async (order) => (await import("../isolate.js")).runIsolated(order, stepHost)
      : undefined,
  };
  const records: JobRecord[] = [];
  for (const { job, settings } of jobs) {
    const record = await runJob(job, settings, host, range);
    records.push(record);
    if (options.report) {
      const { writeReport } = await import("../../report/write-report.js");
      log(`the report is ${await writeReport(new JobFolder(host.store, record.spool))}`);
    }
    if (records.length < jobs.length && (await host.pause())) break;
  }
  if (options.json) printJson({ version: 1, jobs: records });
  return records;
}

/** A form feed would scroll a terminal, or show as junk. */
function printer(): JobWatcher["print"] {
  const newPage = isTerminal(1) ? "\n" : "\f";
  let hasPrinted = false;
  return (bytes, hasControl) => {
    print(paper(bytes, { hasControl, newPage, isFirst: !hasPrinted }));
    hasPrinted = true;
  };
}
