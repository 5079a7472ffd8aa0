import type { Instruction } from "../../isa/instructions.js";
import type { Deck } from "../../media/deck.js";
import type { DialectName } from "../../media/dialect-names.js";
import type { EsdItem } from "../../media/object-cards.js";
import type { SourceEnd } from "../macro/read-statements.js";
import type { SourceHost } from "../macro/rules.js";
import type { FaultName, Statement, StatementFault } from "../statement.js";
import type { Extent, Value } from "./evaluate.js";
import type { Converter, Modifiers, Nominal } from "./first/constant-types.js";
import type { Scanner } from "./first/scanner.js";
import type { Translation } from "./first/translation.js";
import type { Assembled, Assembly } from "./second/assembly.js";
import type { SymbolTable } from "./symbol-table.js";
import type { ItemWriter, OperatorName } from "./text/items.js";
import type { RecordTypeName } from "./text/layout.js";

/** What Phase I does with an assembler instruction. The scanner stands at its operands. */
export type Directive = (translation: Translation, scanner: Scanner) => void;

export interface MachineOperation {
  readonly instruction: Instruction;
  /** The first operand, which an extended mnemonic supplies. */
  readonly mask?: number;
  /** The length that one of ASSIST's instructions takes if it is given none. */
  readonly usualCount?: number;
  /** What the mnemonic means when it has no operands. */
  readonly alone?: Instruction;
}

export type Operation = MachineOperation | Directive;

/** The rules in which the dialects' languages differ. */
export interface Language {
  readonly symbolLength: number;
  /** Whether the real assembler takes only upper-case names, and no blank cards. */
  readonly isFussy: boolean;
  readonly largestTerm: number;
  readonly mostTerms: number;
  readonly mostParentheses: number;
  /** Binary operators by spelling, longer spellings first. A higher rank binds more tightly. */
  readonly operators: readonly (readonly [spelling: string, name: OperatorName, rank: number])[];
  /** The letters that may come before a quote and a symbol. */
  readonly attributes: string;
  readonly constantTypes: string;
  readonly mostConstants: number;
  readonly hasBitLengths: boolean;
  readonly resumesSections: boolean;
  readonly equatesForward: boolean;
  /** Whether V constants and EXTRN must be resolved within the assembly, there being no linking. */
  readonly isSelfContained: boolean;
  /** Whether the bytes skipped to align a constant or an instruction are punched as zeros. */
  readonly padsWithZeros: boolean;
  /** Where END puts the literals that remain. */
  readonly lastPool: "first-section" | "here";
  /** Whether a macro call inside a macro is numbered and listed. */
  readonly listsInnerCalls: boolean;
  /** Operators that work otherwise than usual. With these, a result is cut to 32 bits in silence. */
  readonly arithmetic?: Readonly<Partial<Record<OperatorName, (left: number, right: number, place: Extent) => number>>>;
  /** The types in the order of the values that T' gives them, if it does not give their letters. */
  readonly typeCodes?: string;
  /** The type of a constant that names none. */
  readonly defaultType?: string;
  /** Whether a length may be both bytes and bits, as in L1.4. */
  readonly hasMixedLengths?: boolean;
  /** Whether a literal is a DC that is read where its pool is, has no number, and may be named by an address constant. */
  readonly hasLateLiterals?: boolean;
  /** Whether the control sections become one, so that a USING reaches across them. */
  readonly joinsSections?: boolean;
  /** Whether a faulty operand is assembled as zero, and not its whole instruction. */
  readonly keepsFaultyCode?: boolean;
  /** Whether a long symbol is cut to `symbolLength`, and not refused. */
  readonly cutsSymbols?: boolean;
  /** Whether a number that is too large for its field in an instruction loses its high bits, and is still used. */
  readonly cutsFields?: boolean;
  /** Whether an address that is multiplied, shifted or masked becomes a number, and is not refused. */
  readonly dropsRelocation?: boolean;
}

/** A dialect's name for a fault. Severity is as a return code: 4 warns, and 8 or more is an error. */
export interface Message {
  readonly code: string;
  readonly text: string;
  readonly severity: number;
}

