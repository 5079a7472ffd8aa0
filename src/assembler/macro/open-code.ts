import type { Statement } from "../statement.js";
import { Catalog } from "./catalog.js";
import { collectDefinition, compileStatement } from "./definition.js";
import { Expander, mayBranch } from "./expander.js";
import { attempt, Flaw, withFault, withFlaw } from "./faults.js";
import { listed, splitFields, upperCase } from "./fields.js";
import { type Action, type Assembly, Frame } from "./frame.js";
import { INSTRUCTIONS, sequenceSymbol } from "./instructions.js";
import { LookAhead } from "./look-ahead.js";
import { Model } from "./model.js";
import { throughOperand } from "./operands.js";
import type { CardRules, MacroRules, SourceHost } from "./rules.js";
import { Scope } from "./scope.js";
import { SourceQueue } from "./source-queue.js";
import { checkContinuations, type StatementReader } from "./statement-reader.js";
import { hasVariable } from "./substitution.js";

/** What may come before a macro definition where definitions must come first. */
const LISTING_CONTROLS = ["EJECT", "PRINT", "SPACE", "TITLE"];

/** Runs the source deck itself: defines its macros, obeys its conditional assembly, and has its calls expanded. */
export class OpenCode {
  /** Whether the macro language has been used at all. */
  expanded = false;
  private ended = false;
  private readonly assembly: Assembly;
  private readonly queue: SourceQueue;
  private readonly catalog: Catalog;
  private readonly expander: Expander;
  private readonly frame: Frame;
  /** The place in the queue of each sequence symbol passed. */
  private readonly targets = new Map<string, number>();
  /** For loops, and so that a declaration in one is made once. */
  private readonly compiled = new WeakMap<Statement, Action | Model>();
  private codeHasBegun = false;
  private hasLooped = false;

  constructor(
    private readonly reader: StatementReader,
    private readonly cardRules: CardRules,
    rules: MacroRules,
    host: SourceHost,
    private readonly emit: (statement: Statement) => void,
  ) {
    this.queue = new SourceQueue(reader);
    const lookAhead = new LookAhead(this.queue, host);
    this.assembly = {
      rules,
      host,
      emit,
      globals: new Map(),
      used: { "macro-steps": 0, "generated-statements": 0, "macro-messages": 0 },
      attributes: (name) => lookAhead.attributes(name),
      operationType: (name) => this.catalog.typeOf(name),
    };
    this.catalog = new Catalog(this.assembly, cardRules);
    this.expander = new Expander(this.assembly, this.catalog, cardRules);
    const scope = new Scope(this.assembly, reader.columns, false);
    this.frame = new Frame(this.assembly, scope, splitFields([""], "", 0, "", 0, undefined));
  }

  /** Returns whether an END statement was met. */
  run(): boolean {
    for (let statement = this.queue.next(); statement; statement = this.queue.next()) {
      this.frame.statement = statement;
      if (this.hasLooped) this.frame.spend("generated-statements", statement.cards.length);
      if (statement.kind === "assemble") this.take(statement);
      else this.pass(statement);
      if (this.ended || this.expander.ended) return true;
    }
    return false;
  }

  private pass(statement: Statement): void {
    this.emit(statement);
    if (statement.label[0] === ".") this.withTarget(statement);
    if (statement.kind === "comment" && this.assembly.rules.library === "named") {
      this.catalog.fetchNamed(statement, this.frame);
    }
  }

  private take(statement: Statement): void {
    const { operation, label, text } = statement;
    this.frame.scope.columns = this.reader.columns;
    if (operation === "MACRO") {
      this.define(statement);
      return;
    }
    if (!this.codeHasBegun) this.codeHasBegun = !LISTING_CONTROLS.includes(operation);
    const isInstruction = INSTRUCTIONS.has(operation);
    const varies = !isInstruction && hasVariable(text) && hasVariable(throughOperand(statement, this.reader.columns));
    const isCall = !isInstruction && !varies && this.catalog.find(operation) !== undefined;
    const marked = label[0] === "." ? this.withTarget(statement) : statement;
    if (isInstruction || varies || isCall) this.obey(statement, marked, isCall);
    else this.assemble(marked);
  }

