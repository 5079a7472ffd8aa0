import { ABSOLUTE, BASE_RANGE } from "../../base-registers.js";
import type { Directive, WrittenValue } from "../../full/dialect.js";
import { flawIn, type Value } from "../../full/evaluate.js";
import type { Converter, Nominal } from "../../full/first/constant-types.js";
import { ccw } from "../../full/first/directives/data.js";
import { end, ltorg, org } from "../../full/first/directives/location.js";
import { punch, repro } from "../../full/first/directives/printing.js";
import { com } from "../../full/first/directives/sections.js";
import { COMMON_DIRECTIVES, unnamed } from "../../full/operations.js";
import type { Assembly } from "../../full/second/assembly.js";
import { DIRECTIVES, type RecordHandler } from "../../full/second/directives.js";
import { Flaw } from "../../macro/faults.js";
import { inAscii } from "./terms.js";

/** The code of character and zoned constants. */
export interface Mode {
  isAscii: boolean;
}

function setMode(mode: Mode, isAscii: boolean): Directive {
  return (translation) => {
    translation.refuseLabel();
    mode.isAscii = isAscii;
    translation.literals.mode = isAscii ? "ASCII" : "";
  };
}

/** The core's directive, with the name taken away. The name then gets the location that the directive leaves. */
function namedAfterwards(directive: Directive): Directive {
  return (translation, scanner) => {
    try {
      unnamed(directive)(translation, scanner);
    } finally {
      translation.defineLabel(1, "U");
    }
  };
}

const pool: Directive = (translation, scanner) => {
  if (translation.currentSection().kind === "control") ltorg(translation, scanner);
  else
    throw new Flaw("literal-misused", "LTORG cannot be in a DSECT or in common", {
      at: translation.statement.operationAt,
    });
};

export function os4Directives(mode: Mode): Record<string, Directive> {
  return {
    ...COMMON_DIRECTIVES,
    ...{ ASCII: setMode(mode, true), EBCDIC: setMode(mode, false), CCW: ccw, COM: com, PUNCH: punch, REPRO: repro },
    ...{ END: namedAfterwards(end), ORG: namedAfterwards(org), LTORG: pool },
  };
}

/** Converts in the current mode, and flags whatever a length cuts off. */
export function os4Value(
  { letter, text, modifiers, flag }: WrittenValue,
  usual: Converter,
  { isAscii }: Mode,
): Nominal | undefined {
  const value = usual(text, modifiers);
  if (!value) return undefined;
  const whole = "CXB".includes(letter) ? usual(text, { ...modifiers, bits: undefined }) : undefined;
  if (
    whole &&
    whole.bits > value.bits &&
    (letter === "C" || whole.bytes.subarray(0, -value.bytes.length).some(Boolean))
  )
    flag("truncated", `'${text}' is cut to fit its length`);
  if (!isAscii || !"CZ".includes(letter)) return value;
  const last = value.bytes.length - 1;
  return {
    ...value,
    bytes:
      letter === "C" ? inAscii(value.bytes) : value.bytes.map((byte, at) => (at < last ? 0x30 | (byte & 15) : byte)),
  };
}

/** Register 0 is taken to hold zero, whatever the USING says. */
export const os4Using: RecordHandler = (assembly, assembled) => {
  DIRECTIVES.using?.(assembly, assembled);
  const reader = assembled.record.operands();
  const { section } = assembly.evaluator.evaluate(reader);
  if (assembly.evaluator.evaluate(reader).value !== 0) return;
  assembly.bases.use(0, section, 0);
  for (let value = BASE_RANGE; reader.hasMore; value += BASE_RANGE)
    assembly.bases.use(assembly.evaluator.evaluate(reader).value, section, value);
};

/** Appendix E.2.7: without R0$=YES, register 0 covers no address, and covers a number only if a USING names it. */
export function refuseRegister0(assembly: Assembly, address: Value, halfword: number): void {
  if (halfword >= BASE_RANGE || (address.section === ABSOLUTE && assembly.bases.isInUse(0))) return;
  const hint =
    address.section === ABSOLUTE
      ? `write ${address.value}(0,0), or add // PARAM R0$=YES`
      : "add // PARAM R0$=YES, or use a base register";
  assembly.flag(flawIn(address, "not-addressable", "no base register but register 0 covers this address", hint));
}
