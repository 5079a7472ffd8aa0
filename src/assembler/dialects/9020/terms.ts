import { TO_EBCDIC } from "../../../media/ebcdic.js";
import type { Language, WrittenValue } from "../../full/dialect.js";
import { flawIn } from "../../full/evaluate.js";
import type { Converter, Nominal } from "../../full/first/constant-types.js";
import type { Scanner } from "../../full/first/scanner.js";
import type { Translation } from "../../full/first/translation.js";
import { type ItemWriter, TOKEN } from "../../full/text/items.js";

const FLOATING = "ED";

/** What BAL's expressions have that others' lack, and the reverse. */
export function balTerm(translation: Translation, scanner: Scanner, out: ItemWriter): boolean {
  const at = scanner.at;
  const [next, before] = [scanner.peek(), scanner.text[at - 1]];
  const number = (value: number): boolean => {
    out.put(TOKEN.number);
    out.put(value, 4);
    return true;
  };
  if (next === "(") throw scanner.flaw("too-deep", "an expression cannot have parentheses");
  if (next === "*" && /[\w$*]/.test(scanner.peek(1)) && !/^\*\*[\w$]/.test(scanner.text.slice(at)))
    throw scanner.flaw("own-asterisk", "an operator must stand between * and the next term");
  if (/[-+]/.test(next) && /[-+*/]/.test(before)) throw scanner.flaw("syntax", "two operators stand together");
  if (scanner.text.startsWith("X''", at))
    throw scanner.flaw("own-empty-hexadecimal", "this hexadecimal value has no digits");
  if (/^\d{11}/.test(scanner.text.slice(at, at + 11))) throw scanner.flaw("invalid-symbol", "this number is too long");
  if (next === "'")
    return number([...scanner.quoted()].reduce((sum, each) => (sum << 8) | TO_EBCDIC[each.charCodeAt(0)], 0));
  if (!/[,)]/.test(next) || /[-+*/]/.test(before)) return false;
  translation.flag(scanner.flaw("own-void", "this operand is empty, and counts as zero"));
  return number(0);
}

/** Unsigned, and modulo 2 to the 32nd. */
export const BAL_ARITHMETIC: Language["arithmetic"] = {
  "*": Math.imul,
  "/": (left, right, place) => {
    if (right === 0) throw flawIn(place, "own-zero-divisor", "this divides by zero");
    return Math.floor((left >>> 0) / (right >>> 0));
  },
};

/** Converts as usual, and tells of everything that is lost. */
export function balValue({ letter, text, modifiers, flag }: WrittenValue, usual: Converter): Nominal | undefined {
  const isFloating = FLOATING.includes(letter);
  const exponent = "FHED".includes(letter) ? /[\d.]E([-+]?\d*)$/.exec(text)?.[1] : undefined;
  if (exponent !== undefined && !(/\d/.test(exponent) && +exponent >= -85 && +exponent <= 75)) {
    flag("own-exponent", "an exponent must be from -85 to 75");
    return usual("0", modifiers);
  }
  if (letter !== "C" && (text === "" || (isFloating && /^[-+]?\.?E/.test(text)))) {
    flag(text === "" ? "own-value-missing" : "own-no-fraction", "a number is missing here, and counts as zero");
    return usual("0", modifiers);
  }
  const value = usual(text, modifiers);
  if (!value) return undefined;
  const whole = "CXPZ".includes(letter) ? usual(text, { ...modifiers, bits: undefined }) : undefined;
  const { scale } = modifiers;
  if (
    whole &&
    whole.bits > value.bits &&
    (letter === "C" || value.fault || whole.bytes.subarray(0, -value.bytes.length).some(Boolean))
  )
    flag("own-truncation", `${text} is cut to fit its length`);
  else if (isFloating && value.fault === "too-large")
    flag("own-float-overflow", `${text} is too large for floating point`);
  else if (isFloating && value.fault === "too-small")
    flag("own-float-underflow", `${text} is too small for floating point`);
  else if (isFloating ? 4 * scale >= value.bits - 8 && scale > 0 : scale < -96 || scale > 159)
    flag("own-scaling", "this scale leaves no room for the value");
  else if ("FH".includes(letter) && scale === 0 && Number(text) % 1 !== 0)
    flag("own-fraction-lost", `with no scale, the fraction of ${text} is lost`);
  else if (scale < 0 && Number(text) % 2 ** -scale !== 0)
    flag("precision-lost", `the scale drops the low bits of ${text}`);
  else return value;
  return { ...value, fault: undefined };
}
