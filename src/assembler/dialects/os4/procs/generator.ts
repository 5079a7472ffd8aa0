import { overLimit } from "../../../../diagnostics/limits.js";
import { ERROR } from "../../../full/tally.js";
import { punchText } from "../../../macro/expanded-deck.js";
import { attempt, Flaw, faultIn, placeOf, withFlaw } from "../../../macro/faults.js";
import { listed, splitFields, upperCase, wordEnd } from "../../../macro/fields.js";
import type { Emit } from "../../../macro/read-statements.js";
import type { SourceHost } from "../../../macro/rules.js";
import { searched } from "../../../macro/statement-reader.js";
import type { MacroCall, Statement } from "../../../statement.js";
import { characterExpression } from "../terms.js";
import type { BasicHost, BasicValue } from "./basic-expression.js";
import { basicOperands, CONDITIONAL, obey, type Run } from "./conditional.js";
import { type Body, operandOf, type Proc, type Procs, SYMBOL } from "./definitions.js";
import { Level } from "./level.js";
import { replaced } from "./replacement.js";

const MOST_CALL_LEVELS = 3;
/** The manual gives no size for the statement buffer. */
const LONGEST_STATEMENT = 1024;

export interface GeneratorOptions {
  /** LST=B: conditional statements are listed inside procs too. */
  readonly isDebugging: boolean;
  /** Whether a fatal error has ended the assembly. */
  isStopped(): boolean;
}

/** Runs bodies and their proc calls, and hands Phase I the statements that result. */
export class CodeGenerator {
  /** Whether anything has made the statements differ from the cards. */
  hasExpanded = false;
  private readonly globals = new Map<string, BasicValue>();
  private readonly basic: BasicHost;
  /** Of the statement in hand. */
  private flaws: Flaw[] = [];
  private readonly spent = { "generated-statements": 0, "macro-steps": 0, "macro-messages": 0 };
  private calls = 0;
  private readonly clock: { readonly date: string; readonly time: string };

  constructor(
    private readonly procs: Procs,
    private readonly host: SourceHost,
    private readonly emit: Emit,
    private readonly options: GeneratorOptions,
  ) {
    const [year, month, day, hour, minute] = host.date.toISOString().split(/\D/);
    this.clock = { date: `${month}/${day}/${year.slice(2)}`, time: `${hour}:${minute}` };
    this.basic = {
      deepest: Math.min(host.limits["expression-depth"], 500),
      flag: (flaw) => this.flaws.push(flaw),
      value: (name) => host.symbol(name)?.value,
    };
  }

  run(body: Body, level = this.newLevel(0)): void {
    const run: Run = { body, level, ranges: [], next: 0 };
    while (run.next < body.statements.length && !this.options.isStopped()) {
      const written = body.statements[run.next++];
      const model = level.call ? { ...written, call: level.call } : written;
      this.flaws = [];
      const isConditional = CONDITIONAL.includes(model.operation);
      if (this.hasExpanded) this.spend(isConditional ? "macro-steps" : "generated-statements", model);
      if (model.kind !== "assemble") this.emit(model);
      else if (!isConditional) this.generate(model, level);
      else {
        this.hasExpanded = true;
        const flaw = attempt(() => obey(model, run));
        if (flaw) this.flaws.push(flaw);
        const isRepeated = level.depth > 0 || run.ranges.some(({ pass }) => pass > 1);
        if (isRepeated && !this.options.isDebugging && this.flaws.length === 0 && !model.faults) continue;
        this.spend("generated-statements", model);
        this.send(listed(model));
      }
    }
  }

  private newLevel(depth: number, call?: MacroCall): Level {
    const level = new Level(this.globals, this.basic, depth, call);
    level.given.set("SYSDATE", this.clock.date).set("SYSTIME", this.clock.time);
    if (call) level.given.set("SYSNDX", String(++this.calls).padStart(4, "0")).set("SYSECT", this.host.section());
    return level;
  }

  private spend(limit: keyof CodeGenerator["spent"], statement: Statement): void {
    const { limits } = this.host;
    if (++this.spent[limit] > limits[limit]) throw overLimit(limit, limits, placeOf(statement, statement.operationAt));
  }

  private send(statement: Statement): void {
    const flagged = this.flaws.slice(0, 8).reduce(withFlaw, statement);
    if (flagged.faults && this.hasExpanded) this.spend("macro-messages", statement);
    this.emit(flagged);
  }

