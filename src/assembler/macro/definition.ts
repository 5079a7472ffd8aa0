import type { Statement } from "../statement.js";
import { attempt, Flaw, withFlaw } from "./faults.js";
import { listed } from "./fields.js";
import type { Action } from "./frame.js";
import {
  ACTR_RANK,
  compileInstruction,
  INSTRUCTIONS,
  type Instruction,
  labelScanner,
  NO_ACTION,
  sequenceSymbol,
} from "./instructions.js";
import { counted, Model } from "./model.js";
import { type Keywords, readParameters } from "./prototype.js";
import type { Scope } from "./scope.js";
import { declareImplicitly } from "./set-statements.js";

/** A statement of a macro's body. It is compiled when it is first listed or run. */
export interface Line {
  readonly statement: Statement;
  /** For a MACRO statement, the whole inner definition. */
  readonly inner?: readonly Statement[];
  compiled?: Action | Model | Flaw;
}

/** Reads a definition, from the MACRO statement given through its MEND, or to the end of the cards. */
export function collectDefinition(header: Statement, next: () => Statement | undefined): Statement[] {
  const statements = [header];
  for (let depth = 1; depth > 0; ) {
    const statement = next();
    if (!statement) break;
    statements.push(statement);
    if (statement.operation === "MACRO") depth++;
    else if (statement.operation === "MEND") depth--;
  }
  return statements;
}

export function compileStatement(statement: Statement, scope: Scope): Action | Model {
  const instruction = INSTRUCTIONS.get(statement.operation);
  return instruction ? compileInstruction(instruction, statement, scope) : new Model(statement, scope);
}

/** A macro definition. Its symbols and branch targets are found at once, and the rest is compiled on demand. */
export class Definition {
  readonly keywords: Keywords = { names: [], defaults: [] };
  readonly lines: Line[] = [];
  /** The line of each sequence symbol. */
  readonly targets = new Map<string, number>();
  /** What is wrong with the prototype or the declarations. */
  readonly flaws = new Map<Statement, Flaw>();
  /** Whether its errors have been shown, so that a call need not repeat them. */
  isListed = false;
  private rank = 0;

  constructor(
    readonly prototype: Statement,
    body: readonly Statement[],
    readonly scope: Scope,
  ) {
    this.note(prototype, () => readParameters(prototype, scope, this.keywords));
    let index = 0;
    const next = () => body[index++];
    for (let statement = next(); statement; statement = next()) {
      if (statement.kind === "assemble") this.addLine(statement, next);
      else if (statement.kind === "comment" && !statement.text.trimStart().startsWith(".*")) this.addComment(statement);
    }
    // After every declaration, so that a symbol may be used on a card above the first that sets it.
    for (const { statement } of this.lines) {
      const type = INSTRUCTIONS.get(statement.operation)?.sets;
      if (type) attempt(() => declareImplicitly(labelScanner(statement, scope), type));
    }
  }

  compile(line: Line): Action | Model | Flaw {
    line.compiled ??= attempt(() => compileStatement(line.statement, this.scope));
    return line.compiled;
  }

  /** The statements of the definition as the listing shows them, each with its errors. */
  list(statements: readonly Statement[]): Statement[] {
    this.isListed = true;
    for (const line of this.lines) {
      const compiled = line.inner ? undefined : this.compile(line);
      const result = compiled instanceof Model ? attempt(() => compiled.check()) : compiled;
      if (!(result instanceof Flaw)) continue;
      line.compiled = result;
      this.flaws.set(line.statement, result);
    }
    return statements.map((statement) => {
      const flaw = this.flaws.get(statement);
      return listed(flaw ? withFlaw(statement, flaw) : statement);
    });
  }

  private addComment(statement: Statement): void {
    const comment = { ...statement, faults: undefined };
    const compiled: Action = (frame) => void frame.assembly.emit(counted({ ...comment, call: frame.call }, frame));
    this.lines.push({ statement, compiled });
  }

  private addLine(statement: Statement, next: () => Statement | undefined): void {
    this.note(statement, () => this.addTarget(statement));
    if (statement.operation === "MACRO") {
      const inner = collectDefinition(statement, next);
      const flaw = new Flaw("out-of-order", "a macro cannot be defined inside another", {
        at: statement.operationAt,
        hint: "is the MEND of the macro above missing?",
      });
      this.lines.push(this.scope.assembly.rules.extensions ? { statement, inner } : { statement, compiled: flaw });
      return;
    }
    const line: Line = { statement };
    this.lines.push(line);
    const instruction = INSTRUCTIONS.get(statement.operation);
    this.note(statement, () => this.checkOrder(statement, instruction));
    if ((instruction?.rank ?? ACTR_RANK) >= ACTR_RANK) return;
    const compiled = this.compile(line);
    if (!(compiled instanceof Flaw)) return;
    this.flaws.set(statement, compiled);
    line.compiled = NO_ACTION;
  }

  private addTarget(statement: Statement): void {
    const name = sequenceSymbol(statement, this.scope);
    if (name === undefined) return;
    if (this.targets.has(name)) {
      const details = { at: 0, subject: `.${name}`, width: name.length + 1 };
      throw new Flaw("duplicate-symbol", `.${name} is already defined in this macro`, details);
    }
    this.targets.set(name, this.lines.length);
  }

  private checkOrder({ operation, operationAt }: Statement, instruction: Instruction | undefined): void {
    const rank = instruction?.rank ?? ACTR_RANK + 1;
    if (rank < this.rank && !this.scope.assembly.rules.extensions) {
      const hint = "after the prototype come GBLx statements, then LCLx, then ACTR, then the rest";
      throw new Flaw("out-of-order", `${operation} comes too late in the macro`, { at: operationAt, hint });
    }
    this.rank = rank;
  }

  private note(statement: Statement, work: () => void): void {
    const result = attempt(work);
    if (result instanceof Flaw) this.flaws.set(statement, result);
  }
}
