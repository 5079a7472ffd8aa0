import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { printable } from "../diagnostics/render.js";
import { DISK, onDisk } from "../job/disk-store.js";
import { safeName } from "../job/spool.js";
import type { CaseRun } from "./case-run.js";
import type { Grade, Lab, LabCase, Submission } from "./model.js";

export const STUDENTS = "students";
/** The spools of hidden cases lie apart, so that a student's folder can be handed over whole. */
export const HIDDEN = "hidden";

export function feedback({ title }: Pick<Lab, "title">, { file, score, maxScore, cases }: Grade): string {
  const lines = [title, `${file}: ${score} of ${maxScore} points`];
  for (const [index, result] of cases.entries()) {
    const { passed, points, maxPoints, hidden, reason } = result;
    lines.push(
      "",
      `${passed ? "passed" : "FAILED"}  ${hidden ? `hidden case ${index + 1}` : result.name} (${points} of ${maxPoints})`,
    );
    if (hidden || reason === undefined) continue;
    const first = cases.find((other) => !other.hidden && other.reason === reason);
    lines.push(...(first === result ? reason.split("\n") : [`as in "${first?.name}"`]).map((line) => `    ${line}`));
  }
  return `${lines.map(printable).join("\n")}\n`;
}

/** The autograder's file for Gradescope. */
export function gradescopeResults({ score, cases }: Grade): string {
  const tests = cases.map(({ name, passed, points, maxPoints, hidden, reason }, index) => ({
    name: hidden ? `hidden case ${index + 1}` : name,
    score: points,
    max_score: maxPoints,
    status: passed ? "passed" : "failed",
    output: hidden ? "" : (reason ?? ""),
    visibility: hidden ? "hidden" : "visible",
  }));
  return `${JSON.stringify({ score, tests }, undefined, 2)}\n`;
}

/**
 * One student's results. They are written plainly, where a job's files are each renamed into place: a class has
 * thousands, and the summary, which comes last, is what says that they are whole.
 */
export class StudentFolder {
  private readonly own: string;
  private readonly hidden: string;

  constructor(out: string, { name }: Submission) {
    [this.own, this.hidden] = [STUDENTS, HIDDEN].map((top) => path.join(out, top, name));
    for (const folder of [this.own, this.hidden]) if (DISK.kind(folder)) DISK.remove(folder);
    DISK.makeFolder(this.own);
  }

  write(name: string, contents: Uint8Array | string): void {
    const file = path.join(this.own, name);
    onDisk("write", file, () => writeFileSync(file, contents));
  }

  writeFeedback(lab: Lab, grade: Grade): void {
    this.write("feedback.txt", feedback(lab, grade));
    this.write("results.json", gradescopeResults(grade));
  }

  keepSpool({ store, jobs }: CaseRun, index: number, { name, hidden }: LabCase): void {
    const copy = (from: string, to: string): void => {
      mkdirSync(to, { recursive: true });
      for (const entry of store.list(from)) {
        const [source, target] = [path.join(from, entry), path.join(to, entry)];
        if (store.kind(source) === "folder") copy(source, target);
        else writeFileSync(target, store.read(source));
      }
    };
    for (const job of jobs) {
      const label = `${index + 1}-${safeName(name)}${jobs.length > 1 ? `-${path.basename(job.spool)}` : ""}`;
      const folder = path.join(hidden ? this.hidden : this.own, "spool", label);
      onDisk("write", folder, () => copy(job.spool, folder));
    }
  }
}
