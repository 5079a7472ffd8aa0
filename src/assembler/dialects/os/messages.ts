import type { Fault, Message } from "../../full/dialect.js";
import type { FaultName } from "../../statement.js";

/** Numbered as the High Level Assembler numbers them. The last letter gives the severity. */
const TABLE: readonly (readonly [code: string, text: string, ...faults: FaultName[]])[] = [
  ["003E", "Undeclared variable symbol", "undeclared-symbol"],
  ["012S", "Generated statement is too long", "generated-too-long"],
  ["013S", "ACTR counter exceeded", "branch-limit", "statement-limit", "nesting-limit"],
  ["017W", "Undefined or duplicate keyword parameter", "invalid-keyword"],
  ["025I", "Input record out of sequence", "out-of-sequence"],
  ["028E", "Invalid displacement", "displacement-range"],
  ["029E", "Incorrect register specification", "invalid-register", "odd-register"],
  ["030E", "Invalid literal usage", "literal-misused"],
  ["031E", "Invalid immediate or mask field", "immediate-range"],
  ["032E", "Relocatable value found when absolute value required", "absolute-required", "relocatable-product"],
  ["033I", "Storage alignment unfavorable", "misaligned"],
  ["034E", "Operand beyond active USING range", "not-addressable"],
  ["035S", "Invalid delimiter", "invalid-delimiter", "missing-delimiter", "illegal-character"],
  ["037E", "Illegal self-defining value", "invalid-term"],
  ["038S", "Operand value falls outside of current section", "invalid-origin"],
  ["039S", "Location counter error", "location-overflow"],
  ["040S", "Missing operand", "missing-operand"],
  ["043E", "Previously defined symbol", "duplicate-symbol"],
  ["044E", "Undefined symbol", "undefined-symbol"],
  ["045E", "Register not previously used", "register-not-used"],
  ["048E", "ENTRY error", "entry-undefined"],
  ["050E", "Illegal name field", "label-not-allowed"],
  ["057E", "Undefined operation code", "unknown-operation", "later-instruction", "macro-not-found"],
  ["060S", "COPY code not found", "member-not-found"],
  ["062E", "Illegal operand format", "invalid-field", "invalid-constant", "relocatable-required"],
  ["065E", "Unknown type", "constant-type"],
  ["066W", "Short relocatable address constant", "short-address-constant"],
  ["067S", "Illegal duplication factor", "duplication"],
  ["068S", "Length error", "length-range", "constant-too-long"],
  ["070E", "Scale or exponent modifier error", "invalid-modifier"],
  ["072E", "Data item too large", "truncated"],
  ["074E", "Illegal syntax in expression", "syntax", "unexpected-end"],
  ["075E", "Value out of range", "too-large", "too-small", "overflow"],
  ["078E", "Expression complexly relocatable", "complex-relocation"],
  ["079E", "Illegal PUSH-POP", "stack-misused"],
  ["080E", "Statement is unresolvable", "not-yet-defined"],
  ["092E", "Substring expression out of range", "substring-range"],
  ["102E", "Arithmetic term is not self-defining term", "not-a-number", "not-a-truth-value"],
  ["140W", "END record missing", "end-missing"],
  [
    "144E",
    "Begin-to-continue columns not blank",
    "continuation-not-blank",
    "continuation-missing",
    "too-many-continuations",
  ],
  ["147E", "Invalid symbol", "invalid-symbol"],
  ["153S", "START statement illegal - CSECT already begun", "misplaced-start"],
  ["159S", "Operand must be absolute, proper multiples of 2 or 4", "invalid-cnop"],
  ["161S", "Invalid ICTL or ISEQ", "invalid-card-format"],
  ["167E", "Required name missing", "label-required"],
  ["168C", "Undefined sequence symbol", "undefined-sequence-symbol", "sequence-symbol-not-found"],
];
const SEVERITIES: Readonly<Record<string, number>> = { I: 0, W: 4, E: 8, S: 12, C: 16 };

export function osMessage({
  name,
  subject,
  severity,
}: Pick<Fault, "name" | "subject" | "severity">): Message | undefined {
  if (name === "precision-lost") return undefined;
  if (name === "mnote") return { code: "ASMA254I", text: "*** MNOTE ***", severity: severity ?? 0 };
  const [code, text] = TABLE.find((row) => row.includes(name, 2)) ?? [
    "074E",
    `Illegal statement: ${name.replaceAll("-", " ")}`,
  ];
  return { code: `ASMA${code}`, text: subject ? `${text} - ${subject}` : text, severity: SEVERITIES[code[3]] };
}
