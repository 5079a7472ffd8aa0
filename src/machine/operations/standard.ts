import type { Operations } from "../repertoire.js";
import { CONTROL } from "./control.js";

/** The meaning of every System/360 and System/370 instruction. */
export const STANDARD_OPERATIONS: Operations = { ...CONTROL };
