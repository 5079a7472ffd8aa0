import type { Fault, Message } from "../../full/dialect.js";
import type { FaultName } from "../../statement.js";

export const FATAL = 16;
const DIAGNOSTIC = 8;
export const ACADEMIC = 4;

/** Table 14-1: each flag's level, its name there, and the faults that get it. Any other fault is an E. */
const FLAGS: Readonly<Record<string, readonly [severity: number, text: string, ...faults: FaultName[]]>> = {
  A: [DIAGNOSTIC, "EXPRESSION NOT RELOCATABLE", "relocatable-required", "invalid-origin"],
  B: [FATAL, "ESID OVERFLOW", "own-esid-overflow"],
  C: [DIAGNOSTIC, "COVERING ERROR", "not-addressable"],
  D: [DIAGNOSTIC, "DUPLICATION ERROR", "duplicate-symbol"],
  E: [DIAGNOSTIC, "EXPRESSION ERROR"],
  F: [FATAL, "STORAGE OVERFLOW", "own-storage-overflow"],
  G: [DIAGNOSTIC, "STATEMENT TOO LARGE", "generated-too-long"],
  H: [DIAGNOSTIC, "BOUNDARY ALIGNMENT", "misaligned"],
  I: [DIAGNOSTIC, "OPERATION CODE ERROR", "unknown-operation"],
  K: [DIAGNOSTIC, "SYSPOOL OVERFLOW", "own-syspool-overflow"],
  L: [DIAGNOSTIC, "LOCATION COUNTER", "location-overflow"],
  M: [ACADEMIC, "CONDITIONAL ASSEMBLY ERROR", "own-unpaired"],
  N: [ACADEMIC, "NAME FIELD ERROR", "own-name", "label-not-allowed", "label-required"],
  R: [ACADEMIC, "RELOCATION INFORMATION DROPPED", "relocatable-product"],
  S: [ACADEMIC, "STATEMENT OUT OF SEQUENCE", "misplaced-start", "out-of-order", "out-of-sequence", "end-missing"],
  T: [ACADEMIC, "TRUNCATION", "truncated", "precision-lost", "string-too-long"],
  U: [DIAGNOSTIC, "UNDEFINED SYMBOL", "undefined-symbol", "not-yet-defined", "entry-undefined", "undeclared-symbol"],
  W: [ACADEMIC, "SYMBOL TO A CHARACTER STRING", "own-symbol-as-string"],
  X: [DIAGNOSTIC, "CONTINUATION ERROR", "continuation-missing", "continuation-not-blank"],
  Z: [DIAGNOSTIC, "TOO MANY NESTED DO OR PROC DIRECTIVES", "nesting-limit"],
};

/** The assembler has no flag for these. */
const PASSED: readonly FaultName[] = [
  "odd-register",
  "register-not-used",
  "short-address-constant",
  "undefined-sequence-symbol",
];

export function os4Flag(
  { name, subject }: Pick<Fault, "name" | "subject">,
  checksAlignment: boolean,
): Message | undefined {
  if (name === "mnote") return { code: subject, text: "PNOTE", severity: subject === "*" ? 0 : DIAGNOSTIC };
  if (PASSED.includes(name) || (name === "misaligned" && !checksAlignment)) return undefined;
  const code = Object.keys(FLAGS).find((flag) => FLAGS[flag].includes(name, 2)) ?? "E";
  return { code, severity: FLAGS[code][0], text: FLAGS[code][1] };
}
