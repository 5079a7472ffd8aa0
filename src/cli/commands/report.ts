import { DISK } from "../../job/disk-store.js";
import { JobFolder } from "../../job/spool.js";
import { writeReport } from "../../report/write-report.js";
import type { Arguments } from "../command.js";
import { textOption } from "../options.js";
import { log } from "../terminal.js";

export async function report({ positionals: [spool], options }: Arguments): Promise<number> {
  log(`the report is ${await writeReport(new JobFolder(DISK, spool), textOption(options, "out"))}`);
  return 0;
}
