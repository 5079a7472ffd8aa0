import type { Suggester } from "../../../diagnostics/suggest.js";
import { largestValue } from "../../../isa/encode.js";
import { BRANCH_MASKS, type Instruction, SYSTEM_370_ADDITIONS } from "../../../isa/instructions.js";
import { BLANK, TO_EBCDIC } from "../../../media/ebcdic.js";
import { setNumber } from "../../../media/layout.js";
import { splitFields } from "../../macro/fields.js";
import { Flag, LATER_DIALECT } from "../flags.js";
import { BY_MNEMONIC, operandPlaces } from "../formats.js";
import { type BpsSymbols, type Entry, HIGHEST_LOCATION, LOCATION_COUNTER, OWN_SECTION } from "../symbol-table.js";
import { DIRECTIVE_CODES, flagBytes, type IdCode, putTerms, setId, TEXT, TEXT_LENGTH } from "../text.js";
import { DIRECTIVES } from "./directives.js";
import { moreStorage, OperandScan, SYMBOL, whyNoSymbol } from "./scan.js";

export const LAST_STATEMENT_COLUMN = 71;
const LOCATIONS = 0x10000;
const LATER_DIRECTIVES =
  "CSECT DSECT COM LTORG TITLE PRINT MACRO MEND COPY PUNCH REPRO ISEQ DXD CXD WXTRN PUSH POP OPSYN".split(" ");
/** The bytes that the manual gives each flag. Any other goes in byte 23, or in 24 beside an N. */
const USUAL_BYTE: Readonly<Record<string, number>> = { N: 23, O: 24, L: 24, M: 24, J: 24, Z: 22 };

const WITH_ERROR: Readonly<Partial<Record<IdCode, IdCode>>> = { A: "J", B: "K" };

/** One statement, as Phase I leaves it. */
export interface Translated {
  readonly text: Uint8Array;
  readonly flags: readonly Flag[];
  /** Whether Phase II will assemble it as written. */
  readonly isUsed: boolean;
  /** The offset on the card at which its operands end. */
  readonly end: number;
}

/** The control routine of Charts 04 and 05. */
export class PhaseOne {
  hasEnded = false;
  /** Whether only START, ICTL, ENTRY, EXTRN and comments have come so far. */
  isInPrologue = true;
  hasStarted = false;
  statements = 0;
  entries = 0;
  externals = 0;

  // The statement in hand.
  text = new Uint8Array(0);
  id: IdCode = "C";
  /** Its name, if that is a valid symbol. */
  name: string | undefined;
  private flags: Flag[] = [];

  constructor(
    readonly symbols: BpsSymbols,
    /** The column in which statements begin, and the one that a bad ICTL gives. */
    public begin: number,
    readonly usualBegin: number,
    /** Whether columns 1 to 24 are needed for the text, so that ICTL 1 cannot be obeyed. */
    readonly needsColumn25: boolean,
    private readonly suggest: Suggester,
  ) {}

  get location(): number {
    return this.symbols.reserved(LOCATION_COUNTER).value;
  }

  /** Gives nothing for a blank card, which is ignored. */
  translate(card: string): Translated | undefined {
    const statement = splitFields([card], card.slice(0, LAST_STATEMENT_COLUMN), this.begin - 1, "", 0, undefined);
    const { kind, label, operation, operationAt, operandAt } = statement;
    if (kind === "blank" || card.length < this.begin) return undefined;
    this.text = new Uint8Array(TEXT_LENGTH).fill(BLANK);
    this.id = "C";
    this.flags = [];
    if ((card[LAST_STATEMENT_COLUMN] ?? " ") !== " ") {
      this.flag(
        new Flag("Z", "column 72 must be blank, and is ignored: BPS has no continuation cards", {
          at: LAST_STATEMENT_COLUMN,
          hint: LATER_DIALECT,
        }),
      );
    }
    const scan = new OperandScan(statement.text, operandAt, this.symbols);
    if (kind !== "comment") {
      this.readName(label.toUpperCase());
      this.perform(operation, operationAt, scan);
      this.statements++;
    }
    const isUsed = !"LM".includes(this.id);
    setId(this.text, (this.flags.length > 0 && WITH_ERROR[this.id]) || this.id);
    this.storeFlags();
    return {
      text: this.text,
      flags: this.flags,
      isUsed,
      end: kind === "comment" ? 0 : Math.max(scan.at, operationAt + operation.length),
    };
  }

  flag(flag: Flag): void {
    this.flags.push(flag);
  }

  /** BAR. */
  align(pattern: number): void {
    this.moveTo((this.location + pattern) & ~pattern);
  }

  /** BUMP. */
  moveTo(location: number): void {
    if (location >= LOCATIONS && !this.flags.some(({ letter }) => letter === "C")) this.flag(new Flag("C"));
    const highest = this.symbols.reserved(HIGHEST_LOCATION);
    this.symbols.reserved(LOCATION_COUNTER).value = location % LOCATIONS;
    highest.value = Math.max(highest.value, location % LOCATIONS);
  }

