import type { Operations } from "../repertoire.js";
import { BRANCHES } from "./branches.js";
import { BYTES } from "./bytes.js";
import { CHARACTERS } from "./characters.js";
import { CONTROL } from "./control.js";
import { DECIMAL } from "./decimal.js";
import { EDITING } from "./editing.js";
import { EXTENDED_FLOAT } from "./extended-float.js";
import { FIXED_POINT } from "./fixed-point.js";
import { FLOATING_POINT } from "./floating-point.js";
import { LONG_FIELDS } from "./long-fields.js";
import { SHIFTS } from "./shifts.js";

/** The meaning of every System/360 and System/370 instruction. */
export const STANDARD_OPERATIONS: Operations = {
  ...FIXED_POINT,
  ...SHIFTS,
  ...BRANCHES,
  ...BYTES,
  ...CHARACTERS,
  ...LONG_FIELDS,
  ...DECIMAL,
  ...EDITING,
  ...FLOATING_POINT,
  ...EXTENDED_FLOAT,
  ...CONTROL,
};
