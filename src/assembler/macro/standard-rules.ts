import type { MacroRules } from "./rules.js";

/** Assembler XF, with what the High Level Assembler added. */
export const XF_MACROS: MacroRules = {
  symbolLength: 63,
  attributes: "DIKLNOST",
  extensions: true,
  backwardBranches: true,
  library: "automatic",
  listsModels: true,
  branches: 4096,
  stringLength: 4064,
};

/** The limits are the defaults of the options MACTR, MNEST and MSTMG. */
export const ASSIST_MACROS: MacroRules = {
  symbolLength: 8,
  attributes: "KNT",
  extensions: false,
  backwardBranches: false,
  library: "named",
  listsModels: true,
  branches: 200,
  nesting: 15,
  statements: 4000,
  stringLength: 255,
  plainMnoteSeverity: 1,
};
