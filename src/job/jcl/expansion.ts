import { Refusal, type Reporter } from "../../diagnostics/diagnostic.js";
import { type Limits, overLimit } from "../../diagnostics/limits.js";
import { nearest } from "../../diagnostics/suggest.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { readLines } from "../../media/lines.js";
import { PROGRAMS } from "../../steps/programs.js";
import type { Library } from "../../steps/step.js";
import { listOf, type Operands, readOperands, substituted, unquoted } from "./operands.js";
import { EXEC_KEYWORDS, overriddenDd, overrideExec, procedureStep, type WrittenStep } from "./overrides.js";
import { type ControlStatement, controlError, OPERATIONS, placeOf, StatementReader } from "./statements.js";

export interface Branch {
  readonly type: "IF" | "ELSE" | "ENDIF";
  readonly statement: ControlStatement;
  readonly caller?: string;
}

export interface ExpansionHost {
  readonly limits: Limits;
  readonly report: Reporter;
  library(dataSetNames: readonly string[]): Library;
}

/** One level of procedure, and where its next DD statement goes. */
interface Scope {
  readonly symbols: Map<string, string>;
  readonly caller?: string;
  /** The steps of the procedure that the latest EXEC called, which the DD statements after it override. */
  called?: readonly WrittenStep[];
  dds?: Map<string, Operands[]>;
  latest?: { readonly parts: Operands[]; index: number };
}

const SUPPLIED_PROCEDURES = "SYS1.PROCLIB";

/** Replaces procedures, INCLUDE members and symbols by what they stand for. */
export class Expansion {
  readonly items: (WrittenStep | Branch)[] = [];
  /** The DD statements before the first step. */
  readonly jobDds = new Map<string, Operands[]>();
  private readonly procedures = new Map<string, readonly ControlStatement[]>();
  private readonly libraries = [SUPPLIED_PROCEDURES];
  private steps = 0;
  private statements = 0;

  constructor(private readonly host: ExpansionHost) {}

  expandJob(statements: readonly ControlStatement[]): void {
    this.expand(statements, { symbols: new Map([["SYSUID", "USER"]]), dds: this.jobDds }, 0);
  }

  private expand(statements: readonly ControlStatement[], scope: Scope, depth: number): void {
    for (let index = 0; index < statements.length; index++) {
      const written = statements[index];
      if (++this.statements > this.host.limits["control-statements"]) {
        throw overLimit("control-statements", this.host.limits, placeOf(written));
      }
      try {
        if (written.operation === "PROC") index = this.define(statements, index);
        else this.obey(substituted(written, scope.symbols), scope, depth);
      } catch (error) {
        if (!(error instanceof Refusal) || error.diagnostic.code.startsWith("limit-")) throw error;
        this.host.report(error.diagnostic.file ? error.diagnostic : { ...error.diagnostic, ...placeOf(written) });
      }
    }
  }

  private obey(statement: ControlStatement, scope: Scope, depth: number): void {
    const { operation } = statement;
    if (operation === "EXEC") this.exec(statement, scope, depth);
    else if (operation === "DD") this.dd(readOperands(statement), scope);
    else if (operation === "IF" || operation === "ELSE" || operation === "ENDIF") {
      this.items.push({ type: operation, statement, caller: scope.caller });
    } else if (operation === "SET") {
      for (const [name, value] of readOperands(statement).keywords) scope.symbols.set(name, unquoted(value));
    } else if (operation === "JCLLIB") {
      this.libraries.unshift(...listOf(readOperands(statement).keywords.get("ORDER")).map(unquoted));
    } else if (operation === "INCLUDE") {
      const name = readOperands(statement).keywords.get("MEMBER") ?? "";
      this.expand(this.member(name, statement, "member"), scope, this.deeper(depth, statement));
    } else if (operation === "PEND") throw controlError(statement, "jcl-order", "this PEND has no PROC");
    else if (operation !== "OUTPUT") throw unknownOperation(statement);
  }

  private deeper(depth: number, statement: ControlStatement): number {
    const { limits } = this.host;
    if (depth >= limits["procedure-depth"]) throw overLimit("procedure-depth", limits, placeOf(statement));
    return depth + 1;
  }

  /** Returns the index of the procedure's PEND. */
  private define(statements: readonly ControlStatement[], start: number): number {
    let end = start;
    while (end < statements.length && statements[end].operation !== "PEND") end++;
    if (end === statements.length) throw controlError(statements[start], "jcl-order", "this PROC has no PEND");
    this.procedures.set(statements[start].name, statements.slice(start, end));
    return end;
  }

