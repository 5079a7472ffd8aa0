import { DIALECT_NAMES, type DialectName } from "./dialect-names.js";

/** Splits at commas that are outside parentheses and quotes. */
export function splitOperands(text: string): string[] {
  const operands: string[] = [];
  let start = 0;
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "'") quoted = !quoted;
    else if (quoted) continue;
    else if (character === "(") depth++;
    else if (character === ")") depth--;
    else if (character === "," && depth === 0) {
      operands.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return text === "" ? [] : [...operands, text.slice(start)];
}

export interface ParmOption {
  /** In upper case. */
  readonly name: string;
  readonly value?: string;
}

/** The options of a PARM field, each written NAME, NAME=VALUE or NAME(VALUE). */
export function parmOptions(parm: string): ParmOption[] {
  return splitOperands(parm)
    .map((option) => option.trim())
    .filter((option) => option !== "")
    .map((option) => {
      const parts = /^([^=(]+)(?:=(.*)|\((.*)\))$/.exec(option);
      return parts ? { name: parts[1].toUpperCase(), value: parts[2] ?? parts[3] } : { name: option.toUpperCase() };
    });
}

/** Parts a PARM field into the dialect that it begins with, if it does, and the options that follow. */
export function dialectInParm(parm: string): { dialect?: DialectName; options: string } {
  const [first = "", ...options] = splitOperands(parm);
  const dialect = DIALECT_NAMES.find((name) => name === first.trim().toLowerCase());
  return { dialect, options: dialect ? options.join(",") : parm };
}
