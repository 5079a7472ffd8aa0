import { instructionLength } from "../../isa/instructions.js";
import { BLANK, decode, TO_EBCDIC } from "../../media/ebcdic.js";
import { type Field, field, getNumber, setNumber } from "../../media/layout.js";

// The intermediate text of the Basic Assembler's Program Logic Manual: Figure 5, and Phase I, section 5.

export const TEXT_LENGTH = 24;
export const TAPE_RECORD_LENGTH = 104;

export const ID_CODES = {
  A: "machine instruction",
  B: "assembler instruction",
  C: "comment",
  J: "machine instruction with an error",
  K: "assembler instruction with an error",
  L: "error: not assembled",
  M: "error: operands assembled as zeros",
  9: "stale: the text on this card is not that of its statement",
} as const;
export type IdCode = `${keyof typeof ID_CODES}`;

export const DIRECTIVE_CODES = {
  ...{ DS: 0xe0, DC: 0xe1, "DC A": 0xe2, CNOP: 0xe3, CCW: 0xe4, EQU: 0xe5, USING: 0xe6, SPACE: 0xe7 },
  ...{ ORG: 0xe8, EXTRN: 0xe9, ENTRY: 0xea, EJECT: 0xeb, DROP: 0xec, ICTL: 0xed, START: 0xee, END: 0xef },
};
export type DirectiveName = keyof typeof DIRECTIVE_CODES;
const DIRECTIVE_NAMES = Object.keys(DIRECTIVE_CODES) as DirectiveName[];

/** A field that holds terms. A simple field of two bytes has no room for an operator. */
export interface TermField extends Field {
  readonly terms: 1 | 3;
}

function terms(name: string, first: number, last: number, count: 1 | 3 = 1): TermField {
  return { ...field(name, first, last, "bytes"), terms: count };
}

export const TEXT = {
  id: field("ID code", 1, 1, "text"),
  operation: field("operation", 2, 2, "hex"),
  zeros: field("bytes of zeros", 3, 3, "number"),
  length: field("length", 3, 3, "number"),
  alignment: field("boundary alignment", 4, 4, "hex"),
  number: field("operand", 3, 4, "number"),
  duplication: field("duplication factor", 5, 6, "number"),
  reserved: field("bytes reserved", 5, 6, "number"),
  cnopByte: field("b", 5, 6, "number"),
  cnopWord: field("w", 7, 8, "number"),
  origin: field("assembled address", 5, 8, "hex"),
  constant: field("constant", 7, 22, "bytes"),
  name: field("actual symbol", 9, 14, "text"),
};

export const TERMS = {
  R1: terms("R1", 5, 6),
  R2: terms("R2", 3, 4),
  R3: terms("R3", 3, 4),
  X2: terms("X2", 3, 4),
  I: terms("I", 3, 4),
  I2: terms("I2", 3, 6),
  L: terms("L", 3, 4),
  L1: terms("L1", 5, 6),
  L2: terms("L2", 3, 4),
  D1: terms("D1", 7, 12, 3),
  B1: terms("B1", 13, 14),
  D2: terms("D2", 7, 12, 3),
  B2: terms("B2", 13, 14),
  secondD2: terms("D2", 15, 20, 3),
  secondB2: terms("B2", 21, 22),
  expression: terms("expression", 5, 16, 3),
  register: terms("register", 17, 20),
  symbol: terms("symbol", 5, 8),
  address: terms("address", 9, 20, 3),
  command: terms("command code", 3, 4),
  dataAddress: terms("data address", 5, 16, 3),
  count: terms("count", 17, 20),
  ccwFlags: terms("flags", 21, 22),
};

export interface Term {
  /** P: `value` is a position in the symbol table. */
  readonly isSymbol: boolean;
  readonly operator: "+" | "-" | "*";
  readonly value: number;
}

const OPERATOR_BITS = ["+", "+", "-", "*"] as const;

/** Where each term of a field lies. */
export function termPlaces(where: TermField): Field[] {
  const length = where.length / where.terms;
  return Array.from({ length: where.terms }, (_, index) => ({
    ...where,
    offset: where.offset + index * length,
    length,
  }));
}

function valueBits(where: TermField): number {
  return (8 * where.length) / where.terms - (where.length === 2 ? 2 : 4);
}

export function putTerms(text: Uint8Array, where: TermField, list: readonly Term[]): void {
  const places = termPlaces(where);
  for (const [index, { isSymbol, operator, value }] of list.entries()) {
    const bits = 8 * places[index].length;
    const operatorBits = where.length === 2 ? 0 : OPERATOR_BITS.indexOf(operator) << (bits - 4);
    setNumber(text, places[index], (+isSymbol << (bits - 1)) | operatorBits | value);
  }
}

/** The L bit is X'40', so that columns left blank read as no term. */
export function getTerms(text: Uint8Array, where: TermField): Term[] {
  const places = termPlaces(where).filter(({ offset }) => (text[offset] & BLANK) === 0);
  return places.map((place) => ({
    isSymbol: text[place.offset] >= 0x80,
    operator: where.length === 2 ? "+" : OPERATOR_BITS[(text[place.offset] >> 4) & 3],
    value: getNumber(text, place) % 2 ** valueBits(where),
  }));
}

export function idOf(text: Uint8Array): IdCode | undefined {
  const id = decode(text, 0, 1);
  return Object.hasOwn(ID_CODES, id) ? (id as IdCode) : undefined;
}

export function setId(text: Uint8Array, id: IdCode): void {
  text[0] = TO_EBCDIC[id.charCodeAt(0)];
}

/** The directives' codes are those that no System/360 instruction has. */
export function directiveOf(text: Uint8Array): DirectiveName | undefined {
  return DIRECTIVE_NAMES[text[1] - DIRECTIVE_CODES.DS];
}

/** The bytes, counted from 1, that may hold flags. Bytes 21 and 22 do only if the operands leave them free. */
export function flagBytes(text: Uint8Array): number[] {
  const directive = directiveOf(text);
  const isTaken =
    !"LMC".includes(idOf(text) ?? "L") &&
    (directive === "CCW" ||
      (directive === "DC" && getNumber(text, TEXT.length) > 14) ||
      (!directive && instructionLength(text[1]) === 6 && (text[20] & BLANK) === 0));
  return isTaken ? [23, 24] : [21, 22, 23, 24];
}

export function flagsOf(text: Uint8Array): string[] {
  return flagBytes(text)
    .map((byte) => decode(text, byte - 1, byte))
    .filter((flag) => /[A-Z]/.test(flag));
}
