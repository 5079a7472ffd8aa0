import type { Diagnostic, Reporter } from "../../../diagnostics/diagnostic.js";
import type { Limits } from "../../../diagnostics/limits.js";
import { roundUp } from "../../../media/bytes.js";
import { ABSOLUTE } from "../../base-registers.js";
import { Flaw, faultIn, placeOf } from "../../macro/faults.js";
import type { Statement, StatementFault } from "../../statement.js";
import type { Dialect, Fault, Language, Operation } from "../dialect.js";
import { absolute, Evaluator, type Value } from "../evaluate.js";
import { type AssemblySymbol, type Section, SymbolTable } from "../symbol-table.js";
import { Tally } from "../tally.js";
import { ItemReader, ItemWriter } from "../text/items.js";
import { RECORD_FLAGS, type RecordTypeName, type StatementFields } from "../text/layout.js";
import { TextWriter } from "../text/writer.js";
import { Equates } from "./equates.js";
import { ExpressionParser } from "./expressions.js";
import { translateInstruction } from "./instructions.js";
import { Literals } from "./literals.js";
import { Scanner } from "./scanner.js";
import { Sections } from "./sections.js";
import { Typing } from "./typing.js";

export interface TranslationHost {
  readonly limits: Limits;
  readonly strict: boolean;
  readonly report: Reporter;
}

export const ADDRESS_LIMIT = 2 ** 24;
const EXTERNAL_NAME_LENGTH = 8;
const NO_STATEMENT: Statement = {
  ...{ kind: "comment", cards: [], text: "", label: "", operation: "", operationAt: 0, operandAt: 0 },
  ...{ file: "", line: 0, call: undefined, faults: undefined },
};

/** Phase I: gives each statement its location, defines its name, and writes it as a record of intermediate text. */
export class Translation {
  readonly language: Language;
  readonly limits: Limits;
  readonly table = new SymbolTable();
  readonly sections = new Sections(this.table);
  readonly text: TextWriter;
  readonly tally: Tally;
  readonly typing: Typing;
  readonly expressions = new ExpressionParser(this);
  readonly literals = new Literals(this);
  readonly equates = new Equates(this);
  readonly evaluator: Evaluator;
  /** OPSYN changes it. */
  operations: ReadonlyMap<string, Operation>;

  // The statement in hand.
  statement = NO_STATEMENT;
  record: StatementFields = this.blankRecord("comment", 0);
  readonly operands = new ItemWriter();
  /** What a directive wants done once its own record is written, such as laying a literal pool. */
  afterwards: (() => void) | undefined = undefined;
  private faults: Fault[] = [];

  /** The number of the latest statement that has one. */
  count = 0;
  private readonly scratch = new ItemWriter();
  /** The numbers of the statements of macro definitions, which messages about their expansions cite. */
  private readonly modelNumbers = new Map<string, number>();

  constructor(
    readonly dialect: Dialect,
    options: string,
    readonly host: TranslationHost,
  ) {
    this.language = dialect.language;
    this.evaluator = new Evaluator(this.table, this.language, false, (symbol, at) => {
      throw notYetDefined(symbol, at);
    });
    this.evaluator.relocationDropped = (flaw, relocation) => {
      this.flag(flaw);
      // Of all the origins, only the first section's is known yet.
      const first = this.sections.firstControl()?.number;
      return relocation.reduce(
        (sum, term) => sum + (Math.abs(term) === first ? Math.sign(term) * this.sections.firstOrigin : 0),
        0,
      );
    };
    this.limits = host.limits;
    this.operations = dialect.operations;
    this.text = new TextWriter(dialect.name, options);
    this.tally = new Tally(dialect, host.report);
    this.typing = new Typing(this);
  }

  translate(written: Statement): void {
    const statement = this.language.isFussy ? this.typing.screen(written) : written;
    if (!statement) return;
    const { kind, call } = statement;
    const isNumbered =
      kind !== "message" &&
      (kind !== "call" || !call || this.language.listsInnerCalls || statement.faults !== undefined);
    this.begin(kind === "assemble" ? "unknown" : kind === "blank" ? "comment" : kind, statement, isNumbered);
    if (kind === "assemble") this.perform(statement);
    else if (kind === "listed" && !call) this.modelNumbers.set(`${statement.line} ${statement.file}`, this.count);
    else if (kind === "call") this.operands.text(statement.operation);
    else if (kind === "message") {
      this.operands.text(call?.macro ?? "");
      this.operands.number(this.modelNumbers.get(`${statement.line} ${statement.file}`) ?? this.count);
    }
    this.dialect.translated?.(this);
    this.finish();
  }

