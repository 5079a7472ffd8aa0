import type { Limits } from "../../diagnostics/limits.js";
import type { Suggester } from "../../diagnostics/suggest.js";
import type { Deck } from "../../media/deck.js";
import type { Statement } from "../statement.js";

/** How a dialect's cards become statements. */
export interface CardRules {
  /** The most continuation cards of an ordinary statement. */
  readonly continuationCards: number;
  /** Whether COPY, ICTL, ISEQ and REPRO exist. */
  readonly cardDirectives: boolean;
  /** Whether COPY alone is left out of them. */
  readonly lacksCopy?: boolean;
}

export interface MacroRules {
  /** The longest macro name, or variable or sequence symbol with its first character. */
  readonly symbolLength: number;
  /** The letters of the attributes that exist. */
  readonly attributes: string;
  /**
   * What later assemblers added: undeclared and created SET symbols, several operands on SETx, computed AGO, extended
   * AIF, inner definitions, built-in functions, macros that redefine an operation, and freedom in the order of
   * definitions and declarations.
   */
  readonly extensions: boolean;
  /** Whether AIF and AGO in open code may branch backwards. */
  readonly backwardBranches: boolean;
  /** `named`: a library macro is fetched only if a *SYSLIB card names it. */
  readonly library: "automatic" | "named";
  /** Whether a statement of open code that has variable symbols is listed as written, before its result. */
  readonly listsModels: boolean;
  /** The branches that one expansion may take unless ACTR says otherwise. */
  readonly branches: number;
  /** The dialect's own limits, within Deckflow's: levels of calls, and statements run for one outer call. */
  readonly nesting?: number;
  readonly statements?: number;
  /** The longest character value. */
  readonly stringLength: number;
  /** The severity of an MNOTE that has only a message. Without one, it is a comment. */
  readonly plainMnoteSeverity?: number;
}

export interface SourceRules extends CardRules {
  /** Absent if there is no macro language. */
  readonly macros?: MacroRules;
}

export interface SymbolAttributes {
  /** The type attribute: C, F, I, J and so on. */
  readonly type: string;
  readonly length: number;
  readonly scale?: number;
  /** Present if the symbol is absolute. */
  readonly value?: number;
}

export interface SourceLibrary {
  /** The places searched, for messages. */
  readonly folders: readonly string[];
  member(name: string): Deck | undefined;
  memberNames(): readonly string[];
}

export interface CardHost {
  readonly library: SourceLibrary;
  readonly limits: Limits;
}

/** What only Phase I and its step know. Names are in upper case. */
export interface SourceHost extends CardHost {
  readonly date: Date;
  readonly sysparm: string;
  /** Whether Phase I takes this as an instruction or directive now. */
  isOperation(name: string): boolean;
  readonly suggest: Suggester;
  /** For suggestions. */
  operationNames(): Iterable<string>;
  /** The name of the current section. */
  section(): string;
  /** A symbol that Phase I has already defined. */
  symbol(name: string): SymbolAttributes | undefined;
  /** The attributes that a statement further on will give its name. */
  foresee(statement: Statement): SymbolAttributes;
}

/** The bits or digits before the point. */
export function integerAttribute({ type, length, scale = 0 }: SymbolAttributes): number | undefined {
  if ("FHG".includes(type)) return 8 * length - scale - 1;
  if ("DELK".includes(type)) return 2 * (length - 1) - scale - (length > 8 ? 2 : 0);
  if (type === "P") return 2 * length - scale - 1;
  return type === "Z" ? length - scale : undefined;
}
