import { BRANCHES } from "../operations/branches.js";
import { ADDRESS_MASK } from "../storage.js";
import { codeExpression, conditionExpression } from "./lazy-code.js";
import { following, type Site } from "./site.js";
import type { Writer } from "./writer.js";

const ALWAYS = "true";

export function isBranch({ definition }: Site): boolean {
  return definition.mnemonic in BRANCHES;
}

export function canBranch(site: Site): boolean {
  const { definition, r1, r2, length } = site;
  return isBranch(site) && !(length === 2 && r2 === 0) && !(/^BCR?$/.test(definition.mnemonic) && r1 === 0);
}

export function canFallThrough(site: Site): boolean {
  const { mnemonic } = site.definition;
  return !canBranch(site) || !(/^BA/.test(mnemonic) || (/^BCR?$/.test(mnemonic) && site.r1 === 15));
}

/** Puts the target in `a`, does whatever else the branch does, and gives the condition on which it is taken. */
export function writeDecision(out: Writer, site: Site): string {
  const { definition, r1, r2, length } = site;
  if (canBranch(site)) out.add(`a=${length === 2 ? `${out.register(r2)}&${ADDRESS_MASK}` : out.addressOf(site)};`);
  switch (definition.mnemonic.replace(/R$/, "")) {
    case "BC":
      return r1 === 15 ? ALWAYS : conditionExpression(out.kind, r1);
    case "BCT":
      out.set(r1, `${out.register(r1)}-1|0`);
      return `${out.register(r1)}!==0`;
    case "BAL":
      out.set(r1, `${(length << 29) | following(site)}|${codeExpression(out.kind)}<<28|mask`);
      return ALWAYS;
    case "BAS":
      out.set(r1, following(site));
      return ALWAYS;
    default:
      out.add(`t=${out.register(r2 | 1)};`);
      out.set(r1, `${out.register(r1)}+${out.register(r2)}|0`);
      return `${out.register(r1)}${definition.mnemonic === "BXH" ? ">" : "<="}t`;
  }
}
