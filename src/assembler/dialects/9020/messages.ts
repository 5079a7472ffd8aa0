import type { Fault, Message } from "../../full/dialect.js";
import type { FaultName } from "../../statement.js";
import { unqualified } from "./names.js";

type Row = readonly [text: string, ...faults: FaultName[]];

// Appendix F. `#` stands for the number of the field, and `@` for the symbol.
const SERIOUS: readonly Row[] = [
  ["FIELD # HAS INVALID PUNCTUATION", "missing-delimiter", "syntax"],
  ["FIELD # HAS FOUND INVALID CHARACTER", "illegal-character", "invalid-term"],
  ["FIELD # HAS A SYMBOL OR NUMBER WHICH IS TOO LONG", "invalid-symbol"],
  ["FIELD # HAS AN EXPRESSION WHICH IS LONG OR COMPLEX", "too-deep"],
  ["@ IS AN UNDEFINED SYMBOL", "undefined-symbol"],
  ["FIELD # HAS AN INVALID USE OF *", "own-asterisk"],
  ["FIELD # IS INVALIDLY COMPLEX RELOCATABLE", "complex-relocation"],
  ["FIELD # HAS A RELOCATABLE SYMBOL WHICH IS MULTIPLIED OR DIVIDED", "relocatable-product"],
  ["FIELD # HAS TOO MANY ELEMENTS IN AN EXPRESSION", "too-many-terms"],
  ["@ IS A MULTI-DEFINED SYMBOL", "duplicate-symbol"],
  ["FIELD # HAS AN EXPRESSION INVALIDLY TERMINATED", "invalid-delimiter", "unexpected-end", "missing-operand"],
  ["FIELD # HAS A RELOCATABLE IN PLACE OF ABSOLUTE", "absolute-required"],
  ["FIELD # HAS AN ERROR IN LITERAL DEFINITION", "literal-misused"],
  ["FIELD # HAS A REGISTER EXPRESSION RELOCATABLE OR GREATER THAN 15", "invalid-register"],
  ["ADDRESS ON END CARD IN ERROR", "own-end-address"],
  ["FIELD # HAS AN INVALID EXPRESSION VALUE", "too-small", "invalid-cnop", "invalid-field", "label-required"],
  ["ADDRESS IN USING IS INVALID", "own-using-address"],
  ["FIELD # HAS AN INVALID REGISTER FOR USING", "own-using-register"],
  ["INVALID OP CODE - NOP GENERATED", "own-operation"],
  ["FIELD # HAS ADDRESS WHICH IS NOT COVERED BY A USING", "not-addressable"],
  ["FIELD # HAS ADDRESS FOR WHICH BOTH AN IMPLIED AND SPECIFIED REGISTER APPLY", "own-two-bases"],
  ["FIELD # HAS SYMBOL WHOSE IMPLIED LENGTH IS TOO LARGE", "own-implied-length"],
  ["@ SYMBOL CAUSED SYMBOL TABLE TO OVERFLOW", "own-symbols-full"],
  ["FIELD # HAS DIVISION WHICH RESULTED IN ZERO QUOTIENT", "own-zero-divisor"],
  ["RLD TABLE OVERFLOWED", "own-relocations-full"],
  ["@ HAS NOT BEEN PREVIOUSLY DEFINED", "not-yet-defined"],
  ["ERROR IN MODIFIER(S)", "invalid-modifier", "duplication", "constant-type"],
  ["ERROR IN VALUE LIST", "invalid-constant", "constant-too-long", "too-many-operands"],
  ["FIELD # ATTEMPT TO USE NON-ZERO VALUE FOR REGISTER ZERO", "own-register-zero"],
  ["FIELD # HAS A VALUE WHICH IS TOO LARGE", "too-large", "displacement-range", "length-range"],
  ["EXPONENT IS INVALID", "own-exponent"],
  ["FIELD # HAS ENTRY WHICH IS NOT IN PROGRAM OR COMMON", "entry-undefined"],
  ["FIELD # HAS EXPRESSION WITH INVALID RELOCATABILITY", "invalid-origin", "relocatable-required"],
  ["@ SYMBOL SHOULD NOT APPEAR IN NAME FIELD", "label-not-allowed"],
  ["CSECT TABLE HAS OVERFLOWED", "own-sections-full"],
  ["LITERAL TABLE HAS OVERFLOWED", "own-literals-full"],
  ["ENTRY TABLE HAS OVERFLOWED", "own-entries-full"],
  ["LOCATION COUNTER HAS EXCEEDED MAXIMUM", "location-overflow"],
  ["FIELD # HAS TWO CONSECUTIVE QUOTES AFTER SYMBOL X.", "own-empty-hexadecimal"],
  ["INVALID COMPOOL OR SEGMENT @", "own-compool"],
];