  private generate(model: Statement, level: Level): void {
    const statement = attempt(() =>
      model.operation === "PNOTE" ? this.note(model, level) : this.filledIn(model, level),
    );
    if (statement instanceof Flaw) {
      this.flaws.push(statement);
      this.send(listed(model));
      return;
    }
    const { operation, operationAt: at, kind } = statement;
    const proc = kind === "assemble" ? this.proc(operation) : undefined;
    if (proc) {
      this.call(statement, proc, level);
      return;
    }
    if (
      kind === "assemble" &&
      (!this.host.isOperation(operation) || (operation === "END" && model.operation !== "END"))
    ) {
      const hint = this.host.suggest(operation, () => [...this.host.operationNames(), ...this.procs.names()]);
      const message = `${operation || "a blank"} is not an instruction, a directive or a proc (${searched(this.host.library)})`;
      this.flaws.push(new Flaw("unknown-operation", message, { at, width: operation.length, hint }));
    }
    this.send(this.withSoundLabel(statement));
  }

  private proc(operation: string): Proc | undefined {
    const name = operation.slice(0, 8);
    return (
      this.procs.own.get(name) ??
      (this.host.isOperation(operation) || !SYMBOL.test(name) ? undefined : this.procs.fromLibrary(name))
    );
  }

  private filledIn(model: Statement, level: Level): Statement {
    const { text, label, operationAt, operandAt, file, line, call, cards } = model;
    const [writtenOperation, writtenOperand] = [text.slice(operationAt, wordEnd(text, operationAt)), operandOf(model)];
    // An operation that is also a variable symbol's name stays an operation.
    const operation = this.host.isOperation(model.operation)
      ? writtenOperation
      : replaced(writtenOperation, operationAt, level, "plain");
    const use = this.proc(upperCase(operation)) ? "call" : /^D[CS]$/i.test(operation) ? "constant" : "plain";
    const [name, operand] = [replaced(label, 0, level, "plain"), replaced(writtenOperand, operandAt, level, use)];
    if (name.length + operation.length + operand.length > LONGEST_STATEMENT)
      throw new Flaw("generated-too-long", `a statement may have ${LONGEST_STATEMENT} characters at most`);
    if (name === label && operation === writtenOperation && operand === writtenOperand) return model;
    this.hasExpanded = true;
    const fields = `${name.padEnd(8)} ${operation.padEnd(5)} ${operand}`;
    const remarks = operand === "" ? "" : text.slice(operandAt + writtenOperand.length).trimEnd();
    const punched = [
      ...punchText(fields + remarks, fields.length),
      ...(model.operation === "REPRO" ? cards.slice(-1) : []),
    ];
    return { ...splitFields(punched, fields + remarks, 0, file, line, call), faults: model.faults };
  }

  /** A faulty name is only an academic error: the statement is assembled without it. */
  private withSoundLabel(statement: Statement): Statement {
    const { label, kind, operation } = statement;
    if (kind !== "assemble" || label === "" || SYMBOL.test(label) || operation === "TITLE") return statement;
    const hint = "a name begins with a letter, $, # or @, and goes on with those or digits";
    this.flaws.push(new Flaw("own-name", `${label} is not a symbol`, { at: 0, width: label.length, hint }));
    return { ...statement, label: "" };
  }

  private call(statement: Statement, proc: Proc, caller: Level): void {
    this.hasExpanded = true;
    const calling: Statement = { ...statement, kind: "call" };
    if (caller.depth >= MOST_CALL_LEVELS) {
      this.flaws.push(
        new Flaw("nesting-limit", `proc calls may be ${MOST_CALL_LEVELS} deep at most`, { at: statement.operationAt }),
      );
      this.send(calling);
      return;
    }
    const level = this.newLevel(caller.depth + 1, { macro: statement.operation, statement: calling });
    // A proc without parameters has remarks where its operands would be.
    const takesOperands = proc.parameters !== "" || proc.keywords.size > 0;
    const problem = level.receive(proc, statement.label, takesOperands ? operandOf(statement) : "");
    if (problem) this.flaws.push(new Flaw("invalid-keyword", problem));
    this.send(calling);
    this.run(proc.body, level);
  }

  private note(model: Statement, level: Level): Statement {
    const scanner = basicOperands(model, level);
    const string = (): string => {
      if (scanner.peek() !== "'")
        throw scanner.flaw("quotes-missing", "PNOTE takes * or its flags in quotes, and then its message in quotes");
      return characterExpression(scanner);
    };
    const flags = scanner.accept("*") ? "*" : string().slice(0, 6).trim() || "*";
    const message = scanner.accept(",") ? string().slice(0, 79) : "";
    scanner.finish();
    const details = {
      subject: flags,
      severity: flags === "*" ? "note" : "error",
      code: "PNOTE",
      at: model.operationAt,
    } as const;
    const fault = { ...faultIn(model, "mnote", message, details), severity: flags === "*" ? undefined : ERROR };
    return { ...model, kind: "mnote", cards: [message], faults: [...(model.faults ?? []), fault] };
  }
}
