import { CONSTANT_TYPES } from "../../full/first/constant-types.js";
import { Flag } from "../flags.js";
import type { OperandScan } from "./scan.js";

const LONGEST_CONSTANT = 16;
const LONGEST_FIELD = 256;
const LARGEST_COUNT = 0xffff;

export interface BpsConstant {
  readonly type: string;
  readonly duplication: number;
  readonly length: number;
  /** The pattern of byte 4: the bits of the location counter that must be zero. */
  readonly alignment: number;
  /** Absent for type A, whose expression follows, and for DS. */
  readonly bytes?: Uint8Array;
}

/** The `dtLn` of DC and DS. */
function heading(scan: OperandScan, types: string): Omit<BpsConstant, "length"> & { length?: number } {
  const start = scan.at;
  if (scan.next === "(") throw scan.later("a duplication factor that is an expression");
  const [, factor = "1", letter = ""] = scan.match(/^(\d+)?([A-Z])/i) ?? scan.fail("the type is missing");
  const type = letter.toUpperCase();
  if (!types.includes(type))
    throw type in CONSTANT_TYPES ? scan.later(`type ${type} here`, start) : scan.flag(`${type} is not a type`, start);
  if (Number(factor) > LARGEST_COUNT) throw scan.flag(`a duplication factor may be ${LARGEST_COUNT} at most`, start);
  const length = scan.match(/^L/i) && scan.decimal("the length");
  if (length === 0) throw scan.flag("a length cannot be zero", start);
  return {
    type,
    duplication: Number(factor),
    length,
    alignment: length === undefined ? CONSTANT_TYPES[type].boundary - 1 : 0,
  };
}

export function readStorage(scan: OperandScan): BpsConstant {
  const start = scan.at;
  const { length, ...rest } = heading(scan, "CHFD");
  if (length !== undefined && rest.type !== "C") throw scan.later(`a length on DS type ${rest.type}`, start);
  if ((length ?? 0) > LONGEST_FIELD) throw scan.later(`a field of more than ${LONGEST_FIELD} bytes`, start);
  if (scan.next === "'" || scan.next === ",")
    throw scan.later(scan.next === "," ? "a second operand" : "a value on DS");
  scan.finish();
  const storage = { ...rest, length: length ?? CONSTANT_TYPES[rest.type].length };
  if (storage.length * storage.duplication > LARGEST_COUNT)
    throw scan.flag(`DS may reserve ${LARGEST_COUNT} bytes at most`, start);
  return storage;
}

/** For type A, the scan is left at the expression. */
export function readConstant(scan: OperandScan): BpsConstant {
  const start = scan.at;
  const { length, ...rest } = heading(scan, "CXFHEDA");
  const type = CONSTANT_TYPES[rest.type];
  const longest = Math.min(type.longest, LONGEST_CONSTANT);
  const tooLong = (): Flag =>
    type.longest > longest
      ? scan.later(`a constant of more than ${longest} bytes`, start)
      : scan.flag(`type ${rest.type} may be ${longest} bytes at most`, start);
  if ((length ?? 0) > longest) throw tooLong();
  if (!type.convert) {
    if (rest.duplication !== 1) throw scan.later("a duplication factor on an address constant", start);
    scan.expect("(", "a parenthesis");
    return { ...rest, length: length ?? type.length };
  }
  if (/[SE]/i.test(scan.next)) throw scan.later("a scale or exponent modifier");
  const [, written = ""] = scan.match(/^'((?:[^']|'')*)'/) ?? scan.fail("the value must be in quotes");
  if (scan.next === "," || (rest.type !== "C" && written.includes(",")))
    throw scan.later("more than one constant in a statement", start);
  const value = type.convert(
    written.replace(/''|&&/g, (pair) => pair[0]),
    { bits: length && 8 * length, scale: 0, exponent: 0 },
  );
  if (!value) throw scan.flag(`'${written}' is no value of type ${rest.type}, which takes ${type.expects}`, start);
  if (value.bytes.length > longest) throw tooLong();
  if (value.fault && "ED".includes(rest.type))
    throw new Flag("G", `${written} is outside the range of floating point`, { at: start, width: scan.at - start });
  if (value.fault === "too-large") throw scan.flag(`${written} does not fit in ${value.bytes.length} bytes`, start);
  scan.finish();
  return { ...rest, length: value.bytes.length, bytes: value.bytes };
}
