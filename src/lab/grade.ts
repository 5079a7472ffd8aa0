import path from "node:path";
import { renderDiagnostic } from "../diagnostics/render.js";
import { DISK } from "../job/disk-store.js";
import { diagnosticOf } from "../job/failures.js";
import { JobFolder } from "../job/spool.js";
import type { MediaFile } from "../media/media-file.js";
import { REPORT_FILE, reportPage } from "../report/write-report.js";
import type { StepMemory } from "../steps/memory.js";
import { type CaseRun, runCase } from "./case-run.js";
import { judge } from "./judge.js";
import { type Grade, gradeOf, type Lab, type Submission } from "./model.js";
import { StudentFolder } from "./student-folder.js";

/** What a worker is told once. */
export interface Assignment {
  readonly lab: Lab;
  readonly out: string;
  readonly reports: boolean;
}

/** Grades one submission, and writes its folder. */
export async function gradeSubmission({ lab, out, reports }: Assignment, submission: Submission): Promise<Grade> {
  const memory: StepMemory = new Map();
  const folder = new StudentFolder(out, submission);
  const reasons: (string | undefined)[] = [];
  let shown: { run: CaseRun; index: number } | undefined;
  let deck: MediaFile | undefined;
  for (const [index, labCase] of lab.cases.entries()) {
    let run: CaseRun | undefined;
    try {
      deck ??= { name: submission.file, bytes: DISK.read(submission.file, labCase.limits["file-bytes"]) };
      run = await runCase(deck, labCase, lab.preferences, memory);
      reasons[index] = judge(run, labCase.expected);
    } catch (error) {
      reasons[index] = renderDiagnostic(diagnosticOf(error, { file: submission.file, line: 0, column: 0 })).trimEnd();
    }
    if (!run) continue;
    const failed = reasons[index] !== undefined;
    if (failed) folder.keepSpool(run, index, labCase);
    if (!labCase.hidden && (!shown || (failed && reasons[shown.index] === undefined))) shown = { run, index };
  }
  if (shown && reasons[shown.index] === undefined) folder.keepSpool(shown.run, shown.index, lab.cases[shown.index]);
  const last = shown?.run.jobs.at(-1);
  if (reports && shown && last) folder.write(REPORT_FILE, await reportPage(new JobFolder(shown.run.store, last.spool)));
  const grade = gradeOf(lab, submission, reasons);
  folder.writeFeedback(lab, grade);
  return grade;
}

/** For a submission that could not be graded at all. */
export function failWhole({ lab, out }: Assignment, submission: Submission, reason: string): Grade {
  const grade = gradeOf(
    lab,
    submission,
    lab.cases.map(() => reason),
  );
  new StudentFolder(out, submission).writeFeedback(lab, grade);
  return grade;
}

/** Names from the files' paths below the folder that they share, so that alice/lab1.asm and bob/lab1.asm stay apart. */
export function submissionsOf(files: readonly string[]): Submission[] {
  const parts = files.map((file) => path.resolve(file).split(path.sep));
  const shared = parts[0].findIndex((part, at) => parts.some((other) => other[at] !== part || at === other.length - 1));
  const taken = new Set<string>();
  return files.map((file, index) => {
    const whole = parts[index].slice(shared).join("-");
    const stem = whole.slice(0, whole.length - path.extname(file).length).replace(/[\p{Cc}<>:"\\|?*]|^\./gu, "_");
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}~${count}`;
    taken.add(name.toLowerCase());
    return { file, name };
  });
}
