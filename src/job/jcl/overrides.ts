import { listOf, type Operands } from "./operands.js";
import { controlError } from "./statements.js";

/** A step as it was written, before its operands are given their meanings. */
export interface WrittenStep {
  readonly type: "step";
  readonly name: string;
  /** The name of the step that called its procedure, which backward references inside it leave out. */
  readonly caller?: string;
  exec: Operands;
  /** By name, each with the parts of its concatenation. */
  readonly dds: Map<string, Operands[]>;
}

export const EXEC_KEYWORDS =
  "PGM PROC PARM COND REGION TIME ACCT ADDRSPC DPRTY DYNAMNBR MEMLIMIT PERFORM RD ROLL".split(" ");
/** A DD has its data from one of these, so an override that gives one cancels the rest. */
const SOURCES = ["DSN", "PATH", "SYSOUT", "DDNAME"];

export function procedureStep(steps: readonly WrittenStep[], name: string, from: Operands): WrittenStep {
  const step = steps.find((each) => each.name.endsWith(`.${name}`));
  if (step) return step;
  const names = steps.map((each) => each.name.slice(each.name.lastIndexOf(".") + 1));
  throw controlError(from.statement, "unknown-step", `the procedure has no step ${name}`, {
    word: name,
    hint: `its steps are ${names.join(", ")}`,
  });
}

/** PARM without a step's name goes to the first step and cancels the others'. Any other keyword goes to all. */
export function overrideExec(steps: readonly WrittenStep[], call: Operands): void {
  const generalFirst = [...call.keywords].sort(([a], [b]) => +a.includes(".") - +b.includes("."));
  for (const [written, value] of generalFirst) {
    const [keyword, stepName] = written.split(".");
    if (keyword === "PROC" || !EXEC_KEYWORDS.includes(keyword)) continue;
    for (const [index, step] of (stepName ? [procedureStep(steps, stepName, call)] : steps).entries()) {
      const keywords = new Map(step.exec.keywords).set(keyword, keyword === "PARM" && index > 0 ? "" : value);
      step.exec = { ...step.exec, keywords };
    }
  }
}

export function overriddenDd(original: Operands | undefined, override: Operands): Operands {
  if (!original) return override;
  if (override.statement.operands === "") return original;
  const keywords = new Map(original.keywords);
  const hasSource = override.positional.length > 0 || SOURCES.some((keyword) => override.keywords.has(keyword));
  if (hasSource) for (const keyword of SOURCES) keywords.delete(keyword);
  for (const [keyword, value] of override.keywords) {
    if (value === "") keywords.delete(keyword);
    else if (keyword === "DCB") keywords.set(keyword, `(${[...listOf(keywords.get("DCB")), ...listOf(value)]})`);
    else keywords.set(keyword, value);
  }
  const statement = hasSource ? override.statement : { ...override.statement, data: original.statement.data };
  return { statement, positional: hasSource ? override.positional : original.positional, keywords };
}
