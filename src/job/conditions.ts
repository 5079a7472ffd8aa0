import type { StepRecord } from "./job-record.js";
import type { Comparison, JobStep, Test } from "./model.js";

const COMPARE: Readonly<Record<Comparison, (left: number, right: number) => boolean>> = {
  GT: (left, right) => left > right,
  GE: (left, right) => left >= right,
  EQ: (left, right) => left === right,
  NE: (left, right) => left !== right,
  LT: (left, right) => left < right,
  LE: (left, right) => left <= right,
};

function holds(test: Test, earlier: readonly StepRecord[]): boolean {
  switch (test.ask) {
    case "not":
      return !holds(test.test, earlier);
    case "all":
      return test.tests.every((part) => holds(part, earlier));
    case "any":
      return test.tests.some((part) => holds(part, earlier));
  }
  const ran = test.steps.map((index) => earlier[index]).filter((step) => step && step.skipped === undefined);
  const codes = ran.flatMap(({ abend, returnCode }) => (abend === null && returnCode !== null ? [returnCode] : []));
  switch (test.ask) {
    case "ran":
      return ran.length > 0;
    case "abend":
      return ran.some(({ abend }) => abend !== null && (test.code === undefined || abend === test.code));
    case "any-code":
      return codes.some((code) => COMPARE[test.is](code, test.value));
    case "highest-code":
      return COMPARE[test.is](Math.max(0, ...codes), test.value);
  }
}

/** ASSIST contains its program's abend: to the system, its step ends normally. */
function endedAbnormally({ abend, program }: StepRecord): boolean {
  return abend !== null && program !== "ASSIST";
}

/** Why a step does not run, or nothing if it does. */
export function reasonToSkip(step: JobStep, earlier: readonly StepRecord[]): string | undefined {
  const refused = earlier.find(({ cutShort }) => cutShort);
  if (refused && !step.survivesAbend) return `${refused.name} could not finish`;
  const failed = earlier.find(endedAbnormally);
  if (failed && !step.survivesAbend) return `${failed.name} ended abnormally`;
  return step.conditions.find(({ test }) => !holds(test, earlier))?.otherwise;
}
