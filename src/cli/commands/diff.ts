import { Refusal } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import { changedFields, type Difference, differenceLines, differences } from "../../inspect/differences.js";
import { counted } from "../../inspect/words.js";
import { DISK } from "../../job/disk-store.js";
import { describeEnding } from "../../job/job-record.js";
import { JobFolder } from "../../job/spool.js";
import { sameBytes } from "../../media/bytes.js";
import type { Arguments } from "../command.js";
import { limitsOption } from "../options.js";
import { printJson, printLines } from "../terminal.js";
import { describePath } from "./inspect.js";

/** Two files that differ, or something that only one of two spools has. */
interface Finding {
  readonly subject: string;
  readonly remark?: string;
  readonly records: readonly Difference[];
}

/** Times and rates differ from run to run, and say nothing about the job. */
const TIMING = /(ASSEMBLY|EXECUTION) TIME = *[\d.]+| +\d+ \w+\/SEC|DECKFLOW {2}\d{4}-.*/g;

function compareFiles(subject: string, a: string, b: string, limits: Limits): Finding[] {
  const records = differences(describePath(a, limits), describePath(b, limits));
  return records.length > 0 ? [{ subject, records }] : [];
}

function compareSpools(folders: readonly JobFolder[], limits: Limits): Finding[] {
  const [a, b] = folders.map((folder) => {
    const { steps } = folder.readRecord();
    const files = steps.flatMap(({ name, files }) =>
      files.map(({ path }) => [`${name} ${path.split("/").at(-1)}`, path] as const),
    );
    return { folder, endings: new Map(steps.map((step) => [step.name, describeEnding(step)])), files: new Map(files) };
  });
  const findings: Finding[] = [];
  for (const subject of new Set([...a.endings.keys(), ...b.endings.keys()])) {
    const [first = "no such step", second = "no such step"] = [a.endings.get(subject), b.endings.get(subject)];
    if (first !== second) findings.push({ subject, remark: `${first} -> ${second}`, records: [] });
  }
  for (const subject of new Set([...a.files.keys(), ...b.files.keys()])) {
    const [first, second] = [a.files.get(subject), b.files.get(subject)];
    if (!first || !second) findings.push({ subject, remark: `only in ${(first ? a : b).folder.path}`, records: [] });
    else if (!sameBytes(a.folder.read(first), b.folder.read(second))) {
      const [finding] = compareFiles(subject, a.folder.locate(first), b.folder.locate(second), limits);
      const records = finding?.records.filter(isMoreThanTiming) ?? [];
      if (records.length > 0) findings.push({ subject, records });
    }
  }
  return findings;
}

function isMoreThanTiming({ first, second }: Difference): boolean {
  const [a, b] = [first, second].map((record) => record?.view.summary);
  return a === b || a?.replace(TIMING, "") !== b?.replace(TIMING, "");
}

/** The status is 0 if the two are alike, and 1 if they differ. */
export async function diff({ positionals, options }: Arguments): Promise<number> {
  const [a, b] = positionals;
  const limits = limitsOption(options);
  const folders = positionals.filter((name) => DISK.kind(name) === "folder").map((name) => new JobFolder(DISK, name));
  if (folders.length === 1)
    throw new Refusal("usage", "a folder can be compared only with another", { file: folders[0].path });
  const findings = folders.length === 2 ? compareSpools(folders, limits) : compareFiles(`${a} and ${b}`, a, b, limits);
  if (options.json) {
    const side = (record: Difference["first"]): object | null =>
      record ? { place: record.place, type: record.view.type, summary: record.view.summary } : null;
    const asJson = (difference: Difference): object => ({
      first: side(difference.first),
      second: side(difference.second),
      fields: changedFields(difference),
    });
    printJson({
      version: 1,
      same: findings.length === 0,
      differences: findings.map(({ records, ...rest }) => ({ ...rest, records: records.map(asJson) })),
    });
  } else if (findings.length === 0) printLines([`${a} and ${b} have the same records`]);
  else
    printLines(
      findings.flatMap(({ subject, remark, records }) => [
        `${subject}: ${remark ?? `${counted(records.length, "record")} changed`}`,
        ...records.flatMap((each) => [...differenceLines(each)]),
      ]),
    );
  return findings.length === 0 ? 0 : 1;
}
