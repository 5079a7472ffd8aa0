import { canBranch, canFallThrough } from "./branch-templates.js";
import { following, type Site } from "./site.js";
import { canTranslate } from "./templates.js";

/** What the interpreter has seen of the program. */
export interface Profile {
  /** The instruction at an address, if it is worth translating. */
  candidate(address: number): Site | undefined;
  /** Where a branch has gone. */
  targets(address: number): readonly number[];
}

/**
 * The instructions of a region, in order of address, and its labels. An entry is a case of the region's switch; the code
 * from one entry to the next is a loop of its own, inside which jumps are plain `break` and `continue`.
 */
export interface Plan {
  readonly sites: readonly Site[];
  readonly entries: readonly number[];
  /** By the address of an instruction, the places in the region to which it jumps. */
  readonly jumps: ReadonlyMap<number, readonly number[]>;
}

export function planRegion(head: number, profile: Profile, mostSites: number): Plan | undefined {
  const found = new Map<number, Site>();
  const entries = new Set([head]);
  const reached = new Set([head]);
  for (const address of reached) {
    if (found.size >= mostSites || entries.size >= mostSites) break;
    const site = profile.candidate(address);
    if (!site?.definition.mnemonic) continue;
    if (canTranslate(site)) found.set(address, site);
    // The interpreter performs what has no template, and comes back after it.
    else entries.add(following(site));
    if (canFallThrough(site)) reached.add(following(site));
    if (canBranch(site)) for (const target of profile.targets(address)) reached.add(target);
  }
  if (!found.has(head)) return undefined;

  const sites = [...found.values()].sort((a, b) => a.address - b.address);
  const jumps = new Map<number, number[]>();
  for (const [index, site] of sites.entries()) {
    const targets = canBranch(site) ? profile.targets(site.address).filter((target) => found.has(target)) : [];
    // One instruction may begin inside another.
    const skips = found.has(following(site)) && sites[index + 1].address !== following(site);
    jumps.set(site.address, skips ? [...targets, following(site)] : targets);
    for (const target of targets) if (target <= site.address || site.length === 2) entries.add(target);
  }
  entries.add(sites[0].address);
  return {
    sites,
    jumps,
    entries: closed(
      [...entries].filter((entry) => found.has(entry)),
      jumps,
    ),
  };
}

/** A jump past an entry must go by the switch, which makes its target an entry too. */
function closed(given: readonly number[], jumps: Plan["jumps"]): number[] {
  const entries = [...given];
  for (const entry of entries) {
    for (const [from, targets] of jumps)
      for (const target of targets)
        if (from < entry && entry < target && !entries.includes(target)) entries.push(target);
  }
  return entries.sort((a, b) => a - b);
}
