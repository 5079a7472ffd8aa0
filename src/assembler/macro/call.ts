import type { Statement } from "../statement.js";
import { suggestion, withFault } from "./faults.js";
import { upperCase } from "./fields.js";
import { type CallOperand, operandText } from "./model.js";
import { isSymbol } from "./operands.js";
import type { Keywords } from "./prototype.js";
import type { MacroRules } from "./rules.js";

export interface BoundCall {
  /** The call, with any faults in its operands. */
  readonly statement: Statement;
  /** The name field, then the positional operands. */
  readonly operands: string[];
  readonly keywords: string[];
}

/** Matches the operands of a call with the parameters of its macro. */
export function bindOperands(
  call: Statement,
  label: string,
  given: readonly CallOperand[],
  { names, defaults }: Keywords,
  rules: MacroRules,
): BoundCall {
  const operands = [label];
  const keywords = defaults.slice();
  const seen: boolean[] = [];
  let statement = call;
  const flag = (keyword: string, message: string, hint: string | undefined) => {
    const at = Math.max(call.text.lastIndexOf(`${keyword}=`), call.operandAt);
    const severity = rules.extensions ? "warning" : "error";
    const details = { at, subject: keyword, width: keyword.length, hint, severity } as const;
    statement = withFault(statement, "invalid-keyword", message, details);
  };
  for (const operand of given) {
    const { keyword = "", value } = operand;
    const slot = keyword === "" ? -1 : names.indexOf(upperCase(keyword));
    if (slot >= 0) {
      if (seen[slot]) flag(keyword, `${keyword}= is given twice`, "the last value is used");
      seen[slot] = true;
      keywords[slot] = value;
      continue;
    }
    if (keyword !== "" && isSymbol(keyword)) {
      const hint = suggestion(keyword, names) ?? "it is taken as a positional operand";
      flag(keyword, `${call.operation} has no keyword ${keyword}=`, hint);
    }
    operands.push(operandText(operand));
  }
  return { statement, operands, keywords };
}
