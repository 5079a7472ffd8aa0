import { type ChildProcess, fork } from "node:child_process";
import { Refusal } from "../diagnostics/diagnostic.js";
import { type Assignment, failWhole } from "./grade.js";
import type { Grade, Submission } from "./model.js";
import type { Answer } from "./worker.js";

const HEAP_MEGABYTES = 384;

/** A process that grades one submission at a time, and is started again if one kills it. */
class Worker {
  private process: ChildProcess | undefined;
  private isBriefed = false;

  constructor(private readonly command: readonly string[]) {
    this.start();
  }

  async grade(assignment: Assignment, submission: Submission): Promise<Grade> {
    const { seconds } = assignment.lab;
    const child = this.process ?? this.start();
    if (!this.isBriefed) child.send(assignment, () => undefined);
    this.isBriefed = true;
    let reason: string | undefined;
    const timer = setTimeout(() => {
      reason = `it was still running after ${seconds} seconds`;
      child.kill("SIGKILL");
    }, 1000 * seconds);
    const answer = await new Promise<Answer | undefined>((resolve) => {
      const died = (status: number | null, signal: string | null): void => {
        reason ??= `its grading process ended (${signal ?? `status ${status}`}), perhaps for want of memory`;
        resolve(undefined);
      };
      child.once("exit", died).once("message", (message) => {
        child.off("exit", died);
        resolve(message as Answer);
      });
      child.send(submission, () => undefined);
    });
    clearTimeout(timer);
    if (answer && "grade" in answer) return answer.grade;
    if (answer?.refusal.code === "cannot-write")
      throw new Refusal(answer.refusal.code, answer.refusal.message, answer.refusal);
    return failWhole(assignment, submission, answer?.refusal.message ?? reason ?? "");
  }

  end(): void {
    this.process?.kill();
  }

  /** Not execa: loading it would take as long as grading thirty decks. */
  private start(): ChildProcess {
    const [script, ...args] = this.command;
    const execArgv = [`--max-old-space-size=${HEAP_MEGABYTES}`];
    const child = fork(script, args, {
      execArgv,
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    child.once("exit", () => {
      if (this.process === child) this.process = undefined;
    });
    this.isBriefed = false;
    this.process = child;
    return child;
  }
}

/** Its processes start at once, and so are ready by the time the lab has been read. */
export class Pool {
  private readonly workers: Worker[];

  /** `command` is the script and arguments of a process that calls `serveGrading`. */
  constructor(size: number, command: readonly string[]) {
    this.workers = Array.from({ length: size }, () => new Worker(command));
  }

  async grade(assignment: Assignment, submissions: readonly Submission[], onGraded: () => void): Promise<Grade[]> {
    const grades: Grade[] = [];
    const waiting = submissions.entries();
    const work = async (worker: Worker): Promise<void> => {
      for (const [index, submission] of waiting) {
        grades[index] = await worker.grade(assignment, submission);
        onGraded();
      }
    };
    await Promise.all(this.workers.map(work));
    return grades;
  }

  end(): void {
    for (const worker of this.workers) worker.end();
  }
}
