import { nearest } from "../../diagnostics/suggest.js";
import { splitOperands } from "../../media/parm.js";
import { type ControlStatement, controlError } from "./statements.js";

/** A statement's operands, after substitution and any overriding. */
export interface Operands {
  readonly statement: ControlStatement;
  readonly positional: readonly string[];
  readonly keywords: ReadonlyMap<string, string>;
}

const SYNONYMS: Readonly<Record<string, string>> = { DSNAME: "DSN", VOLUME: "VOL" };

export function readOperands(statement: ControlStatement): Operands {
  const positional: string[] = [];
  const keywords = new Map<string, string>();
  const bare = statement.operands.replace(/'[^']*'/g, "");
  if (statement.operation !== "JOB" && bare.split("(").length !== bare.split(")").length) {
    throw controlError(statement, "jcl-syntax", "the parentheses do not balance", {
      hint: "a blank ends the operands, so there may be none among them",
    });
  }
  for (const operand of splitOperands(statement.operands)) {
    const [, written, value] = /^([A-Z@#$][A-Z0-9@#$.]*)=(.*)$/.exec(operand) ?? [];
    if (written === undefined) positional.push(operand);
    else if (!keywords.has(written) || statement.operation === "JOB") keywords.set(SYNONYMS[written] ?? written, value);
    else throw controlError(statement, "jcl-syntax", `${written} is given twice`, { word: written });
  }
  return { statement, positional, keywords };
}

export function checkKeywords({ statement, keywords }: Operands, known: readonly string[]): void {
  for (const keyword of keywords.keys()) {
    if (known.includes(keyword)) continue;
    const meant = nearest(keyword, known);
    throw controlError(statement, "unknown-keyword", `${statement.operation} has no keyword ${keyword}`, {
      word: keyword,
      hint: meant && `did you mean ${meant}?`,
    });
  }
}

/** The entries of `(A,B)`; a value without parentheses is a list of one. */
export function listOf(value = ""): string[] {
  return /^\(.*\)$/.test(value) ? splitOperands(value.slice(1, -1)) : value === "" ? [] : [value];
}

export function unquoted(value: string): string {
  return /^'.*'$/.test(value) ? value.slice(1, -1).replaceAll("''", "'") : value;
}

/** A symbol that has no value is left as it stands: in a DSN it names a temporary data set. */
export function substituted(statement: ControlStatement, symbols: ReadonlyMap<string, string>): ControlStatement {
  const operands = statement.operands.replace(/&&|&([A-Z@#$][A-Z0-9@#$]*)\.?/g, (whole, name?: string) =>
    name === undefined ? whole : (symbols.get(name) ?? whole),
  );
  if (operands.length <= LONGEST_OPERANDS) return { ...statement, operands };
  throw controlError(statement, "jcl-syntax", `the operands come to more than ${LONGEST_OPERANDS} characters`);
}

const LONGEST_OPERANDS = 32_760;
