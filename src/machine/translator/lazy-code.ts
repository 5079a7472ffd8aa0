import {
  compareLogical,
  compareSigned,
  differenceCode,
  logicalDifferenceCode,
  logicalSumCode,
  sumCode,
} from "../arithmetic/binary.js";

/**
 * Translated code keeps the condition code as a kind `k` and two operands `x` and `y`, and works it out only if it is
 * read. A branch that follows a known kind compares the operands directly.
 */
export const READY = 0;
export const SIGNED = 1;
export const LOGICAL = 2;
export const NONZERO = 3;
export const SUM = 4;
export const DIFFERENCE = 5;
export const LOGICAL_SUM = 6;
export const LOGICAL_DIFFERENCE = 7;

export function codeOf(kind: number, x: number, y: number): number {
  if (kind === READY) return x;
  if (kind === SIGNED) return compareSigned(x, y);
  if (kind === LOGICAL) return compareLogical(x, y);
  if (kind === NONZERO) return +(x !== 0);
  if (kind === SUM) return sumCode(x, y);
  if (kind === DIFFERENCE) return differenceCode(x, y);
  return kind === LOGICAL_SUM ? logicalSumCode(x, y) : logicalDifferenceCode(x, y);
}

/** By kind. The commonest are written out, since V8 inlines only so many calls in one function. */
const CODES = [
  "x",
  "(+(x<y)|+(x>y)<<1)",
  "(+(x>>>0<y>>>0)|+(x>>>0>y>>>0)<<1)",
  "+(x!==0)",
  "(((x^x+y)&(y^x+y))<0?3:+((x+y|0)<0)|+((x+y|0)>0)<<1)",
  "(((x^y)&(x^x-y))<0?3:+(x<y)|+(x>y)<<1)",
  "logicalSumCode(x,y)",
  "logicalDifferenceCode(x,y)",
];

export function codeExpression(kind: number | undefined): string {
  return kind === undefined ? "codeOf(k,x,y)" : CODES[kind];
}

/** By the bits of a branch mask for equal, low and high. */
const RELATIONS = ["", ">", "<", "!==", "===", ">=", "<="];

export function conditionExpression(kind: number | undefined, mask: number): string {
  const relation = RELATIONS[mask >> 1];
  if (relation && kind === SIGNED) return `x${relation}y`;
  if (relation && kind === LOGICAL) return `x>>>0${relation}y>>>0`;
  return `(${mask}&8>>${codeExpression(kind)})!==0`;
}
