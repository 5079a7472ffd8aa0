import { hex } from "../../../media/bytes.js";
import { ABSOLUTE, BASE_RANGE } from "../../base-registers.js";
import type { Flaw } from "../../macro/faults.js";
import type { FaultName } from "../../statement.js";
import { COMPLEX, flawIn, inRange, type Value } from "../evaluate.js";
import type { Assembly } from "./assembly.js";

export function register(value: Value): number {
  return inRange(value, "a register", 0, 15, "invalid-register");
}

/** A number for a field of an instruction, which holds from 0 to `most`. A length's `most` is a power of two. */
export function fitted(assembly: Assembly, value: Value, what: string, most: number, fault: FaultName): number {
  const number = value.value;
  if ((number >= 0 && number <= most) || value.section !== ABSOLUTE || !assembly.dialect.language.cutsFields)
    return inRange(value, what, 0, most, fault);
  const cut = most % 2 === 0 ? ((number - 1) & (most - 1)) + 1 : number & most;
  assembly.flag(flawIn(value, "truncated", `${what} must be from 0 to ${most}, so ${number} is cut to ${cut}`));
  return cut;
}

export function registerField(assembly: Assembly, value: Value): number {
  return fitted(assembly, value, "a register", 15, "invalid-register");
}

/** An address as the halfword BDDD. With no `base` written, USING supplies one. */
export function baseAndDisplacement(assembly: Assembly, address: Value, base: Value | undefined): number {
  if (base) {
    if (address.section !== ABSOLUTE) {
      const hint = "leave the base register out, and USING will supply it; NAME(R) takes R as the index or length";
      throw flawIn(
        address,
        "absolute-required",
        "with a base register written, the displacement must be a number",
        hint,
      );
    }
    return (
      (registerField(assembly, base) << 12) |
      fitted(assembly, address, "a displacement", BASE_RANGE - 1, "displacement-range")
    );
  }
  if (address.section === COMPLEX) {
    throw flawIn(
      address,
      "complex-relocation",
      "this adds or subtracts addresses that do not pair off, so it is not an address",
    );
  }
  const resolved = assembly.bases.resolve(address.section, address.value);
  if (resolved < 0) throw unreachable(assembly, address);
  return resolved;
}

function unreachable({ bases, table }: Assembly, address: Value): Flaw {
  const flaw = (message: string, hint: string): Flaw => flawIn(address, "not-addressable", message, hint);
  const { section, value, leftmost } = address;
  if (section === ABSOLUTE)
    return flaw(
      `${value} is too ${value < 0 ? "low" : "high"} for a displacement, which is from 0 to 4095`,
      "put the number in storage, as with the literal =F'…'",
    );
  const what = leftmost ? leftmost.name : "this address";
  const { name, kind } = table.sections[section];
  const inUse = bases.inUse(section);
  if (kind === "external" || kind === "weak")
    return flaw(`${what} is in another program`, `load its address from =V(${name}) or =A(${name})`);
  if (inUse.length === 0) {
    const hint =
      leftmost?.isLiteral && bases.hasAny()
        ? "end each control section with LTORG, so that its literals stay in it"
        : `load a register with its address, and tell the assembler with USING ${name || "*"},register`;
    return flaw(`no USING covers ${what}, which is in ${name || "the unnamed section"}`, hint);
  }
  const nearest = inUse.reduce((best, each) =>
    Math.abs(value - each.value) < Math.abs(value - best.value) ? each : best,
  );
  const range = `${hex(nearest.value, 6)} to ${hex(nearest.value + BASE_RANGE - 1, 6)}`;
  const hint =
    value < nearest.value
      ? "the USING must name an address at or before it"
      : leftmost?.isLiteral
        ? "put an LTORG before the large areas"
        : "put large areas last, or add a second base register";
  return flaw(
    `${what} is at ${hex(value >>> 0, 6)}, and register ${nearest.register} reaches only from ${range}`,
    hint,
  );
}
