import { nearest } from "../../diagnostics/suggest.js";
import type { DataDefinition, DataPart } from "../model.js";
import { type ControlStatement, controlError } from "./statements.js";

interface EarlierStep {
  readonly name: string;
  readonly dds: readonly DataDefinition[];
}

/** What a statement can refer back to. */
export interface Context {
  readonly earlier: readonly EarlierStep[];
  readonly caller?: string;
}

/** The indexes of the steps that a name means: one, or all those of a procedure's call. */
export function stepsNamed(name: string, { earlier, caller }: Context, statement: ControlStatement): number[] {
  for (const whole of caller ? [`${caller}.${name}`, name] : [name]) {
    const exact = earlier.findLastIndex((step) => step.name === whole);
    const found = exact >= 0 ? [exact] : earlier.flatMap((step, at) => (step.name.startsWith(`${whole}.`) ? [at] : []));
    if (found.length > 0) return found;
  }
  const names = earlier.map((step) => step.name);
  const meant = names.find((each) => each.endsWith(`.${name}`)) ?? nearest(name, names);
  throw controlError(statement, "unknown-step", `no earlier step is named ${name}`, {
    word: name,
    hint: meant && `did you mean ${meant}?`,
  });
}

/** What `*.STEP.DD` or, among the step's `own` DDs, `*.DD` refers to. */
export function referent(
  reference: string,
  context: Context,
  own: readonly DataDefinition[],
  statement: ControlStatement,
): DataPart {
  const names = reference.split(".").slice(1);
  const dd = names.pop() ?? "";
  const steps = names.length > 0 ? stepsNamed(names.join("."), context, statement) : [];
  const step = steps.findLast((index) => context.earlier[index].dds.some(({ name }) => name === dd)) ?? steps.at(-1);
  const part = (step === undefined ? own : context.earlier[step].dds).find(({ name }) => name === dd)?.parts[0];
  if (part && part.type !== "work" && part.type !== "sysout") return part;
  // A DD that the earlier step left out went to the spool, and can be found there.
  if (step !== undefined)
    return { type: "step-file", step, dd, attributes: part?.attributes ?? {}, place: statement.cards[0] };
  throw controlError(statement, "unknown-dd", `${reference} names no data set of this step`, { word: reference });
}
