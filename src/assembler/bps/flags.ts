import type { Diagnostic } from "../../diagnostics/diagnostic.js";

/** Figure 7, and the flags that only Phase II sets. */
export const FLAGS: Readonly<Record<string, string>> = {
  A: "the expression is not simply relocatable",
  B: "START, EXTRN, ENTRY or ICTL is out of order",
  C: "the location counter has passed 65,535",
  E: "there are more than 14 EXTRNs or 100 ENTRYs",
  F: "the operands are wrongly written, or a self-defining value is too large",
  G: "a floating-point constant is out of range",
  I: "no base register reaches the address",
  J: "the symbol table is full",
  K: "the RLD table is full",
  L: "the name field is wrong",
  M: "the symbol is defined more than once",
  N: "the statement is not used",
  O: "the operation code is invalid",
  R: "the expression is not absolute",
  S: "an operand breaks a rule of its instruction",
  T: "a value is too large",
  U: "a symbol is undefined",
  V: "a symbol in ORG or EQU is not previously defined",
  W: "the unused flag bits of the CCW are not zero",
  X: "the symbol is already an ENTRY",
  Y: "the expression is negative",
  Z: "column 72 is not blank",
};

/** The statement is assembled as written in spite of these. */
const HARMLESS = "SWXZ";
export const LATER_DIALECT = "later assemblers have it: run with --dialect os, or PARM='OS'";

/** Thrown, or noted, for a statement that is to be flagged. `at` is an offset on its card. */
export class Flag {
  constructor(
    readonly letter: string,
    readonly message = FLAGS[letter] ?? "the flag has no meaning",
    readonly details: { at?: number; width?: number; hint?: string } = {},
  ) {}
}

/** `isUsed` is false if the statement was left out, or its operands made zeros. */
export function describeFlag(
  { letter, message, details }: Flag,
  { file, line, card }: Pick<Diagnostic, "file" | "line" | "card">,
  isUsed: boolean,
): Diagnostic {
  const { at = -1, width, hint } = details;
  const severity = letter === "X" || (isUsed && HARMLESS.includes(letter)) ? "warning" : "error";
  return {
    file,
    line,
    card,
    column: at + 1,
    width,
    severity,
    code: letter,
    message: `flag ${letter}: ${message}`,
    hint,
  };
}
