import type { Statement } from "../statement.js";
import { collectDefinition, Definition } from "./definition.js";
import { Flaw, suggestion, withFault } from "./faults.js";
import { listed, plainOperand, upperCase } from "./fields.js";
import type { Assembly, Frame } from "./frame.js";
import { INSTRUCTIONS } from "./instructions.js";
import { isSymbol } from "./operands.js";
import { nameFlaw } from "./prototype.js";
import type { CardRules } from "./rules.js";
import { Scope } from "./scope.js";
import { type Columns, STANDARD_COLUMNS, StatementReader, searched } from "./statement-reader.js";
import { unknownOperation } from "./unknown-operation.js";

const SYSLIB_CARD = /^\*SYSLIB +(\S+)/;

/** The macros of an assembly: those that its source defines, and those fetched from its libraries. */
export class Catalog {
  private readonly macros = new Map<string, Definition>();
  /** Why each name that was sought in the libraries is not a macro. */
  private readonly missing = new Map<string, string>();

  constructor(
    private readonly assembly: Assembly,
    private readonly cardRules: CardRules,
  ) {}

  /** The macro that an operation code calls, if it calls one. */
  find(name: string): Definition | undefined {
    const { rules, host } = this.assembly;
    const known = this.macros.size > 0 ? this.macros.get(name) : undefined;
    return known || rules.library === "named" || host.isOperation(name) ? known : this.fetch(name);
  }

  /** What O' says of an operation code. */
  typeOf(name: string): string {
    const { host } = this.assembly;
    if (this.macros.has(name)) return "M";
    if (INSTRUCTIONS.has(name)) return "A";
    if (host.isOperation(name)) return "O";
    return isSymbol(name) && host.library.member(name) ? "S" : "U";
  }

  /** Defines a macro from its statements, MACRO to MEND, and returns them as they are to be listed. */
  define(statements: readonly Statement[], columns: Columns): Statement[] {
    const { rules, host } = this.assembly;
    const definition = this.build(statements, columns);
    if (!definition) {
      const [header, ...rest] = statements.map(listed);
      return [
        withFault(header, "invalid-macro-name", "no prototype follows MACRO", { at: header.operationAt }),
        ...rest,
      ];
    }
    const { prototype, scope } = definition;
    const name = prototype.operation;
    const isTaken = INSTRUCTIONS.has(name) || (!rules.extensions && (this.macros.has(name) || host.isOperation(name)));
    const flaw = nameFlaw(prototype, scope, isTaken);
    if (flaw) definition.flaws.set(prototype, flaw);
    else this.macros.set(name, definition);
    if (statements[statements.length - 1].operation !== "MEND") {
      const details = { at: prototype.operationAt, hint: "every card after it has been taken as part of the macro" };
      definition.flaws.set(prototype, new Flaw("mend-missing", `macro ${name} has no MEND`, details));
    }
    return definition.list(statements);
  }

  /** Obeys an OPSYN as far as it concerns macros. Returns whether Phase I has nothing left to do. */
  rename(statement: Statement): boolean {
    const [name, old] = [upperCase(statement.label), plainOperand(statement)];
    const macro = this.macros.get(old);
    if (macro) this.macros.set(name, macro);
    return macro !== undefined || (this.macros.delete(name) && !isSymbol(old));
  }

  /** Fetches the macros that a *SYSLIB comment names. Returns whether it was one. */
  fetchNamed({ text }: Statement, frame: Frame): boolean {
    const names = SYSLIB_CARD.exec(text)?.[1].split(",");
    if (!names) return false;
    const { library } = this.assembly.host;
    if (library.folders.length === 0) {
      frame.fault("library-missing", "*SYSLIB names macros, but the step has no SYSLIB", { at: 0 });
      return true;
    }
    for (const name of names.map(upperCase)) {
      if (name === "" || this.macros.has(name) || this.fetch(name)) continue;
      const details = { at: text.indexOf(name, 7), subject: name, hint: suggestion(name, library.memberNames()) };
      frame.fault("macro-not-found", `there is no macro ${name} (${this.missing.get(name)})`, details);
    }
    return true;
  }

  /** Flags a statement whose operation is neither an instruction nor a macro. */
  unknown(statement: Statement): Statement {
    const { rules, host } = this.assembly;
    const { operation } = statement;
    if (rules.library === "named" && isSymbol(operation) && host.library.member(operation)) {
      return unknownOperation(statement, host, { hint: `to fetch it, put the card *SYSLIB ${operation} before this` });
    }
    const others = () => [...this.macros.keys(), ...INSTRUCTIONS.keys(), ...host.library.memberNames()];
    return unknownOperation(statement, host, { others, reason: this.missing.get(operation) });
  }

  private build(statements: readonly Statement[], columns: Columns): Definition | undefined {
    const at = statements.findIndex(({ kind }, index) => index > 0 && kind === "assemble");
    if (at < 0 || statements[at].operation === "MEND") return undefined;
    return new Definition(statements[at], statements.slice(at + 1), new Scope(this.assembly, columns, true));
  }

  private fetch(name: string): Definition | undefined {
    if (this.missing.has(name) || !isSymbol(name)) return undefined;
    const found = this.readMember(name);
    if (typeof found === "string") return void this.missing.set(name, found);
    this.macros.set(name, found);
    return found;
  }

  /** The definition in a member, or why there is none. */
  private readMember(name: string): Definition | string {
    const { host } = this.assembly;
    const deck = host.library.member(name);
    if (!deck) return searched(host.library);
    const reader = new StatementReader([deck], this.cardRules, host);
    let header = reader.next();
    while (header && header.kind !== "assemble") header = reader.next();
    if (header?.operation !== "MACRO") return `${deck.file} does not begin with MACRO`;
    const statements = collectDefinition(header, () => reader.next());
    if (statements[statements.length - 1].operation !== "MEND") return `${deck.file} has no MEND`;
    const definition = this.build(statements, STANDARD_COLUMNS);
    if (definition?.prototype.operation !== name) return `the prototype in ${deck.file} is not that of ${name}`;
    for (const statement of statements) {
      const fault = statement.kind === "comment" ? undefined : statement.faults?.[0];
      if (fault) definition.flaws.set(statement, new Flaw(fault.name, fault.diagnostic.message, { at: fault.at }));
    }
    return definition;
  }
}
