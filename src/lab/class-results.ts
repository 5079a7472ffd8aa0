import { cpSync } from "node:fs";
import path from "node:path";
import { stringify } from "csv-stringify/sync";
import { create } from "xmlbuilder2";
import { Refusal } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/render.js";
import { DISK, onDisk } from "../job/disk-store.js";
import { fromUtf8, utf8 } from "../media/bytes.js";
import type { CaseResult, Grade } from "./model.js";
import { gradescopeResults, HIDDEN, STUDENTS } from "./student-folder.js";

const SUMMARY = "summary.json";
const VERSION = 1;

export interface Summary {
  readonly version: number;
  readonly title: string;
  readonly submissions: readonly Grade[];
}

function summaryOf(title: string, submissions: readonly Grade[]): Summary {
  return { version: VERSION, title, submissions };
}

export function writeResults(out: string, summary: Summary): void {
  const { submissions } = summary;
  const write = (name: string, text: string): void => DISK.write(path.join(out, name), utf8(text));
  const names = submissions.at(0)?.cases.map(({ name }) => name) ?? [];
  const rows = submissions.map(({ name, file, score, maxScore, cases }) => [
    name,
    file,
    score,
    maxScore,
    ...cases.map(({ points }) => points),
  ]);
  DISK.makeFolder(out);
  write("grades.csv", stringify([["name", "file", "score", "maxScore", ...names], ...rows], { escape_formulas: true }));
  write("junit.xml", junit(summary));
  if (submissions.length === 1) write("results.json", gradescopeResults(submissions[0]));
  write(SUMMARY, `${JSON.stringify(summary, undefined, 2)}\n`);
}

function junit({ title, submissions }: Summary): string {
  const totals = (cases: readonly CaseResult[]) => ({
    tests: cases.length,
    failures: cases.filter(({ passed }) => !passed).length,
  });
  const root = create({ encoding: "UTF-8" }).ele("testsuites", {
    name: printable(title),
    ...totals(submissions.flatMap(({ cases }) => cases)),
  });
  for (const { name: student, cases } of submissions) {
    const suite = root.ele("testsuite", { name: student, ...totals(cases) });
    for (const { name, reason } of cases) {
      const test = suite.ele("testcase", { name: printable(name), classname: student });
      const lines = reason?.split("\n").map(printable);
      if (lines) test.ele("failure", { message: lines[0] }).txt(lines.join("\n"));
    }
  }
  return `${root.end({ prettyPrint: true })}\n`;
}

/** Gathers the shards' folders into `out`. */
export function mergeResults(folders: readonly string[], out: string): Summary {
  const summaries = folders.map(readSummary);
  const other = summaries.findIndex(({ title }) => title !== summaries[0].title);
  if (other >= 0)
    throw new Refusal(
      "different-labs",
      `these results are of "${summaries[other].title}", not "${summaries[0].title}"`,
      { file: folders[other] },
    );
  for (const folder of folders.filter((each) => path.resolve(each) !== path.resolve(out))) {
    for (const top of [STUDENTS, HIDDEN].filter((name) => DISK.kind(path.join(folder, name))))
      onDisk("write", out, () => cpSync(path.join(folder, top), path.join(out, top), { recursive: true }));
  }
  const byName = new Map(summaries.flatMap(({ submissions }) => submissions.map((grade) => [grade.name, grade])));
  return summaryOf(
    summaries[0].title,
    [...byName.values()].sort((a, b) => (a.file < b.file ? -1 : 1)),
  );
}

function readSummary(folder: string): Summary {
  const file = path.join(folder, SUMMARY);
  const text = fromUtf8(DISK.read(file));
  let summary: Partial<Summary> | undefined;
  try {
    summary = JSON.parse(text);
  } catch {
    // Refused below, as for any other damage.
  }
  if (summary?.version !== VERSION || !Array.isArray(summary.submissions))
    throw new Refusal("not-results", `this is not a summary of version ${VERSION} from deckflow lab`, { file });
  return summary as Summary;
}
