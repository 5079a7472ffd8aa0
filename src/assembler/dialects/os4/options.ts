import { splitOperands } from "../../../media/parm.js";

export interface Os4Options {
  /** LST's letters. */
  readonly lists: string;
  /** OUT's letters. */
  readonly outputs: string;
  readonly source?: { readonly program: string; readonly file: string };
  /** Absent after LIN=(N). */
  readonly procs?: { readonly file: string; readonly groups: readonly number[] };
  /** The level and the update, two digits each. */
  readonly version: string;
  readonly isFor9400: boolean;
  readonly allowsRegister0: boolean;
  /** What is wrong with the operands. */
  readonly errors: readonly string[];
}

export const SYSTEM_FILES = { source: "SYSRES", procs: "PROC$" };
const NAME = "[A-Z$#@][A-Z0-9$#@]{0,7}";
const RESERVED_FILES = ["OBJFIL", "SCR1", "SCR2", "SCR3"];

const letters = (allowed: string): RegExp => new RegExp(`^(?:[${allowed}]|\\([${allowed}](?:,[${allowed}])*\\))$`);

/** Each operand's form, and how a message describes it. */
const FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  IN: [new RegExp(`^(${NAME})(?:/(${NAME}))?$`), "program/file"],
  LIN: [
    new RegExp(`^(?:\\(N\\)|(${NAME}(?:\\.${NAME})*)?\\((\\d+(?:,\\d+){0,9})\\))$`),
    "(N), or a file and up to ten group numbers, as in PROCS(1,2)",
  ],
  LST: [letters("BCHNOPW"), "one or more of (B,C,H,N,O,P,W)"],
  OUT: [letters("LNTP"), "one or more of (L,N,T,P)"],
  VER: [/^(\d\d?)(?:\/(\d\d?))?$/, "level/update, each from 0 to 99"],
  CDE: [/^(?:94|\(94\))$/, "94"],
  R0$: [/^YES$/, "YES"],
};

/** The operands of the PARAM statements, as appendix E has them. */
export function os4Options(operands: string): Os4Options {
  const errors: string[] = [];
  const given = new Map<string, RegExpExecArray>();
  for (const operand of splitOperands(operands.toUpperCase()).filter((each) => each !== "" && each !== "OS4")) {
    const [name, value = ""] = operand.split(/=(.*)/);
    const form = Object.hasOwn(FORMS, name) ? FORMS[name] : undefined;
    const match = form?.[0].exec(value);
    if (!match)
      errors.push(form ? `${name}= takes ${form[1]}` : `${name} is not one of ${Object.keys(FORMS).join(", ")}`);
    else if (name === "LIN" && RESERVED_FILES.includes(match[1])) errors.push(`${match[1]} cannot be a proc library`);
    else given.set(name, match);
  }
  const [, program, file = SYSTEM_FILES.source] = given.get("IN") ?? [];
  const [library, procFile = SYSTEM_FILES.procs, groups = "1"] = given.get("LIN") ?? [];
  const [, level = "", update = ""] = given.get("VER") ?? [];
  return {
    lists: given.get("LST")?.[0] ?? "O",
    outputs: given.get("OUT")?.[0] ?? "",
    source: program === undefined ? undefined : { program, file },
    procs: library === "(N)" ? undefined : { file: procFile, groups: groups.split(",").map(Number) },
    version: level.padStart(2, "0") + update.padStart(2, "0"),
    isFor9400: given.has("CDE"),
    allowsRegister0: given.has("R0$"),
    errors,
  };
}
