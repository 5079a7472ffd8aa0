import { roundUp } from "../../../media/bytes.js";
import { BLANK } from "../../../media/ebcdic.js";
import { setNumber, setText } from "../../../media/layout.js";
import { type BpsValue, combine } from "../expressions.js";
import { Flag } from "../flags.js";
import { type Entry, nameOf, OWN_SECTION } from "../symbol-table.js";
import { DIRECTIVE_CODES, putTerms, TERMS, TEXT } from "../text.js";
import { type BpsConstant, readConstant, readStorage } from "./constants.js";
import type { PhaseOne } from "./phase-one.js";
import type { OperandScan } from "./scan.js";

// Phase I, section 5. A flag that is thrown makes the statement ignored.

type Directive = (phase: PhaseOne, scan: OperandScan) => void;

const LARGEST_VALUE = 0xffffff;
const HIGHEST_ADDRESS = 0xffff;
const MOST_EXTERNALS = 14;
const MOST_ENTRIES = 100;
const DOUBLEWORD = 7;

/** Notes a flag in place of throwing it, for the statements that Figure 8 lets go on. */
function goOnAfter(phase: PhaseOne, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!(error instanceof Flag)) throw error;
    phase.flag(error);
    return false;
  }
}

function place(phase: PhaseOne, { length, alignment, duplication }: BpsConstant): void {
  setNumber(phase.text, TEXT.length, length);
  setNumber(phase.text, TEXT.alignment, alignment);
  phase.align(alignment);
  phase.defineName(length);
  phase.moveTo(phase.location + length * duplication);
}

function valueNow({ text, symbols }: PhaseOne, scan: OperandScan): BpsValue {
  const start = scan.at;
  const terms = scan.compound(LARGEST_VALUE);
  putTerms(text, TERMS.expression, terms);
  scan.finish();
  const details = { at: start, width: scan.at - start };
  const result = combine(terms, (position) => {
    const entry = symbols.entries[position];
    if (entry?.isDefined) return entry;
    throw new Flag("V", `${entry && nameOf(entry)} must be defined before this statement`, details);
  });
  if (result.value < 0) throw new Flag("Y", `the value, ${result.value}, is negative`, details);
  if (result.value > HIGHEST_ADDRESS)
    throw new Flag("T", `the value, ${result.value}, is more than ${HIGHEST_ADDRESS}`, details);
  return result;
}

function linkageSymbol(phase: PhaseOne, scan: OperandScan, operation: string, isFull: boolean): Entry {
  phase.refuseName(operation);
  if (!phase.isInPrologue) throw new Flag("B", `${operation} must come before all statements but ICTL and START`);
  if (isFull)
    throw new Flag(
      "E",
      `a program may have ${operation === "ENTRY" ? MOST_ENTRIES : MOST_EXTERNALS} ${operation}s at most`,
    );
  const entry = scan.symbol();
  if (scan.next === ",") throw scan.later(`an ${operation} of several symbols`);
  scan.finish();
  putTerms(phase.text, TERMS.symbol, [{ isSymbol: true, operator: "+", value: entry.position }]);
  setText(phase.text, TEXT.name, nameOf(entry));
  return entry;
}

