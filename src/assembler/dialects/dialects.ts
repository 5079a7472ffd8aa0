import { Refusal } from "../../diagnostics/diagnostic.js";
import type { DialectName } from "../../media/dialect-names.js";
import { type ParmOption, parmOptions } from "../../media/parm.js";
import type { Dialect } from "../full/dialect.js";
import { balDialect } from "./9020/dialect.js";
import { assistDialect } from "./assist/dialect.js";
import { osDialect } from "./os/dialect.js";
import { os4Dialect } from "./os4/dialect.js";

const DIALECTS: Readonly<Partial<Record<DialectName, (options: readonly ParmOption[], parm: string) => Dialect>>> = {
  assist: assistDialect,
  os: osDialect,
  "9020": balDialect,
  os4: os4Dialect,
};

export function chooseDialect(name: DialectName, parm: string): Dialect {
  const make = DIALECTS[name];
  if (make) return make(parmOptions(parm), parm);
  throw new Refusal("unknown-dialect", `this release has no dialect ${name}`);
}
