import { Refusal, type Reporter } from "../../diagnostics/diagnostic.js";
import type { Condition, JobStep, Test } from "../model.js";
import { readDds } from "./dd.js";
import type { Branch, Expansion } from "./expansion.js";
import { checkKeywords, listOf, type Operands, unquoted } from "./operands.js";
import { EXEC_KEYWORDS, type WrittenStep } from "./overrides.js";
import { referent } from "./references.js";
import { type ControlStatement, controlError, placeOf } from "./statements.js";
import { asksAboutAbend, RelationReader, readCond } from "./tests.js";

interface OpenIf {
  readonly statement: ControlStatement;
  test: Test;
  inElse: boolean;
}

/** Gives the expanded statements their meanings. `job` is the JOB statement, if there is one. */
export function readSteps({ items, jobDds }: Expansion, job: Operands | undefined, report: Reporter): JobStep[] {
  const steps: JobStep[] = [];
  const open: OpenIf[] = [];
  for (const item of items) {
    try {
      if (item.type !== "step") branch(item, open, steps);
      else steps.push(readStep(withJobLibrary(item, jobDds), steps, open, job));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      report(error.diagnostic);
      // Later statements may still refer to it.
      if (item.type === "step") steps.push({ ...NO_STEP, name: item.name, place: placeOf(item.exec.statement) });
    }
  }
  for (const { statement } of open) report(controlError(statement, "jcl-order", "this IF has no ENDIF").diagnostic);
  for (const [name, [{ statement }]] of jobDds) {
    if (name === "JOBLIB" || name === "JOBCAT") continue;
    report(controlError(statement, "jcl-order", `the DD ${name} comes before any EXEC statement`).diagnostic);
  }
  return steps;
}

const NO_STEP = { program: "", parm: "", dds: [], conditions: [] };

function withJobLibrary(step: WrittenStep, jobDds: Expansion["jobDds"]): WrittenStep {
  const library = jobDds.get("JOBLIB");
  return library && !step.dds.has("STEPLIB") ? { ...step, dds: new Map(step.dds).set("STEPLIB", library) } : step;
}

function branch({ type, statement, caller }: Branch, open: OpenIf[], earlier: readonly JobStep[]): void {
  if (type === "IF") {
    const opened: OpenIf = { statement, test: { ask: "all", tests: [] }, inElse: false };
    open.push(opened);
    opened.test = new RelationReader(statement, { earlier, caller }).read();
    return;
  }
  const latest = open.at(-1);
  if (!latest || (type === "ELSE" && latest.inElse))
    throw controlError(statement, "jcl-order", `this ${type} has no IF`);
  if (type === "ELSE") latest.inElse = true;
  else open.pop();
}

function conditionOf({ statement, test, inElse }: OpenIf): Condition {
  return { test: inElse ? { ask: "not", test } : test, otherwise: `IF ${statement.operands} is ${inElse}` };
}

function readStep(step: WrittenStep, earlier: readonly JobStep[], open: readonly OpenIf[], job?: Operands): JobStep {
  const { statement, keywords } = step.exec;
  checkKeywords(step.exec, EXEC_KEYWORDS);
  const program = keywords.get("PGM");
  if (!program) throw controlError(statement, "jcl-syntax", "EXEC needs PGM= or the name of a procedure");
  const context = { earlier, caller: step.caller };
  const module = program.startsWith("*.") ? referent(program, context, [], statement) : undefined;
  const cond = readCond(keywords.get("COND"), context, statement);
  const ofJob = job ? readCond(job.keywords.get("COND"), context, job.statement).conditions : [];
  return {
    name: step.name,
    program,
    module,
    parm: readParm(keywords.get("PARM") ?? ""),
    region: (job && readRegion(job)) ?? readRegion(step.exec),
    dds: readDds(step.dds, context),
    conditions: [...ofJob, ...open.map(conditionOf), ...cond.conditions],
    survivesAbend: cond.survivesAbend || open.some(({ test }) => asksAboutAbend(test)),
    place: placeOf(statement, program),
  };
}

function readParm(value: string): string {
  return listOf(value).map(unquoted).join(",").replaceAll("&&", "&");
}

function readRegion({ statement, keywords }: Operands): number | undefined {
  const value = keywords.get("REGION");
  if (!value) return undefined;
  const [, digits, unit] = /^(\d{1,7})([KM]?)$/.exec(value) ?? [];
  if (digits !== undefined) return Number(digits) * (unit === "M" ? 2 ** 20 : 1024) || undefined;
  throw controlError(statement, "jcl-syntax", `REGION=${value} is not a size`, {
    word: value,
    hint: "write REGION=256K or REGION=4M",
  });
}
