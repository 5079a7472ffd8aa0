import { sameBytes } from "../media/bytes.js";
import type { InputFile, Outcome, Program, Step, StepFiles } from "./step.js";
import { allocation } from "./step-files.js";

/** A question that a program asked of its files, and the answer that it got. */
interface Lookup {
  ask(files: StepFiles): readonly InputFile[] | undefined;
  readonly answer: readonly InputFile[] | undefined;
}

interface PastRun {
  readonly lookups: readonly Lookup[];
  readonly effects: readonly ((step: Step) => void)[];
  readonly outcome: Outcome;
}

export type StepMemory = Map<string, PastRun>;

function sameFiles(a: Lookup["answer"], b: Lookup["answer"]): boolean {
  return (
    a?.length === b?.length &&
    (a ?? []).every(({ bytes }, at) => b && (bytes === b[at].bytes || sameBytes(bytes, b[at].bytes)))
  );
}

/**
 * Runs a program that reads all its input before it writes, or repeats what it wrote and said last time, if it would
 * read the same files now.
 */
export async function remembering(name: string, step: Step, program: Program): Promise<Outcome> {
  const { memory, files } = step;
  if (!memory) return program(step);
  const key = JSON.stringify([name, step.name, step.parm, allocation(step, "SYSUT1")?.unit]);
  const past = memory.get(key);
  if (past?.lookups.every(({ ask, answer }) => sameFiles(ask(files), answer))) {
    for (const effect of past.effects) effect(step);
    return past.outcome;
  }

  const lookups: Lookup[] = [];
  const effects: ((step: Step) => void)[] = [];
  const look = <Answer extends Lookup["answer"]>(ask: (files: StepFiles) => Answer): Answer => {
    const answer = ask(files);
    lookups.push({ ask, answer });
    return answer;
  };
  const act = (effect: (step: Step) => void): void => {
    effects.push(effect);
    effect(step);
  };
  const outcome = await program({
    ...step,
    report: (diagnostic) => act((now) => now.report(diagnostic)),
    log: (line) => act((now) => now.log(line)),
    files: {
      ...files,
      read: (dd) => look((now) => now.read(dd)),
      written: (kind) => look((now) => now.written(kind)),
      write: (dd, file) => act((now) => now.files.write(dd, file)),
      library: (dd) => ({
        ...files.library(dd),
        member: (member) => look((now) => [now.library(dd).member(member) ?? []].flat()).at(0),
      }),
    },
  });
  memory.set(key, { lookups, effects, outcome });
  return outcome;
}
