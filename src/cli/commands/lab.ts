import { availableParallelism } from "node:os";
import path from "node:path";
import { Refusal } from "../../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import type { Summary } from "../../lab/class-results.js";
import { submissionsOf } from "../../lab/grade.js";
import type { Submission } from "../../lab/model.js";
import { Pool } from "../../lab/pool.js";
import { feedback } from "../../lab/student-folder.js";
import type { Arguments } from "../command.js";
import { LAB_WORKER } from "../commands.js";
import { expandFiles, readFile } from "../input-files.js";
import { preferencesOf, textOption } from "../options.js";
import { isTerminal, log, print, printJson, printLines } from "../terminal.js";

/** A process is worth starting for about this many submissions. */
const SUBMISSIONS_PER_WORKER = 10;
const MOST_WORKERS = 8;

export async function lab({ positionals: [file, ...names], options }: Arguments): Promise<number> {
  const out = String(options.out);
  const summary = options.merge
    ? (await import("../../lab/class-results.js")).mergeResults(names, out)
    : await gradeClass(file, names, out, options);
  (await import("../../lab/class-results.js")).writeResults(out, summary);
  const { submissions } = summary;
  if (options.json) printJson({ version: 1, submissions });
  else if (submissions.length === 1) print(feedback(summary, submissions[0]));
  else printLines(table(summary));
  log(`the results are in ${path.join(out, path.sep)}`);
  return submissions.every(({ cases }) => cases.every(({ passed }) => passed)) ? 0 : 1;
}

async function gradeClass(
  file: string,
  names: readonly string[],
  out: string,
  options: Arguments["options"],
): Promise<Summary> {
  const submissions = shard(submissionsOf(await expandFiles(names)), textOption(options, "shard"));
  const usual = Math.min(availableParallelism(), MOST_WORKERS, Math.ceil(submissions.length / SUBMISSIONS_PER_WORKER));
  const size = Math.min(Math.max(Math.floor(Number(options.workers ?? usual)), 1), submissions.length);
  const pool = new Pool(size, [process.argv[1], LAB_WORKER]);
  try {
    const { loadLab } = await import("../../lab/load-lab.js");
    const loaded = await loadLab(readFile(file, DEFAULT_LIMITS), preferencesOf(options));
    const bar = isTerminal(2) ? new (await import("cli-progress")).SingleBar({ clearOnComplete: true }) : undefined;
    bar?.start(submissions.length, 0);
    const assignment = { lab: loaded, out, reports: options.report !== false };
    const grades = await pool.grade(assignment, submissions, () => bar?.increment()).finally(() => bar?.stop());
    return { version: 1, title: loaded.title, submissions: grades };
  } finally {
    pool.end();
  }
}

function shard(submissions: Submission[], text: string | undefined): Submission[] {
  if (text === undefined) return submissions;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return submissions.filter((_, at) => at % count === index - 1);
  throw new Refusal("bad-option", `--shard ${text} is not of the form I/N, with I from 1 to N`, {
    hint: "as in --shard 2/4",
  });
}

/** A mark for each case, and the first reason for a failure. */
function* table({ title, submissions }: Summary): Generator<string> {
  const width = submissions.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  yield title;
  for (const { name, score, maxScore, cases } of submissions) {
    const marks = cases.map(({ passed }) => (passed ? "." : "F")).join("");
    const [reason = ""] = cases.find(({ passed }) => !passed)?.reason?.split("\n") ?? [];
    yield `  ${name.padEnd(width)}  ${`${score}/${maxScore}`.padStart(7)}  ${marks}  ${reason.slice(0, 100)}`.trimEnd();
  }
  const full = submissions.filter(({ cases }) => cases.every(({ passed }) => passed)).length;
  yield `${full} of ${submissions.length} submissions passed every case`;
}