  private member(name: string, statement: ControlStatement, what: string): ControlStatement[] {
    const library = this.host.library(this.libraries);
    const file = library.member(name);
    if (file) {
      const reader = new StatementReader(file.name, readLines(file, CARD_WIDTH), this.host.report);
      return [...reader.statements()].filter(({ operation, name }) => operation !== "" || name !== "");
    }
    const meant = nearest(name, [...this.procedures.keys(), ...library.memberNames()]);
    const hint = PROGRAMS.has(name)
      ? `${name} is a program: write EXEC PGM=${name}`
      : meant && `did you mean ${meant}?`;
    const message = `there is no ${what} ${name} (searched ${this.libraries.join(", ")})`;
    throw controlError(statement, `${what}-not-found`, message, { word: name, hint });
  }

  private exec(statement: ControlStatement, scope: Scope, depth: number): void {
    // The DD statements after a faulty EXEC go nowhere.
    Object.assign(scope, { called: undefined, latest: undefined, dds: new Map() });
    const exec = readOperands(statement);
    const own = statement.name || `STEP${this.steps + 1}`;
    const name = scope.caller ? `${scope.caller}.${own}` : own;
    const procedure = exec.keywords.get("PROC") ?? exec.positional[0];
    if (procedure !== undefined) {
      scope.called = this.call(procedure, exec, { symbols: new Map(scope.symbols), caller: name }, depth);
      scope.dds = scope.called[0]?.dds;
      return;
    }
    if (++this.steps > this.host.limits.steps) throw overLimit("steps", this.host.limits, placeOf(statement));
    scope.dds = new Map();
    this.items.push({ type: "step", name, caller: scope.caller, exec, dds: scope.dds });
  }

  private call(name: string, exec: Operands, inner: Scope, depth: number): WrittenStep[] {
    const statements = this.procedures.get(name) ?? this.member(name, exec.statement, "procedure");
    const heading = statements[0]?.operation === "PROC" ? statements[0] : undefined;
    const defaults = heading ? readOperands(substituted(heading, inner.symbols)).keywords : [];
    const given = [...exec.keywords].filter(([keyword]) => !EXEC_KEYWORDS.includes(keyword.split(".")[0]));
    for (const [symbol, value] of [...defaults, ...given]) inner.symbols.set(symbol, unquoted(value));
    const first = this.items.length;
    const body = statements.filter((each) => each !== heading && each.operation !== "PEND");
    this.expand(body, inner, this.deeper(depth, exec.statement));
    const steps = this.items.slice(first).filter((item) => item.type === "step");
    overrideExec(steps, exec);
    for (const [symbol] of given) {
      if (statements.some(({ operands }) => operands.includes(`&${symbol}`))) continue;
      const message = `the procedure ${name} does not use the symbol ${symbol}`;
      this.host.report({ ...placeOf(exec.statement, symbol), severity: "warning", code: "unused-symbol", message });
    }
    return steps;
  }

  private dd(operands: Operands, scope: Scope): void {
    const { statement } = operands;
    if (statement.name === "") {
      if (!scope.latest)
        throw controlError(statement, "jcl-order", "this DD has no name, and no DD before it to continue");
      const { parts } = scope.latest;
      const index = ++scope.latest.index;
      parts[index] = overriddenDd(parts[index], operands);
      return;
    }
    const [name, stepName] = statement.name.split(".").reverse();
    if (stepName !== undefined && scope.called) scope.dds = procedureStep(scope.called, stepName, operands).dds;
    const dds = scope.dds ?? new Map<string, Operands[]>();
    const isSurplus = dds.has(name) && (!scope.called || statement.isStray);
    if (isSurplus || (statement.isStray && dds === this.jobDds)) {
      this.host.report({ ...placeOf(statement), severity: "warning", ...surplus(statement, name) });
      scope.latest = { parts: [], index: 0 };
      return;
    }
    const parts = dds.get(name) ?? [];
    parts[0] = overriddenDd(parts[0], operands);
    dds.set(name, parts);
    scope.latest = { parts, index: 0 };
    if (statement.isStray) {
      const message = "these cards follow no DD * statement, so they are taken as SYSIN";
      this.host.report({ ...placeOf(statement), severity: "note", code: "generated-sysin", message });
    }
  }
}

function surplus({ isStray }: ControlStatement, name: string): { code: string; message: string } {
  return isStray
    ? { code: "stray-cards", message: "these cards are neither job control nor a DD's data, and are skipped" }
    : { code: "duplicate-dd", message: `the step already has a DD named ${name}, so this one is not used` };
}

function unknownOperation(statement: ControlStatement): Refusal {
  const { name, operation } = statement;
  const meant = nearest(operation, OPERATIONS);
  const hint = OPERATIONS.includes(name) ? `put a blank between // and ${name}` : meant && `did you mean ${meant}?`;
  const message = operation ? `${operation} is not an operation of job control` : `no operation follows ${name}`;
  return controlError(statement, "unknown-statement", message, { word: operation, hint });
}
