import { type Diagnostic, Refusal } from "../../diagnostics/diagnostic.js";
import type { MediaFile } from "../../media/media-file.js";
import { type ControlReader, nameFromFile, type ReadingHost } from "../control-reader.js";
import type { Job, JobStep } from "../model.js";
import { Expansion } from "./expansion.js";
import { type Operands, readOperands } from "./operands.js";
import { type ControlStatement, controlError, placeOf, StatementReader } from "./statements.js";
import { readSteps } from "./steps.js";

interface WrittenJob {
  readonly card?: ControlStatement;
  readonly statements: ControlStatement[];
  readonly diagnostics: Diagnostic[];
  hasEnded: boolean;
}

/** OS/360 job control. A job runs from its JOB card, which may be missing, to `//` or the next JOB card. */
export const readJcl: ControlReader = (deck, lines, host) => {
  const jobs: WrittenJob[] = [];
  const pending: Diagnostic[] = [];
  for (const statement of new StatementReader(deck.name, lines, (found) => pending.push(found)).statements()) {
    let job = jobs.at(-1);
    if (statement.operation === "JOB" || !job) {
      // Stray cards before the JOB card are no job of their own.
      const before = job && !job.card && job.statements.every(({ isStray }) => isStray) ? jobs.pop() : undefined;
      const card = statement.operation === "JOB" ? statement : undefined;
      job = { card, statements: before?.statements ?? [], diagnostics: [], hasEnded: false };
      jobs.push(job);
    }
    const found = pending.splice(0);
    if (job.hasEnded) skip(statement, job);
    else {
      job.diagnostics.push(...found);
      if (statement.operation === "" && statement.name === "") job.hasEnded = true;
      else if (statement !== job.card) job.statements.push(statement);
    }
  }
  if (jobs.length === 0) jobs.push({ statements: [], diagnostics: [], hasEnded: true });
  return jobs.map((job) => readJob(deck, job, host));
};

function skip(statement: ControlStatement, { diagnostics }: WrittenJob): void {
  const isEmpty =
    statement.operation === "" || (statement.isStray && /^\s*\d*\s*$/.test(placeOf(statement).card ?? ""));
  if (isEmpty || diagnostics.some(({ code }) => code === "after-null")) return;
  const message = "a // card has ended the job, so the cards from here to the next JOB card are skipped";
  diagnostics.push({ ...placeOf(statement), severity: "warning", code: "after-null", message });
}

function readJob(deck: MediaFile, { card, statements, diagnostics }: WrittenJob, host: ReadingHost): Job {
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const name = card && /[A-Z0-9]/.test(card.name) ? card.name : nameFromFile(deck.name);
  let steps: JobStep[] = [];
  try {
    const expansion = new Expansion({ ...host, report });
    expansion.expandJob(statements);
    const operands = card && readOperands(card);
    steps = readSteps(expansion, operands, report);
    if (operands) steps = heldBack(steps, operands);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    report(error.diagnostic);
  }
  if (steps.length === 0 && !diagnostics.some(({ severity }) => severity === "error")) {
    const place = card ? placeOf(card) : { file: deck.name, line: 0, column: 0 };
    report({ ...place, severity: "error", code: "no-steps", message: "the job has no EXEC statement" });
  }
  return { name, deck, steps, diagnostics };
}

/** TYPRUN=SCAN checks the deck and runs nothing; RESTART skips the steps before the one that it names. */
function heldBack(steps: JobStep[], { statement, keywords }: Operands): JobStep[] {
  const restart = keywords.get("RESTART") ?? "*";
  const first = restart === "*" ? 0 : steps.findIndex(({ name }) => name === restart || name.startsWith(`${restart}.`));
  if (first < 0) throw controlError(statement, "unknown-step", `the job has no step ${restart}`, { word: restart });
  const [count, otherwise] =
    keywords.get("TYPRUN") === "SCAN" ? [steps.length, "TYPRUN=SCAN"] : [first, `RESTART=${restart}`];
  return steps.map((step, index) =>
    index < count ? { ...step, conditions: [{ test: { ask: "any", tests: [] }, otherwise }] } : step,
  );
}
