import type { Fault, Message } from "../../full/dialect.js";
import type { FaultName } from "../../statement.js";

/** ASSIST's numbers and texts, in its own spelling, each with the faults that it covers. */
const TABLE: readonly (readonly [number: number, text: string, ...faults: FaultName[]])[] = [
  [0, "W-ALIGNMENT ERROR-IMPROPER BOUNDARY", "misaligned"],
  [1, "W-ENTRY ERROR-CONFLICT OR UNDEFINED", "entry-undefined"],
  [2, "W-EXTERNAL NAME ERROR OR CONFLICT", "external-conflict"],
  [3, "W-REGISTER NOT USED", "register-not-used"],
  [4, "W-ODD REGISTER USED-EVEN REQUIRED", "odd-register"],
  [5, "W-END CARD MISSING-SUPPLIED", "end-missing"],
  [100, "ADDRESSIBILITY ERROR", "not-addressable"],
  [101, "CONSTANT TOO LONG", "constant-too-long"],
  [102, "ILLEGAL CONSTANT TYPE", "constant-type"],
  [103, "CONTINUATION CARD COLS. 1-15 NONBLANK", "continuation-not-blank", "continuation-missing"],
  [104, "MORE THAN 2 CONTINUATION CARDS", "too-many-continuations"],
  [105, "COMPLEX RELOCATABILITY ILLEGAL", "complex-relocation"],
  [106, "TOO MANY OPERANDS IN DC", "too-many-operands"],
  [107, "MAY NOT RESUME SECTION CODING", "section-resumed"],
  [108, "ILLEGAL DUPLICATION FACTOR", "duplication"],
  [
    109,
    "EXPRESSION TOO LARGE",
    "too-large",
    "invalid-register",
    "displacement-range",
    "immediate-range",
    "length-range",
    "location-overflow",
  ],
  [110, "EXPRESSION TOO SMALL", "too-small"],
  [111, "INVALID CNOP OPERAND(S)", "invalid-cnop"],
  [112, "LABEL NOT ALLOWED", "label-not-allowed"],
  [113, "ORG VALUE IN WRONG SECTION OR TOO LOW", "invalid-origin"],
  [114, "INVALID CONSTANT", "invalid-constant"],
  [115, "INVALID DELIMITER", "invalid-delimiter"],
  [116, "INVALID FIELD", "invalid-field", "invalid-modifier"],
  [117, "INVALID SYMBOL", "invalid-symbol"],
  [118, "INVALID OP-CODE", "unknown-operation", "later-instruction"],
  [119, "PREVIOUSLY DEFINED SYMBOL", "duplicate-symbol"],
  [120, "ABSOLUTE EXPRESSION REQUIRED", "absolute-required"],
  [121, "MISSING DELIMITER", "missing-delimiter"],
  [122, "FEATURE NOT CURRENTLY IMPLEMENTED", "not-implemented", "attribute-not-supported"],
  [123, "MISSING OPERAND", "missing-operand"],
  [124, "LABEL REQUIRED", "label-required"],
  [126, "RELOCATABLE EXPRESSION REQUIRED", "relocatable-required"],
  [127, "INVALID SELF-DEFINING TERM", "invalid-term"],
  [128, "ILLEGAL START CARD", "misplaced-start"],
  [129, "ILLEGAL USE OF LITERAL", "literal-misused"],
  [130, "UNDEFINED SYMBOL", "undefined-symbol", "not-yet-defined", "undeclared-symbol"],
  [131, "UNRESOLVED EXTERNAL REFERENCE", "unresolved-external"],
  [132, "ILLEGAL CHARACTER", "illegal-character"],
  [133, "TOO MANY PARENTHESIS LEVELS", "too-deep"],
  [134, "RELOCATABLE VALUE USED WITH * OR /", "relocatable-product"],
  [135, "SYNTAX", "syntax"],
  [136, "TOO MANY TERMS IN EXPRESSION", "too-many-terms"],
  [137, "UNEXPECTED END OF EXPRESSION", "unexpected-end"],
  [202, "STATEMENT OUT OF ORDER", "out-of-order", "mend-missing"],
  [203, "SET SYMBOL DIMENSION ERROR", "invalid-dimension"],
  [204, "INVALID NBR OF SUBSCRIPTS", "subscript-count"],
  [206, "MISSING QUOTES IN CHAR EXPR", "quotes-missing"],
  [207, "ILLEGAL OR DUP MACRO NAME", "invalid-macro-name"],
  [208, "OPRND NOT COMPATIBLE WITH OPRTR", "wrong-type"],
  [209, "UNDFND OR DUP KEYWORD", "invalid-keyword"],
  [210, "MNEST LIMIT EXCEEDED", "nesting-limit"],
  [211, "ILLEGAL ATTRIBUTE USE", "invalid-attribute"],
  [212, "GENERATED STMT TOO LONG", "generated-too-long"],
  [217, "STMT NOT PROCESSED: PREVIOUS ERROR", "not-processed"],
  [220, "UNDEFINED SEQUENCE SYMBOL IN STATEMENT", "undefined-sequence-symbol"],
  [221, "ACTR COUNTER EXCEEDED", "branch-limit"],
  [222, "INVALID SYM PAR OR SET SYMBL SUBSCRIPT", "subscript-range"],
  [223, "SUBSTRING EXPRESSION OUT OF RANGE", "substring-range"],
  [224, "INVALID CONVERSION, CHAR TO ARITH", "not-a-number"],
  [225, "INVALID CONVERSION, ARITH TO BOOLEAN", "not-a-truth-value"],
  [227, "ILLEGAL ATTRIBUTE LIST", "attribute-unknown"],
  [228, "&SYSLIST SUBSCRIPT OUT OF RANGE", "syslist-range"],
  [230, "INTERNAL CHAR BUFFER EXCEEDED", "string-too-long"],
  [231, "MSTMG LIMIT EXCEEDED", "statement-limit"],
  [232, "ZERO DIVIDE OR FIXED POINT OVERFLOW", "overflow"],
  [241, "SEQUENCE SYMBOL NOT FOUND", "sequence-symbol-not-found"],
  [242, "BACKWARDS AIF/AGO ILLEGAL", "backward-branch"],
  [288, "MACRO COULD NOT BE FOUND", "macro-not-found"],
  [289, "UNABLE TO OPEN MACRO LIBRARY: OPTION CANCELED", "library-missing"],
];

const FIRST_ERROR = 100;
/** From here on they arise as macros run. They are not counted, and the program is still executed. */
export const FIRST_MACRO_TIME = 217;
const UNNOTICED: readonly FaultName[] = ["truncated", "precision-lost", "short-address-constant"];

export function assistMessage({
  name,
  subject,
  severity,
}: Pick<Fault, "name" | "subject" | "severity">): Message | undefined {
  if (UNNOTICED.includes(name)) return undefined;
  if (name === "mnote")
    return {
      code: "AS",
      text: `${severity ?? "*"},${subject}`,
      severity: severity ? 4 : 0,
    };
  const [number, text] = TABLE.find((row) => row.includes(name, 2)) ?? [135, "SYNTAX"];
  return {
    code: `AS${String(number).padStart(3, "0")}`,
    text,
    severity: number < FIRST_ERROR || number >= FIRST_MACRO_TIME ? 4 : 8,
  };
}
