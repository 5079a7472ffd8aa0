import { BRANCH_MASKS, type Instruction } from "../../isa/instructions.js";
import type { Directive, Language, Operation } from "./dialect.js";
import { drop, using } from "./first/directives/addressing.js";
import { dc, ds } from "./first/directives/data.js";
import { cnop, end, ltorg, org } from "./first/directives/location.js";
import { eject, keywords, space, title } from "./first/directives/printing.js";
import { csect, dsect, start } from "./first/directives/sections.js";
import { entry, equ, extrn } from "./first/directives/symbols.js";

export const PRINT_OPTIONS = ["ON", "OFF", "GEN", "NOGEN", "DATA", "NODATA"];

/** Those that every dialect has. */
export const COMMON_DIRECTIVES: Readonly<Record<string, Directive>> = {
  ...{ CNOP: cnop, CSECT: csect, DC: dc, DROP: drop, DS: ds, DSECT: dsect, EJECT: eject, END: end, ENTRY: entry },
  ...{ EQU: equ, EXTRN: extrn, LTORG: ltorg, ORG: org, SPACE: space, START: start, TITLE: title, USING: using },
  PRINT: keywords("print", PRINT_OPTIONS),
};

export const FOUR_OPERATORS: Language["operators"] = [
  ["+", "+", 1],
  ["-", "-", 1],
  ["*", "*", 2],
  ["/", "/", 2],
];

/** A dialect's table of operations. Each of `masks` is an extended mnemonic of BC and, with R appended, of BCR. */
export function operationTable(
  instructions: readonly Instruction[],
  directives: Readonly<Record<string, Directive>>,
  masks = BRANCH_MASKS,
): Map<string, Operation> {
  const table = new Map<string, Operation>(Object.entries(directives));
  for (const instruction of instructions) {
    const { mnemonic } = instruction;
    table.set(mnemonic, { instruction });
    if (mnemonic !== "BC" && mnemonic !== "BCR") continue;
    for (const [name, mask] of Object.entries(masks)) table.set(name + mnemonic.slice(2), { instruction, mask });
  }
  return table;
}

/** The directive, as if its statement had no name. */
export function unnamed(directive: Directive): Directive {
  return (translation, scanner) => {
    const { statement } = translation;
    translation.statement = { ...statement, label: "" };
    try {
      directive(translation, scanner);
    } finally {
      translation.statement = statement;
    }
  };
}
