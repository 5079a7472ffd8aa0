import { overLimit } from "../../diagnostics/limits.js";
import type { Statement } from "../statement.js";
import { bindOperands } from "./call.js";
import type { Catalog } from "./catalog.js";
import type { Definition, Line } from "./definition.js";
import { attempt, Flaw, suggestion, withFault } from "./faults.js";
import { listed } from "./fields.js";
import { type Assembly, Frame } from "./frame.js";
import { EXIT, INSTRUCTIONS } from "./instructions.js";
import { Model } from "./model.js";
import type { CardRules } from "./rules.js";

/** A macro that is being expanded. */
interface Level {
  readonly definition: Definition;
  readonly frame: Frame;
  /** The line to run next. */
  next: number;
}

/** Counts a branch against ACTR. If there are none left, that is reported. */
export function mayBranch(frame: Frame): boolean {
  if (frame.branchesLeft-- > 0) return true;
  const hint = "if the loop is meant to be this long, raise the count with ACTR";
  frame.fault("branch-limit", `${frame.call?.macro ?? "open code"} has used up its AIF and AGO branches`, { hint });
  return false;
}

/** Expands calls. It keeps its own stack, so that only the stated limit bounds recursion. */
export class Expander {
  /** Whether an END statement has been generated. */
  ended = false;
  private readonly levels: Level[] = [];
  private calls = 0;

  constructor(
    private readonly assembly: Assembly,
    private readonly catalog: Catalog,
    private readonly cardRules: CardRules,
  ) {}

  /**
   * Generates a statement of open code, and if it is a call, all that follows from it. `asWritten` is the
   * statement itself if it has no variable symbols.
   */
  expand(model: Model, frame: Frame, asWritten?: Statement): void {
    const { levels } = this;
    const most = this.assembly.rules.statements ?? Number.POSITIVE_INFINITY;
    this.generate(model, frame, asWritten);
    for (let count = 1; levels.length > 0 && !this.ended; count++) {
      const level = levels[levels.length - 1];
      const line = level.definition.lines[level.next++];
      if (!line) levels.pop();
      else if (count <= most) this.run(line, level);
      else {
        const hint = "raise the limit with the option MSTMG=";
        level.frame.fault("statement-limit", `one call has run more than ${most} statements`, { hint });
        levels.length = 0;
      }
    }
  }

  private run(line: Line, level: Level): void {
    const { frame, definition } = level;
    frame.statement = line.statement;
    frame.spend("macro-steps", line.inner?.length ?? line.statement.cards.length);
    const compiled = line.compiled ?? (line.inner ? undefined : definition.compile(line));
    if (typeof compiled === "function") {
      const target = compiled(frame);
      if (target !== undefined) this.branch(target, level);
    } else if (compiled instanceof Model) this.generate(compiled, frame);
    else if (compiled) this.skip(compiled, level);
    else this.defineInner(line.inner ?? [], frame);
  }

  private branch(target: string, level: Level): void {
    const { frame, definition } = level;
    const line = definition.targets.get(target);
    if (line !== undefined && mayBranch(frame)) {
      level.next = line;
      return;
    }
    if (line === undefined && target !== EXIT) {
      const details = { subject: `.${target}`, hint: suggestion(target, definition.targets.keys(), ".") };
      frame.fault("undefined-sequence-symbol", `.${target} is not defined in macro ${frame.call?.macro}`, details);
    }
    this.levels.pop();
  }

  private skip({ fault, message, details }: Flaw, { frame, definition }: Level): void {
    if (!definition.isListed) frame.fault(fault, message, details);
    else if (!this.assembly.rules.extensions) {
      frame.fault("not-processed", "this statement is skipped because of its error", { severity: "note" });
    }
  }

  private defineInner(statements: readonly Statement[], frame: Frame): void {
    for (const statement of this.catalog.define(statements, frame.scope.columns)) {
      if (statement.faults) this.assembly.emit({ ...statement, kind: "message", call: frame.call });
    }
  }

  private generate(model: Model, frame: Frame, asWritten?: Statement): void {
    const flaw = attempt(() => {
      const operation = model.operation(frame);
      const definition = this.catalog.find(operation);
      if (definition) this.call(definition, operation, model, frame, asWritten);
      else this.assemble(model.generate(frame, operation));
    });
    if (!(flaw instanceof Flaw)) return;
    if (asWritten) this.assembly.emit(withFault(listed(asWritten), flaw.fault, flaw.message, flaw.details));
    else frame.fault(flaw.fault, flaw.message, flaw.details);
  }

  private assemble(generated: Statement): void {
    const { operation, cards, operationAt: at } = generated;
    let statement = generated;
    if (operation === "OPSYN" && this.catalog.rename(statement)) statement = listed(statement);
    else if (!this.assembly.host.isOperation(operation)) {
      statement = INSTRUCTIONS.has(operation)
        ? withFault(statement, "unknown-operation", `${operation} cannot be generated by substitution`, { at })
        : this.catalog.unknown(statement);
    } else if (cards.length > this.cardRules.continuationCards + 1 && !this.assembly.rules.extensions) {
      statement = withFault(statement, "generated-too-long", `the generated statement takes ${cards.length} cards`);
    }
    this.assembly.emit(statement);
    if (operation === "END") this.ended = true;
  }

  private call(definition: Definition, macro: string, model: Model, caller: Frame, asWritten?: Statement): void {
    const { assembly, levels } = this;
    const label = caller.limited(model.label(caller), 0);
    const given = model.callOperands(caller);
    const call: Statement = asWritten
      ? { ...asWritten, kind: "call" }
      : model.generateCall(caller, label, macro, given);
    const { statement, operands, keywords } = bindOperands(call, label, given, definition.keywords, assembly.rules);
    if (statement !== call) caller.spend("macro-messages", 1);
    assembly.emit(statement);
    if (!this.mayNest(caller)) return;
    const invocation = {
      call: { macro, statement },
      operands,
      keywords,
      index: ++this.calls,
      section: assembly.host.section(),
      depth: levels.length + 1,
    };
    const frame = new Frame(assembly, definition.scope, definition.prototype, invocation);
    levels.push({ definition, frame, next: 0 });
    if (!definition.isListed) reportFlaws(definition, frame);
  }

  /** Runaway recursion abandons the outermost call, or each level would run into the limit again. */
  private mayNest(caller: Frame): boolean {
    const { rules, host } = this.assembly;
    const most = Math.min(rules.nesting ?? Number.POSITIVE_INFINITY, host.limits["macro-depth"]);
    if (this.levels.length < most) return true;
    const raise = most === rules.nesting ? "raise the limit with the option MNEST=" : undefined;
    const hint = `a macro that calls itself needs an AIF to stop it; ${raise ?? overLimit("macro-depth", host.limits).diagnostic.hint}`;
    caller.fault("nesting-limit", `more than ${most} levels of macro calls`, {
      at: caller.statement.operationAt,
      hint,
    });
    this.levels.length = 0;
    return false;
  }
}

/** A library macro is never listed, so the errors in its declarations are told when it is first called. */
function reportFlaws({ flaws }: Definition, frame: Frame): void {
  if (flaws.size === 0) return;
  for (const [statement, { fault, message, details }] of flaws) {
    frame.statement = statement;
    frame.fault(fault, message, details);
  }
  flaws.clear();
}