export const DIRECTIVES = {
  CCW(phase, scan) {
    phase.align(DOUBLEWORD);
    phase.orZeros(8, () => {
      putTerms(phase.text, TERMS.command, [scan.simple(0xff)]);
      scan.expect(",", "a comma and the data address");
      putTerms(phase.text, TERMS.dataAddress, scan.compound(LARGEST_VALUE));
      scan.expect(",", "a comma and the flags");
      putTerms(phase.text, TERMS.ccwFlags, [scan.simple(0xff)]);
      scan.expect(",", "a comma and the count");
      putTerms(phase.text, TERMS.count, [scan.simple(0xffff)]);
      scan.finish();
    });
  },
  CNOP(phase, scan) {
    phase.refuseName("CNOP");
    const start = scan.at;
    const byte = scan.decimal("the byte");
    scan.expect(",", "a comma and the boundary");
    const word = scan.decimal("the boundary");
    scan.finish();
    if ((word !== 4 && word !== 8) || byte >= word || byte % 2 !== 0) {
      throw new Flag("S", "CNOP takes 0,4 or 2,4 or 0,8 or 2,8 or 4,8 or 6,8", { at: start, width: scan.at - start });
    }
    setNumber(phase.text, TEXT.alignment, (byte << 3) | (word - 1));
    setNumber(phase.text, TEXT.cnopByte, byte);
    setNumber(phase.text, TEXT.cnopWord, word);
    phase.align(1);
    phase.moveTo(phase.location + ((byte - phase.location) & (word - 1)));
  },
  DC(phase, scan) {
    const constant = readConstant(scan);
    if (constant.bytes) phase.text.set(constant.bytes, TEXT.constant.offset);
    else {
      phase.text[1] = DIRECTIVE_CODES["DC A"];
      putTerms(phase.text, TERMS.address, scan.compound(LARGEST_VALUE));
      if (scan.next === ",") throw scan.later("more than one constant in a statement");
      scan.expect(")", "a closing parenthesis");
      scan.finish();
    }
    setNumber(phase.text, TEXT.duplication, constant.duplication);
    place(phase, constant);
  },
  DROP(phase, scan) {
    phase.refuseName("DROP");
    putTerms(phase.text, TERMS.register, [scan.simple(15)]);
    if (scan.next === ",") throw scan.later("a DROP of several registers");
    scan.finish();
  },
  DS(phase, scan) {
    const storage = readStorage(scan);
    setNumber(phase.text, TEXT.reserved, storage.length * storage.duplication);
    place(phase, storage);
  },
  EJECT(phase, scan) {
    phase.refuseName("EJECT");
    if (scan.next !== " ") phase.flag(scan.flag("EJECT takes no operand, and no remarks"));
  },
  END(phase, scan) {
    phase.refuseName("END");
    phase.hasEnded = true;
    const translate = (): void => {
      putTerms(phase.text, TERMS.expression, scan.compound(LARGEST_VALUE));
      scan.finish();
    };
    if (scan.next !== " " && !goOnAfter(phase, translate)) phase.text.fill(BLANK, 2);
  },
  ENTRY(phase, scan) {
    linkageSymbol(phase, scan, "ENTRY", phase.entries === MOST_ENTRIES).isEntry = true;
    phase.entries++;
  },
  EQU(phase, scan) {
    const { value, length, relocation } = valueNow(phase, scan);
    if (phase.name === undefined) throw new Flag("L", "EQU needs a valid name");
    phase.defineName(length, value, relocation);
  },
  EXTRN(phase, scan) {
    const entry = linkageSymbol(phase, scan, "EXTRN", phase.externals === MOST_EXTERNALS);
    if (entry.isDefined) throw new Flag("M", `${nameOf(entry)} is already defined`);
    Object.assign(entry, { isDefined: true, relocation: OWN_SECTION + ++phase.externals });
  },
  ICTL(phase, scan) {
    phase.refuseName("ICTL");
    if (phase.statements > 0) throw new Flag("B", "ICTL must be the first statement");
    const start = scan.at;
    let column = phase.usualBegin;
    goOnAfter(phase, () => {
      const given = scan.decimal("the column");
      scan.finish();
      if (given === 25 || (given === 1 && !phase.needsColumn25)) column = given;
      else
        throw new Flag(
          "S",
          `statements can begin in column ${phase.needsColumn25 ? "25 on a 1442" : "1 or 25"}, so ${column} is taken`,
          { at: start },
        );
    });
    phase.begin = column;
    setNumber(phase.text, TEXT.number, column);
  },
  ORG(phase, scan) {
    phase.refuseName("ORG");
    const { value, relocation } = valueNow(phase, scan);
    if (relocation !== OWN_SECTION) throw new Flag("A", "ORG needs an address in this program");
    phase.moveTo(value);
  },
  SPACE(phase, scan) {
    phase.refuseName("SPACE");
    const lines = scan.next === " " ? 1 : scan.decimal("the number of lines");
    scan.finish();
    setNumber(phase.text, TEXT.number, Math.min(lines, 0x3fff));
  },
  START(phase, scan) {
    if (phase.hasStarted || !phase.isInPrologue)
      throw new Flag("B", "START must come once, before the program's other statements");
    phase.hasStarted = true;
    let origin = 0;
    goOnAfter(phase, () => {
      const given =
        scan.next === " " ? 0 : (scan.selfDefining(HIGHEST_ADDRESS) ?? scan.fail("START takes a self-defining value"));
      scan.finish();
      origin = given;
    });
    phase.moveTo(roundUp(origin, 8));
    phase.defineName(1);
    setNumber(phase.text, TEXT.alignment, DOUBLEWORD);
    setNumber(phase.text, TEXT.origin, phase.location);
    setText(phase.text, TEXT.name, phase.name ?? "");
  },
  USING(phase, scan) {
    phase.refuseName("USING");
    putTerms(phase.text, TERMS.expression, scan.compound(LARGEST_VALUE));
    scan.expect(",", "a comma and the base register");
    putTerms(phase.text, TERMS.register, [scan.simple(15)]);
    if (scan.next === ",") throw scan.later("a USING of several registers");
    scan.finish();
  },
} satisfies Record<string, Directive>;
