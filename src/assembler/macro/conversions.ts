import { upperCase } from "./fields.js";
import type { Frame } from "./frame.js";
import { isSymbol, selfDefiningValue } from "./operands.js";
import type { Value } from "./scope.js";

/** A number loses its sign on becoming characters. */
export function toText(value: Value): string {
  return typeof value === "string" ? value : String(Math.abs(value));
}

/** The value of a variable symbol as an arithmetic term. */
export function toNumber(value: Value, frame: Frame, at: number): number {
  if (typeof value === "number") return value;
  const number = selfDefiningValue(value) ?? (frame.assembly.rules.extensions ? laterValue(value, frame) : undefined);
  if (number !== undefined) return number;
  const message =
    value === "" ? "an omitted operand is used as a number" : `${value} is used as a number, but is not one`;
  const hint = "to compare characters, put both sides in quotes; T' is 'N' for an operand that is a number";
  frame.fault("not-a-number", message, { at, subject: value, hint });
  return 0;
}

/** Later assemblers also take a null string, and an absolute symbol that is already defined. */
function laterValue(text: string, frame: Frame): number | undefined {
  if (text === "") return 0;
  return isSymbol(text) ? frame.assembly.host.symbol(upperCase(text))?.value : undefined;
}

/** The value of a variable symbol that stands alone in a condition. */
export function toTruth(value: Value, frame: Frame, at: number): number {
  if (frame.assembly.rules.extensions || typeof value === "number") return Number(toNumber(value, frame, at) !== 0);
  if (value === "0" || value === "1") return Number(value);
  frame.fault("not-a-truth-value", `'${value}' is used as a condition, but is neither 0 nor 1`, { at, subject: value });
  return 0;
}

/** Arithmetic is done in a fullword. */
export function toFullword(result: number, frame: Frame, at: number): number {
  if ((result | 0) === result) return result | 0;
  frame.fault("overflow", "the result does not fit in a fullword", { at });
  return 0;
}