  /** TLUN. */
  defineName(length: number, value = this.location, relocation = OWN_SECTION): void {
    const { name } = this;
    if (name === undefined) return;
    const entry = this.symbols.lookUp(name);
    const details = { at: this.begin - 1, width: name.length };
    if (!entry)
      this.flag(
        new Flag("J", `the symbol table is full, and has no room for ${name}`, {
          ...details,
          hint: moreStorage(this.symbols),
        }),
      );
    else if (entry.isDefined) this.flag(new Flag("M", `${name} is already defined`, details));
    else Object.assign(entry, { value, length, relocation, isDefined: true } satisfies Partial<Entry>);
  }

  refuseName(operation: string): void {
    if (this.name)
      this.flag(
        new Flag("L", `${operation} cannot have a name, so ${this.name} is not defined`, {
          at: this.begin - 1,
          width: this.name.length,
        }),
      );
  }

  /** Figure 8: after an error in its operands, a machine instruction or a CCW still takes its room. */
  orZeros(length: number, translateOperands: () => void): void {
    try {
      translateOperands();
    } catch (error) {
      if (!(error instanceof Flag)) throw error;
      this.flag(error);
      this.id = "M";
      this.text.fill(BLANK, 20);
      setNumber(this.text, TEXT.zeros, length);
    }
    this.defineName(length);
    this.moveTo(this.location + length);
  }

  private readName(label: string): void {
    this.name = SYMBOL.test(label) ? label : undefined;
    if (label === "" || this.name) return;
    const { message, hint } = whyNoSymbol(label);
    this.flag(new Flag("L", message, { at: this.begin - 1, width: label.length, hint }));
  }

  private perform(operation: string, at: number, scan: OperandScan): void {
    const instruction = BY_MNEMONIC.get(operation);
    try {
      if (instruction) this.instruction(instruction, scan);
      else if (Object.hasOwn(DIRECTIVES, operation)) {
        const name = operation as keyof typeof DIRECTIVES;
        this.id = "B";
        this.text[1] = DIRECTIVE_CODES[name];
        DIRECTIVES[name](this, scan);
      } else throw invalidOperation(operation, at, this.suggest);
      if (!["START", "ICTL", "ENTRY", "EXTRN"].includes(operation)) this.isInPrologue = false;
    } catch (error) {
      if (!(error instanceof Flag)) throw error;
      this.id = "L";
      this.text.fill(BLANK, 20);
      this.flags.unshift(new Flag("N"), error);
    }
  }

  private instruction(instruction: Instruction, scan: OperandScan): void {
    const { text } = this;
    this.id = "A";
    text[1] = instruction.opcode;
    this.align(1);
    this.orZeros(instruction.length, () => {
      for (const [index, { slot, main, inner, base }] of operandPlaces(instruction).entries()) {
        if (index > 0) scan.expect(",", "a comma and the next operand");
        putTerms(text, main, base ? scan.compound(4095) : [scan.simple(largestValue(slot))]);
        if (!base || !scan.accept("(")) continue;
        if (inner && scan.next !== ",") putTerms(text, inner, [scan.simple(largestValue(slot))]);
        if (!inner || scan.accept(",")) putTerms(text, base, [scan.simple(15)]);
        scan.expect(")", "a closing parenthesis");
      }
      scan.finish();
    });
  }

  /** ERR. */
  private storeFlags(): void {
    const free = flagBytes(this.text);
    const ownByteFirst = [...this.flags].sort((a, b) => +(b.letter in USUAL_BYTE) - +(a.letter in USUAL_BYTE));
    for (const { letter } of this.id === "L" ? this.flags : ownByteFirst) {
      const byte = [USUAL_BYTE[letter], 23, 24, 21, 22].find(
        (each) => free.includes(each) && this.text[each - 1] === BLANK,
      );
      if (byte) this.text[byte - 1] = TO_EBCDIC[letter.charCodeAt(0)];
    }
  }
}

function invalidOperation(operation: string, at: number, suggest: Suggester): Flag {
  const details = { at, width: operation.length };
  const mask = BRANCH_MASKS[operation] ?? BRANCH_MASKS[operation.replace(/R$/, "")];
  if (operation === "") return new Flag("O", "no operation follows the name", details);
  if (mask !== undefined) {
    const hint = `write ${operation in BRANCH_MASKS ? "BC" : "BCR"} ${mask},… or run with --dialect os`;
    return new Flag("O", `${operation} is an extended mnemonic, which is not in the BPS language`, {
      ...details,
      hint,
    });
  }
  if (LATER_DIRECTIVES.includes(operation) || SYSTEM_370_ADDITIONS.some(({ mnemonic }) => mnemonic === operation)) {
    return new Flag("O", `${operation} is not in the BPS language`, { ...details, hint: LATER_DIALECT });
  }
  const hint = suggest(operation, () => [...BY_MNEMONIC.keys(), ...Object.keys(DIRECTIVES)]);
  return new Flag("O", `${operation} is not an operation`, { ...details, hint });
}
