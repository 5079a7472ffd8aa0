import { roundUp } from "../../../../media/bytes.js";
import { Flaw } from "../../../macro/faults.js";
import type { Directive } from "../../dialect.js";
import { ITEM, type ItemWriter } from "../../text/items.js";
import { type Constant, type ConstantUse, readConstant } from "../constants.js";
import type { Scanner } from "../scanner.js";
import type { Translation } from "../translation.js";

const CCW_OPERANDS = ["the data address", "the flags", "the count"];

/** The operands of DC or DS, laid out from `origin`. Returns the first of them, and the bytes that all take. */
export function readConstants(
  translation: Translation,
  scanner: Scanner,
  out: ItemWriter,
  use: ConstantUse,
  origin: number,
): { first: Constant; length: number } {
  const first = readConstant(translation, scanner, out, use);
  const start = 8 * roundUp(origin, first.boundary || 1);
  let end = start + first.bits;
  for (let count = 2; scanner.accept(","); count++) {
    const most = translation.language.mostConstants;
    if (count > most) throw scanner.flaw("too-many-operands", `a statement may have ${most} constants at most`);
    const { boundary, bits, offsetAt } = readConstant(translation, scanner, out, use);
    end = roundUp(end, 8 * boundary || 1);
    out.patch(offsetAt, end - start, 4);
    end += bits;
  }
  scanner.finish();
  return { first, length: Math.ceil((end - start) / 8) };
}

function data(use: "constant" | "storage"): Directive {
  return (translation, scanner) => {
    const { operands, record } = translation;
    record.type = use;
    try {
      const { first, length } = readConstants(
        translation,
        scanner,
        operands,
        use,
        translation.currentSection().location,
      );
      if (use === "storage") operands.length = 0;
      translation.occupy(length, first.boundary || 1);
      translation.defineLabel(first.length, first.type, first.scale);
    } catch (error) {
      // One faulty constant should not also make every use of its name an error.
      if (error instanceof Flaw) translation.defineLabel(1, "U");
      throw error;
    }
  };
}

export const dc = data("constant");
export const ds = data("storage");

export const ccw: Directive = (translation, scanner) => {
  translation.record.type = "ccw";
  translation.occupy(8, 8);
  translation.defineLabel(8, "W");
  translation.expressions.expression(scanner, translation.operands);
  for (const what of CCW_OPERANDS) {
    scanner.comma(what);
    translation.expressions.expression(scanner, translation.operands);
  }
  scanner.finish();
};

/** A word that the loader fills with the length of all the pseudo-registers. It is a constant of type J. */
export const cxd: Directive = (translation) => {
  const { operands, record } = translation;
  record.type = "constant";
  translation.occupy(4, 4);
  translation.defineLabel(4, "A");
  for (const [value, size] of [
    [ITEM.constant, 1],
    ["J".charCodeAt(0), 1],
    [1, 4],
    [0, 4],
    [1, 2],
    [ITEM.address, 1],
    [32, 1],
  ])
    operands.put(value, size);
  operands.number(0);
};
