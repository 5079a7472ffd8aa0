import { FROM_EBCDIC, TO_EBCDIC } from "../../media/ebcdic.js";
import { upperCase } from "./fields.js";
import { selfDefiningValue } from "./operands.js";

type Binary<Operand> = (left: Operand, right: Operand) => number;

/** Each is given the sign of the comparison. */
export const RELATIONS: Readonly<Record<string, (order: number) => boolean>> = {
  EQ: (order) => order === 0,
  NE: (order) => order !== 0,
  LT: (order) => order < 0,
  LE: (order) => order <= 0,
  GT: (order) => order > 0,
  GE: (order) => order >= 0,
};

export const ARITHMETIC: Readonly<Record<string, Binary<number>>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => Math.trunc(left / right),
  AND: (left, right) => left & right,
  OR: (left, right) => left | right,
  XOR: (left, right) => left ^ right,
  SLA: (left, right) => left * 2 ** (right & 63),
  SLL: (left, right) => ((right & 63) > 31 ? 0 : left << right),
  SRA: (left, right) => left >> Math.min(right & 63, 31),
  SRL: (left, right) => ((right & 63) > 31 ? 0 : (left >>> right) | 0),
};

/** Written between two strings, or as a function of both. */
export const SEARCHES: Readonly<Record<string, Binary<string>>> = {
  INDEX: (text, wanted) => (wanted === "" ? 0 : text.indexOf(wanted) + 1),
  FIND(text, wanted) {
    const characters = new Set(wanted);
    return [...text].findIndex((character) => characters.has(character)) + 1;
  },
};

export type BuiltInFunction =
  | { readonly from: "text"; readonly to: "text"; apply(text: string): string }
  | { readonly from: "text"; readonly to: "number"; apply(text: string): number }
  | { readonly from: "number"; readonly to: "text"; apply(number: number): string };

const textToText = (apply: (text: string) => string): BuiltInFunction => ({ from: "text", to: "text", apply });
const textToNumber = (apply: (text: string) => number): BuiltInFunction => ({ from: "text", to: "number", apply });
const numberToText = (apply: (number: number) => string): BuiltInFunction => ({ from: "number", to: "text", apply });

function digits(number: number, radix: number, count: number): string {
  return (number >>> 0).toString(radix).toUpperCase().padStart(count, "0");
}

/** The functions of later assemblers that take one operand. */
export const FUNCTIONS: Readonly<Record<string, BuiltInFunction>> = {
  UPPER: textToText(upperCase),
  LOWER: textToText((text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())),
  DOUBLE: textToText((text) => text.replace(/['&]/g, "$&$&")),
  DEQUOTE: textToText((text) => text.replace(/^'|'$/g, "")),
  C2X: textToText((text) => Array.from(text, (one) => digits(TO_EBCDIC[one.charCodeAt(0)], 16, 2)).join("")),
  SIGNED: numberToText(String),
  BYTE: numberToText((number) => String.fromCharCode(FROM_EBCDIC[number & 0xff])),
  A2B: numberToText((number) => digits(number, 2, 32)),
  A2X: numberToText((number) => digits(number, 16, 8)),
  ISBIN: textToNumber((text) => Number(/^[01]{1,32}$/.test(text))),
  ISDEC: textToNumber((text) => Number(/^\d+$/.test(text) && selfDefiningValue(text) !== undefined)),
  ISHEX: textToNumber((text) => Number(/^[\dA-F]{1,8}$/i.test(text))),
};
