import type { Diagnostic, Note, Reporter } from "../../../diagnostics/diagnostic.js";
import { type Limits, overLimit } from "../../../diagnostics/limits.js";
import { type Suggester, suggester } from "../../../diagnostics/suggest.js";
import type { Instruction } from "../../../isa/instructions.js";
import { TRANSLATOR_NAMES } from "../../../media/dialect-names.js";
import type { EndCard, RldItem } from "../../../media/object-cards.js";
import { BaseRegisters } from "../../base-registers.js";
import { Flaw, placeOf, weightOf } from "../../macro/faults.js";
import type { Dialect, Fault } from "../dialect.js";
import { Evaluator } from "../evaluate.js";
import type { AssemblySymbol, Section, SymbolTable } from "../symbol-table.js";
import { Tally } from "../tally.js";
import { DamagedText } from "../text/items.js";
import type { IntermediateText, TextRecord } from "../text/reader.js";
import { assembleCcw, assembleConstants } from "./constants.js";
import { DIRECTIVES } from "./directives.js";
import { assembleInstruction } from "./instructions.js";
import { ObjectDeck } from "./object-deck.js";

/** A statement with all that Phase II has made of it. `code` is good only until the next. */
export interface Assembled {
  readonly record: TextRecord;
  readonly location: number;
  code: Uint8Array;
  instruction: Instruction | undefined;
  /** An instruction's storage operands in the order written: each an address, or with a base written, a displacement. */
  firstAddress: number;
  secondAddress: number;
  /** What an EQU, USING or END stands for, the lines of a SPACE, or the statement that a message is about. */
  value: number | undefined;
  /** The operands of TITLE, PRINT and their like. */
  words: string[] | undefined;
  faults: readonly Fault[];
  /** The positions of the symbols in its operands, if they were asked for. */
  readonly uses: number[] | undefined;
}

export interface AssemblyHost {
  readonly limits: Limits;
  readonly report: Reporter;
  /** The source files' whole names, if Phase I was a step of this job. It has then reported its own faults. */
  readonly files?: readonly string[];
}

const NO_CODE = new Uint8Array(0);
const ZEROS = Array.from({ length: 9 }, (_, length) => new Uint8Array(length));
const MOST_FAULTS = 8;
const MOST_CALL_NOTES = 6;

/** Phase II: evaluates each record's operands against the symbol table, and punches the object deck. */
export class Assembly {
  readonly evaluator: Evaluator;
  readonly deck: ObjectDeck;
  readonly tally: Tally;
  /** By operation code and subcode. */
  readonly instructions: ReadonlyMap<number, Instruction>;
  bases = new BaseRegisters();
  readonly savedBases: BaseRegisters[] = [];
  savedPrints = 0;
  end: EndCard = {};
  private current: Assembled | undefined;
  /** The macro calls that are open, outermost first. */
  readonly calls: TextRecord[] = [];
  private readonly buffers = ZEROS.map((zeros) => zeros.slice());
  /** The section that stands for all control sections, where they are joined. */
  private readonly joined: Section | undefined;
  private bytes = 0;
  private readonly suggest: Suggester;

  constructor(
    readonly text: IntermediateText,
    readonly table: SymbolTable,
    readonly dialect: Dialect,
    private readonly host: AssemblyHost,
  ) {
    this.evaluator = new Evaluator(table, dialect.language, true, (symbol, at) =>
      this.forgive(this.undefinedSymbol(symbol, at)),
    );
    this.evaluator.relocationDropped = (flaw) => {
      this.flag(flaw);
      return 0;
    };
    this.deck = new ObjectDeck(table, dialect.esdCards);
    this.joined = dialect.language.joinsSections
      ? table.allSections().find(({ kind }) => kind === "control")
      : undefined;
    this.suggest = suggester(host.limits.messages);
    this.tally = new Tally(dialect, host.report);
    this.instructions = new Map(dialect.instructions.map((each) => [(each.opcode << 8) | (each.subcode ?? 0), each]));
  }

  /** Assembles every statement, and returns the object deck. */
  run(notesUses: boolean, visit: (assembled: Assembled) => void): Uint8Array {
    this.text.forEachStatement((record) => visit(this.assemble(record, notesUses)));
    const names: Readonly<Record<string, string>> = TRANSLATOR_NAMES;
    return this.deck.finish({ ...this.end, translator: names[this.dialect.name] });
  }

  fileOf(record: TextRecord): string {
    return this.host.files?.[record.file] ?? this.text.files[record.file] ?? this.text.file.name;
  }

  flag({ fault: name, message, details = {} }: Flaw): void {
    const assembled = this.current;
    const { at = 0, width = 1, subject = "", hint } = details;
    // Each copy of a duplicated constant would find the same fault again.
    if (
      !assembled ||
      assembled.faults.length >= MOST_FAULTS ||
      assembled.faults.some((each) => each.name === name && each.at === at)
    )
      return;
    const fault = { name, at, width, subject, message, hint };
    assembled.faults = [...assembled.faults, fault];
    this.tally.add(fault, () => this.describe(assembled.record, fault));
  }