const POSSIBLE: readonly Row[] = [
  ["FIELD # HAS A VOID EXPRESSION", "own-void"],
  ["FIELD # HAS BEEN TRUNCATED", "immediate-range"],
  ["USE OF A PRIVILEGED OP CODE", "own-privileged"],
  ["PSEUDO-OP IS MISPLACED", "misplaced-start", "out-of-order"],
  ["HALF WORD ALIGNMENT HAS OCCURRED", "own-halfword"],
  ["DC SPECIFIED BUT NO VALUE LIST", "own-no-values"],
  ["FIELD # HAS UNUSED REGISTER SPECIFIED FOR DROP", "register-not-used"],
  ["NAME FIELD ON TITLE CARD INVALIDLY SPECIFIED", "own-title-name"],
  ["FIELD # HAS A NON-FLOATING POINT REGISTER SPECIFIED", "own-float-register"],
  ["FIELD # HAS A NON-EVEN REGISTER SPECIFIED", "odd-register"],
  ["FIELD # HAS ADDRESS WHICH MAY BE ERRONEOUSLY ALIGNED", "misaligned"],
  ["FIELD # USING REGISTER 0 AS A BASE", "own-base-zero"],
  ["TRUNCATION OF CONSTANT", "own-truncation"],
  ["INCOMPATIBLE SCALING", "own-scaling"],
  ["FRACTION HAS BEEN OMITTED IN FLOAT. PT. NUMBER", "own-no-fraction"],
  ["FLOATING POINT CONSTANT IS TOO LARGE", "own-float-overflow"],
  ["CONSTANT HAS BEEN ROUNDED AND TRUNCATED", "precision-lost"],
  ["@ IS A DUPLICATE DEFINED ENTRY POINT", "own-entry-again"],
  ["@ IS A DUPLICATE DEFINED EXTRN", "own-extrn-again"],
  ["START CARD MISSING", "own-start-missing"],
  ["DOUBLE WORD ALIGNMENT HAS OCCURRED", "own-doubleword"],
  ["FIELD # RESULTED IN A CONSTANT WHICH WAS TOO LARGE", "truncated"],
  ["ATTEMPT TO DEFINE A NEW CONTROL SECTION PREVIOUSLY DEFINED", "own-section-again"],
  ["NO DBG CARD GENERATED", "own-no-debug-card"],
  ["FIELD # HAS INVALID FORMAT SPECIFICATION", "own-debug-F"],
  ["FIELD # HAS AN INVALID LABEL", "own-debug-L"],
  ["FIELD # HAS AN INVALID INTEGER", "own-debug-N"],
  ["FIELD # HAS AN INVALID ADDRESS", "own-debug-A"],
  ["FIELD # HAS AN INVALID CONDITION SPECIFICATION", "own-debug-C"],
  ["FIELD # HAS AN ERROR IN REGISTER SPECIFICATION", "own-debug-R"],
  ["FRACTION PART LOST", "own-fraction-lost"],
  ["VALUE SPECIFICATION MISSING", "own-value-missing"],
  ["FLOATING POINT EXPONENT UNDERFLOW", "own-float-underflow"],
  ["FIELD # VALUE EXCEEDS 24 BITS. RESULT WILL BE TRUNCATED", "own-24-bits"],
];

/** Possible errors whose messages do not say so. */
const PLAIN: readonly Row[] = [
  ["@ NOT USED", "own-not-used"],
  ["END CARD SUPPLIED BY ASSEMBLER", "end-missing"],
];

const ROWS = [...SERIOUS, ...POSSIBLE, ...PLAIN];

export const POSSIBLE_ERROR = 4;
const SERIOUS_ERROR = 8;

/** The manual's messages have no numbers. The code is the place in these tables. */
export function balMessage({ name, subject }: Pick<Fault, "name" | "subject">): Message | undefined {
  if (name === "short-address-constant") return undefined;
  const index = Math.max(
    ROWS.findIndex((row) => row.includes(name, 1)),
    0,
  );
  const isPossible = index >= SERIOUS.length;
  const text =
    ROWS[index][0].replace("@", () => unqualified(subject)) +
    (POSSIBLE.includes(ROWS[index]) ? " - POSSIBLE ERROR" : "");
  return {
    code: `BAL${String(index + 1).padStart(2, "0")}`,
    text,
    severity: isPossible ? POSSIBLE_ERROR : SERIOUS_ERROR,
  };
}

/** The number of the operand in which an offset lies. */
export function fieldNumber(card: string, at: number): number {
  const operands = card.slice(0, at).replace(/^\S* +\S+ */, "");
  return operands.replace(/(?<![LST])'[^']*('|$)|\([^)]*(\)|$)/g, "").split(",").length;
}