  /** Writes a statement that the assembler itself supplies. */
  supply(type: RecordTypeName, statement: Statement, fill: () => void): void {
    this.begin(type, statement, !this.language.hasLateLiterals);
    this.record.depth = 0;
    this.attempt(fill);
    this.finish();
  }

  /** Notes a fault that does not stop the statement's translation. */
  flag({ fault, message, details }: Flaw): void {
    this.note(faultIn(this.statement, fault, message, details));
  }

  warn(at: number, details: Omit<Diagnostic, "file" | "line" | "column" | "severity">): void {
    this.host.report({ ...placeOf(this.statement, at), severity: "warning", ...details });
  }

  /** The first statement that needs a location counter begins an unnamed section. */
  currentSection(): Section {
    const { sections } = this;
    if (sections.current) return sections.current;
    this.record.section = sections.enter(sections.add("", "control")).number;
    return this.currentSection();
  }

  /** Places the statement at the next such boundary, and moves the location counter past it. */
  occupy(length: number, boundary: number): void {
    const { record } = this;
    const section = this.currentSection();
    const location = roundUp(section.location, boundary);
    if (location + length + this.sections.firstOrigin > ADDRESS_LIMIT) {
      throw new Flaw("location-overflow", "the location counter passes the highest address, X'FFFFFF'");
    }
    record.section = section.number;
    record.padding = location - section.location;
    record.location = location;
    record.length = length;
    this.moveTo(location + length);
  }

  moveTo(location: number): void {
    const section = this.currentSection();
    section.location = location;
    if (location > section.length) section.length = location;
  }

  isAtName(scanner: Scanner): boolean {
    return scanner.isAtLetter;
  }

  name(scanner: Scanner, longest = this.language.symbolLength): string {
    const start = scanner.at;
    if (!scanner.isAtLetter) {
      throw scanner.isAtEnd
        ? scanner.flaw("missing-operand", "a name is missing")
        : scanner.flaw("invalid-symbol", "a name must begin with a letter, $, # or @");
    }
    const name = scanner.word();
    if (this.language.cutsSymbols) return name.slice(0, longest);
    if (name.length > longest)
      throw scanner.flaw("invalid-symbol", `${name} is longer than ${longest} characters`, start);
    if (this.language.isFussy && name.includes("_"))
      throw scanner.flaw("invalid-symbol", "a name may have only letters, digits, $, # and @", start);
    return name;
  }

  /** An object deck has room for eight characters. */
  externalName(scanner: Scanner): string {
    return this.name(scanner, EXTERNAL_NAME_LENGTH);
  }

  symbol(scanner: Scanner): AssemblySymbol {
    return this.table.mention(this.dialect.symbolName?.(this, scanner) ?? this.name(scanner));
  }

  /** The name field, if it is used. A sequence symbol is no name. A faulty one is flagged, and the statement goes on. */
  labelName(isExternal = false): string | undefined {
    const { label, text } = this.statement;
    if (label === "" || (label[0] === "." && label.length > 1 && !this.language.isFussy)) return undefined;
    const scanner = new Scanner(text, text.indexOf(label));
    try {
      const name = isExternal ? this.externalName(scanner) : this.name(scanner);
      if (scanner.isAtEnd) return isExternal ? name : (this.dialect.labelName?.(name) ?? name);
      const hint = "a name has only letters, digits, $, # and @; an operation must not begin in column 1";
      throw scanner.flaw("invalid-symbol", `${scanner.peek()} cannot be part of a name`, scanner.at, hint);
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      this.flag(error);
      return undefined;
    }
  }

  /** The symbol that the statement is to define. Nothing if it has no name, or that name is taken. */
  newLabel(name = this.labelName()): AssemblySymbol | undefined {
    if (name === undefined) return undefined;
    const symbol = this.table.mention(name);
    if (!this.isFree(symbol, 0)) return undefined;
    this.record.label = symbol.position;
    return symbol;
  }