  private assemble(written: Statement): void {
    const { operation, label, text } = written;
    let statement = written;
    if (label[0] === ".") statement = { ...written, label: "", text: text.replace(label, " ".repeat(label.length)) };
    if (operation === "OPSYN" && this.catalog.rename(statement)) this.emit(listed(statement));
    else if (this.assembly.host.isOperation(operation)) this.emit(checkContinuations(statement, this.cardRules));
    else this.emit(this.catalog.unknown(statement));
    if (operation === "END") this.ended = true;
  }

  private define(written: Statement): void {
    this.expanded = true;
    const statements = collectDefinition(this.withTarget(written), () => this.queue.next());
    if (this.codeHasBegun && !this.assembly.rules.extensions) {
      const details = { at: written.operationAt, hint: "move it to the top of the deck" };
      statements[0] = withFault(
        statements[0],
        "out-of-order",
        "a macro must be defined before any other code",
        details,
      );
    }
    for (const statement of this.catalog.define(statements, this.reader.columns)) this.emit(statement);
  }

  /** `shown` is the statement with any faults found so far. */
  private obey(statement: Statement, shown: Statement, isPlainCall: boolean): void {
    const { frame } = this;
    this.expanded = true;
    if (isPlainCall) {
      this.expander.expand(new Model(statement, frame.scope), frame, shown);
      return;
    }
    const compiled = this.compiled.get(statement) ?? attempt(() => this.compile(statement));
    if (compiled instanceof Flaw) {
      this.emit(withFlaw(listed(shown), compiled));
      return;
    }
    const standsForItself = statement.operation === "MNOTE" && !hasVariable(statement.text);
    const isListed = compiled instanceof Model ? this.assembly.rules.listsModels : !standsForItself;
    if (isListed || shown.faults) this.emit(listed(shown));
    if (compiled instanceof Model) this.expander.expand(compiled, frame);
    else this.branch(compiled(frame));
  }

  private compile(statement: Statement): Action | Model {
    const compiled = compileStatement(statement, this.frame.scope);
    if (compiled instanceof Model) compiled.check();
    this.compiled.set(statement, compiled);
    return compiled;
  }

  /** Notes the sequence symbol of the statement just read, and returns the statement with any fault in it. */
  private withTarget(statement: Statement): Statement {
    const name = attempt(() => sequenceSymbol(statement, this.frame.scope));
    if (name === undefined) return statement;
    if (name instanceof Flaw) return withFlaw(statement, name);
    this.expanded = true;
    const mark = this.queue.mark();
    if (!this.targets.has(name)) this.targets.set(name, mark);
    if (this.targets.get(name) === mark) return statement;
    const details = { at: 0, subject: `.${name}`, width: name.length + 1 };
    return withFault(statement, "duplicate-symbol", `.${name} is already defined`, details);
  }

  private branch(target: string | undefined): void {
    if (target === undefined) return;
    const { frame, queue } = this;
    const subject = `.${target}`;
    const here = queue.mark();
    const mark = this.targets.get(target);
    if (mark !== undefined && mark <= here && !this.assembly.rules.backwardBranches) {
      const hint = "put the loop inside a macro";
      frame.fault("backward-branch", `open code cannot branch back to ${subject}`, { subject, hint });
    } else if (!mayBranch(frame)) {
      this.skipTo(({ operation }) => operation === "END");
    } else if (mark !== undefined) {
      this.hasLooped ||= mark <= here;
      queue.returnTo(mark);
    } else if (!this.skipTo(({ label }) => upperCase(label) === subject)) {
      queue.returnTo(here + 1);
      frame.fault("sequence-symbol-not-found", `${subject} is not defined in open code`, { subject });
    }
  }

  /** Passes over statements and whole definitions until `isWanted` accepts the next to be run. */
  private skipTo(isWanted: (statement: Statement) => boolean): boolean {
    const { queue } = this;
    for (let statement = queue.next(); statement; statement = queue.next()) {
      this.frame.spend("macro-steps", 1);
      if (isWanted(statement)) {
        queue.returnTo(queue.mark());
        return true;
      }
      this.withTarget(statement);
      if (statement.operation === "MACRO") collectDefinition(statement, () => queue.next());
    }
    return false;
  }
}