  /** Flags a fault in one operand, if the dialect goes on with the rest. Otherwise it ends the statement. */
  forgive(flaw: unknown): void {
    if (!(flaw instanceof Flaw && this.dialect.language.keepsFaultyCode)) throw flaw;
    this.flag(flaw);
  }

  relocate({ record }: Assembled, item: Omit<RldItem, "position">): void {
    const { kind, esdId } = this.table.sections[record.section];
    if (kind === "control") this.deck.relocations.push({ ...item, position: esdId });
    this.spend(8);
  }

  spend(bytes: number): void {
    const { limits } = this.host;
    this.bytes += bytes;
    if (this.bytes <= limits["object-bytes"] || !this.current) return;
    const { record } = this.current;
    throw overLimit("object-bytes", limits, { file: this.fileOf(record), line: record.line, card: record.cards()[0] });
  }

  zeros(length: number): Uint8Array {
    return ZEROS[length] ?? NO_CODE;
  }

  instructionBuffer(length: number): Uint8Array {
    return this.buffers[length];
  }

  private assemble(record: TextRecord, notesUses: boolean): Assembled {
    const { evaluator, table } = this;
    const section = table.sections[record.section];
    const takesStorage = record.length > 0 || record.type === "constant";
    if ((record.section > 0 || takesStorage) && !section) throw new DamagedText();
    if (record.length < 0 || record.location < 0 || record.label >= table.symbols.length) throw new DamagedText();
    const location = record.location + (section ? section.origin : 0);
    const uses = notesUses ? [] : undefined;
    const { faults } = record;
    const assembled: Assembled = {
      record,
      location,
      code: NO_CODE,
      instruction: undefined,
      firstAddress: 0,
      secondAddress: 0,
      value: undefined,
      words: undefined,
      faults,
      uses,
    };
    this.current = assembled;
    if (this.calls.length > record.depth) this.calls.length = record.depth;
    for (const fault of faults) this.tally.add(fault, this.host.files ? undefined : () => this.describe(record, fault));
    evaluator.section = this.joined && section?.kind === "control" ? this.joined.number : record.section;
    evaluator.location = location;
    evaluator.length = record.type === "instruction" ? record.length : 1;
    evaluator.uses = uses;
    try {
      this.dispatch(assembled);
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      this.flag(error);
    }
    this.dialect.review?.(this, assembled);
    // Where the sections are joined, common storage can be given values.
    if (section?.kind === "control" || (this.joined && section?.kind === "common"))
      this.punch(assembled, section.esdId);
    return assembled;
  }

  private dispatch(assembled: Assembled): void {
    const { type, isRejected } = assembled.record;
    if (type === "instruction") assembleInstruction(this, assembled);
    else if (type === "constant" || type === "literal") assembleConstants(this, assembled);
    else if (type === "ccw") assembleCcw(this, assembled);
    else if (type === "call") this.calls.push(assembled.record);
    else if (!isRejected) (this.dialect.records?.[type] ?? DIRECTIVES[type])?.(this, assembled);
  }

  private punch({ record, location, code }: Assembled, esdId: number): void {
    const isPadded =
      record.padding > 0 && record.type !== "storage" && record.type !== "pool" && this.dialect.language.padsWithZeros;
    if (isPadded) this.deck.text(esdId, location - record.padding, this.zeros(record.padding));
    if (code.length > 0) this.deck.text(esdId, location, code);
  }

  private undefinedSymbol({ name }: AssemblySymbol, at: number): Flaw {
    const near = this.suggest(name, () => this.table.definedNames());
    const isRegister = /^R(\d|1[0-5])$/.test(name);
    const hint = isRegister ? `write ${name.slice(1)}, or define the name with ${name} EQU ${name.slice(1)}` : near;
    return new Flaw("undefined-symbol", `${name} is not defined`, { at, width: name.length, subject: name, hint });
  }

  private describe(record: TextRecord, { name, at, width, message, hint, severity = 0 }: Fault): Diagnostic {
    const place = placeOf({ file: this.fileOf(record), line: record.line, cards: record.cards(), call: undefined }, at);
    const calls = this.calls.slice(0, record.depth).reverse();
    const notes = calls
      .filter((_, index) => index < MOST_CALL_NOTES - 1 || index === calls.length - 1)
      .map(
        (call): Note => ({
          message: `in macro ${call.operands().text()}, called from card ${call.line}`,
          ...{ file: this.fileOf(call), line: call.line, column: 0, card: call.cards()[0] },
        }),
      );
    const weight = name === "mnote" ? weightOf(severity) : "error";
    return {
      ...place,
      severity: weight,
      code: name === "mnote" ? "MNOTE" : name,
      message,
      width,
      hint,
      notes: notes.length > 0 ? notes : undefined,
    };
  }
}