  /** Flags a second definition. */
  isFree(symbol: AssemblySymbol, at: number): boolean {
    const earlier = symbol.statement || this.equates.pendingStatement(symbol);
    if (earlier === 0) return true;
    const { name } = symbol;
    this.flag(
      new Flaw("duplicate-symbol", `${name} is already defined, at statement ${earlier} of the listing`, {
        at,
        width: name.length,
        subject: name,
      }),
    );
    return false;
  }

  /** Gives the statement's name its location. */
  defineLabel(length: number, type: string, scale = 0): void {
    const symbol = this.statement.label === "" ? undefined : this.newLabel();
    if (!symbol) return;
    symbol.length = length;
    symbol.type = type;
    symbol.scale = scale;
    this.define(symbol, this.currentSection().number, this.record.location);
  }

  define(symbol: AssemblySymbol, section: number, value: number, statement = this.record.number): void {
    symbol.section = section;
    symbol.value = value;
    symbol.statement = statement;
    this.equates.release(symbol);
  }

  refuseLabel(): void {
    const { label, operation } = this.statement;
    if (label === "" || label[0] === ".") return;
    this.flag(
      new Flaw("label-not-allowed", `${operation} cannot have a name`, { at: 0, width: label.length, subject: label }),
    );
  }

  /** Translates an expression into `out`, and evaluates it at once: its symbols must be defined already. */
  valueNow(scanner: Scanner, out = this.scratch): Value {
    if (out === this.scratch) out.length = 0;
    const start = out.length;
    this.expressions.expression(scanner, out);
    return this.evaluate(new ItemReader(out.bytes, start, out.length), this.record);
  }

  absoluteNow(scanner: Scanner, what: string): number {
    return absolute(this.valueNow(scanner), what);
  }

  evaluate(reader: ItemReader, { section, location }: Pick<StatementFields, "section" | "location">): Value {
    this.evaluator.section = section;
    this.evaluator.location = location;
    return this.evaluator.evaluate(reader);
  }

  private blankRecord(type: RecordTypeName, number: number): StatementFields {
    const { current } = this.sections;
    const section = current ? current.number : ABSOLUTE;
    const location = current ? current.location : 0;
    return {
      type,
      flags: 0,
      depth: 0,
      number,
      file: 0,
      line: 0,
      section,
      location,
      length: 0,
      padding: 0,
      label: 0,
      operation: 0,
    };
  }

  private begin(type: RecordTypeName, statement: Statement, isNumbered: boolean): void {
    const record = this.blankRecord(type, isNumbered ? ++this.count : 0);
    record.file = this.text.fileNumber(statement.file);
    record.line = statement.line;
    for (let call = statement.call; call && record.depth < 255; call = call.statement.call) record.depth++;
    this.statement = statement;
    this.record = record;
    this.operands.length = 0;
    this.expressions.isInLiteral = false;
    if (this.faults.length > 0) this.faults = [];
    if (statement.faults) for (const fault of statement.faults) this.note(this.dialect.refine?.(fault) ?? fault);
  }

  private perform(statement: Statement): void {
    const operation = this.operations.get(statement.operation);
    if (!operation || this.faults.some(({ name }) => name === "unknown-operation")) {
      this.record.flags |= RECORD_FLAGS.rejected;
      return;
    }
    const scanner = new Scanner(statement.text, statement.operandAt);
    this.record.type = "directive";
    this.attempt(() => {
      if (typeof operation === "function") operation(this, scanner);
      else translateInstruction(this, scanner, operation);
      if (scanner.lowerCaseAt >= 0 && this.language.isFussy) this.typing.lowerCaseOperand(scanner.lowerCaseAt);
    });
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      this.flag(error);
      this.record.flags |= RECORD_FLAGS.rejected;
      this.operands.length = 0;
    }
  }

  private note({ name, at, subject = "", severity, diagnostic }: StatementFault): void {
    const { width = 1, message, hint } = diagnostic;
    const fault = { name, at, width, subject, severity, message, hint };
    this.faults.push(fault);
    this.tally.add(fault, () => diagnostic);
  }

  private finish(): void {
    this.text.statement(this.record, this.operands, this.faults, this.statement.cards);
    const { afterwards } = this;
    this.afterwards = undefined;
    afterwards?.();
  }
}

function notYetDefined({ name }: AssemblySymbol, at: number): Flaw {
  const message = `${name} must be defined before this statement, because its value is needed at once`;
  return new Flaw("not-yet-defined", message, { at, width: name.length, subject: name });
}