export interface Fault {
  readonly name: FaultName;
  /** The offset in the statement's text, and how many columns are at fault. */
  readonly at: number;
  readonly width: number;
  readonly subject: string;
  /** An MNOTE's own. */
  readonly severity?: number;
  /** For the terminal. */
  readonly message: string;
  readonly hint?: string;
}

export interface ListingContext {
  readonly table: SymbolTable;
  readonly version: string;
  readonly date: Date;
  /** Milliseconds since Phase II began; 0 if the date is fixed. */
  elapsed(): number;
}

export interface Listing {
  /** Whether `Assembled.uses` is wanted. */
  readonly crossReferences: boolean;
  /** Returns the index of the statement's first line, or -1 if it is not listed. */
  statement(assembled: Assembled): number;
  finish(assembly: Assembly): Uint8Array;
}

/** One value of a constant, as it is written. */
export interface WrittenValue {
  readonly letter: string;
  readonly text: string;
  readonly modifiers: Modifiers;
  flag(name: FaultName, message: string): void;
}

/** A file that Phase II writes besides its listing and object deck. */
export interface ExtraOutput {
  readonly dd: string;
  readonly medium: "cards" | "tape";
  readonly cards: Uint8Array;
}

/** A dialect, with its options already taken into account. */
export interface Dialect {
  readonly name: DialectName;
  readonly language: Language;
  readonly instructions: readonly Instruction[];
  readonly operations: ReadonlyMap<string, Operation>;
  /** The supplied libraries that are searched after SYSLIB. */
  readonly libraries: readonly string[];
  readonly sysparm?: string;
  /** Options that are not known, or that change nothing here. */
  readonly optionRemarks: readonly {
    readonly severity: "warning" | "note";
    readonly message: string;
    readonly hint?: string;
  }[];
  /** The DDs that get the object deck. */
  readonly objectDds: readonly string[];
  read(decks: readonly Deck[], host: SourceHost, emit: (statement: Statement) => void): SourceEnd;
  /** Says more exactly what is wrong with a statement that could not be read. */
  refine?(fault: StatementFault): StatementFault;
  /** Nothing, if the real assembler lets the fault pass. The terminal then warns of it. */
  message(fault: Pick<Fault, "name" | "subject" | "severity"> & { readonly message?: string }): Message | undefined;
  /** The return code, from the highest severity and the count of errors. With no `punches`, there is no object deck. */
  verdict(highest: number, errors: number): { returnCode: number; punches: boolean };
  listing(context: ListingContext): Listing;
  /** Reads a symbol in an operand, and gives the name that it has in the table. */
  symbolName?(translation: Translation, scanner: Scanner): string;
  /** The name in the table of a statement's name. */
  labelName?(name: string): string;
  /** Translates a term of the dialect's own, if one stands here, and says whether it did. */
  term?(translation: Translation, scanner: Scanner, out: ItemWriter): boolean;
  /** Converts a value of a constant, perhaps by way of the usual conversion. */
  convert?(value: WrittenValue, usual: Converter): Nominal | undefined;
  /** Looks over a statement that Phase I has translated, and may still flag it. */
  translated?(translation: Translation): void;
  /** Looks over the base and displacement, as the halfword BDDD, that USING has given to an address. */
  covered?(assembly: Assembly, address: Value, halfword: number): void;
  /** Called when Phase I has given the sections their origins. */
  placed?(translation: Translation): void;
  /** The external symbol dictionary, card by card. */
  esdCards?(table: SymbolTable): EsdItem[][];
  /** Looks over a statement that Phase II has assembled. */
  review?(assembly: Assembly, assembled: Assembled): void;
  /** May mark the finished object deck's cards, and make other files of it. */
  extraOutputs?(deck: Uint8Array, assembly: Assembly): ExtraOutput[];
  /** What Phase II does with records of types that are the dialect's own. */
  readonly records?: Readonly<Partial<Record<RecordTypeName, (assembly: Assembly, assembled: Assembled) => void>>>;
}
