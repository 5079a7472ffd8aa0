import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { diagnosticOf } from "../job/failures.js";
import { type Assignment, gradeSubmission } from "./grade.js";
import type { Grade, Submission } from "./model.js";

export type Answer = { readonly grade: Grade } | { readonly refusal: Diagnostic };

/** A grading process: its first message is the assignment, and each later one a submission. */
export function serveGrading(): Promise<number> {
  let assignment: Assignment | undefined;
  let queue = Promise.resolve();
  const answer = async (given: Assignment, submission: Submission): Promise<Answer> => {
    try {
      return { grade: await gradeSubmission(given, submission) };
    } catch (error) {
      return { refusal: diagnosticOf(error, { file: submission.file, line: 0, column: 0 }) };
    }
  };
  process.on("message", (message) => {
    const given = assignment;
    if (!given) assignment = message as Assignment;
    else
      queue = queue.then(async () => {
        const result = await answer(given, message as Submission);
        await new Promise((sent) => process.send?.(result, sent));
      });
  });
  return new Promise((resolve) => process.on("disconnect", () => resolve(0)));
}
