import type { Cpu } from "../cpu.js";
import { operandAddress, step } from "../interpreter.js";
import { FIXED_POINT_OVERFLOW_MASK } from "../interruptions.js";
import { CodeMap } from "./code-map.js";
import { compile, type RegionFunction, type Watcher } from "./compile.js";
import { type Profile, planRegion } from "./plan.js";
import { LONGEST_BLOCK } from "./region-source.js";
import { following, type Site, siteAt } from "./site.js";
import type { Conditions } from "./writer.js";

interface Region {
  readonly run: RegionFunction;
  /** The instructions that it was made from, the subjects of EX among them. */
  readonly sources: readonly Site[];
  readonly entries: readonly number[];
  /** How many of its entries a later region has not taken over. */
  liveEntries: number;
}

/** How often the interpreter arrives at an address before it is translated. Each translation makes the next dearer. */
const HOT = 600;
const DEARER_BY = 60;
const WARM = 8;
/** V8 does not optimise a function much longer than this makes. */
const MOST_SITES = 160;
const MOST_TARGETS = 8;
const MOST_REGIONS = 2000;
/** A longer store into code is a program being loaded, not one that changes itself. */
const LONGEST_PATCH = 6;
const EX = 0x44;

/** Runs hot code as JavaScript, and the rest on the interpreter, noting what is hot and where its branches go. */
export class Translator implements Profile, Watcher {
  readonly code: CodeMap;
  isDisturbed = false;
  /** For each halfword, how often it was interpreted; or, if negative, the complement of an index into `doors`. */
  private readonly heat: Int32Array;
  private doors: { region: Region; entry: number }[] = [];
  private readonly regions = new Set<Region>();
  private readonly seen = new Map<number, number[]>();
  /** Instructions that the program changes. They stay with the interpreter. */
  private readonly patched = new Set<number>();
  private conditions: Conditions = { trapsOverflow: false, checksKeys: false };
  private threshold: number;

  /** With `isEager`, everything is translated when first met. */
  constructor(
    private readonly cpu: Cpu,
    private readonly isEager: boolean,
  ) {
    this.heat = new Int32Array((cpu.storage.size >> 1) + 1);
    this.code = new CodeMap(cpu.storage.size);
    this.threshold = isEager ? 0 : HOT;
    cpu.storage.codeWatcher = this;
  }

  /** Runs until the CPU's budget is spent or it must stop. */
  run(): void {
    const { cpu, heat } = this;
    const { size } = cpu.storage;
    let hasArrived = true;
    // At each end of a budget the interpreter strays through translated code. That is no reason to translate it again.
    let isStraying = true;
    while (cpu.remaining > 0 && cpu.stop === undefined) {
      const { address, remaining } = cpu;
      if (address & 1 || address >= size) {
        step(cpu);
        continue;
      }
      if (hasArrived && heat[address >> 1] >= this.threshold) this.translate(address);
      const count = heat[address >> 1];
      if (count < 0 && this.mayEnter(address)) {
        const { region, entry } = this.doors[~count];
        this.isDisturbed = false;
        region.run(entry);
        hasArrived = true;
        isStraying = cpu.remaining <= LONGEST_BLOCK;
        if (cpu.remaining !== remaining) continue;
      }
      const isTranslated = this.code.touches(address, 1);
      if (count >= 0 && !(isStraying && isTranslated)) heat[address >> 1] = Math.min(count + 1, this.threshold + 1);
      isStraying = isTranslated;
      if (cpu.storage.bytes[address] === EX && address + 4 <= size)
        this.noteTarget(address, subjectAddress(cpu, address));
      step(cpu);
      const hasBranched = cpu.address !== address + 2 * cpu.lengthCode;
      if (hasBranched) this.noteTarget(address, cpu.address);
      hasArrived = hasBranched || this.isEager || count >= this.threshold;
    }
  }

  willStore(address: number, length: number): void {
    if (!this.code.touches(address, length)) return;
    const isHit = (site: Site): boolean => site.address < address + length && address < following(site);
    for (const region of [...this.regions]) {
      const hit = region.sources.filter(isHit);
      if (hit.length === 0) continue;
      if (length <= LONGEST_PATCH && !this.isEager) for (const site of hit) this.patched.add(site.address);
      this.discard(region);
    }
    this.isDisturbed = true;
  }

  candidate(address: number): Site | undefined {
    const { cpu } = this;
    const site = siteAt(cpu, address);
    if (!site || this.patched.has(address)) return undefined;
    if (!this.isEager && this.heat[address >> 1] < WARM && !this.code.touches(address, 1)) return undefined;
    if (site.definition.mnemonic !== "EX") return site;
    const subject = this.targets(address).at(0) ?? subjectAddress(cpu, address);
    return { ...site, subject: this.patched.has(subject) ? undefined : siteAt(cpu, subject) };
  }

  targets(address: number): readonly number[] {
    return this.seen.get(address) ?? [];
  }

  private noteTarget(address: number, target: number): void {
    const known = this.seen.get(address);
    if (!known) this.seen.set(address, [target]);
    else if (!known.includes(target) && known.push(target) > MOST_TARGETS) known.shift();
  }

  /** The first time that the program turns on a check which the translated code lacks, all of it is made again. */
  private mayEnter(address: number): boolean {
    const { programMask, key, ascii, storage } = this.cpu;
    if (storage.observer || ascii || (key !== 0 && storage.hasFetchProtection)) return false;
    if (this.isReadyFor(programMask, key)) return true;
    for (const region of [...this.regions]) this.discard(region);
    this.heat[address >> 1] = this.threshold;
    return false;
  }

  private isReadyFor(programMask: number, key: number): boolean {
    const { trapsOverflow, checksKeys } = this.conditions;
    const traps = (programMask & FIXED_POINT_OVERFLOW_MASK) !== 0;
    if ((trapsOverflow || !traps) && (checksKeys || key === 0)) return true;
    this.conditions = { trapsOverflow: trapsOverflow || traps, checksKeys: checksKeys || key !== 0 };
    return false;
  }

  private translate(head: number): void {
    const { cpu, heat } = this;
    if (!this.isReadyFor(cpu.programMask, cpu.key) || this.doors.length > MOST_REGIONS * MOST_TARGETS) {
      for (const region of [...this.regions]) this.discard(region);
      this.doors = [];
    }
    const plan = cpu.storage.observer ? undefined : planRegion(head, this, MOST_SITES);
    if (!plan) {
      heat[head >> 1] = WARM;
      return;
    }
    const run = compile(cpu, plan, this.conditions, this);
    const sources = plan.sites.flatMap((site) => (site.subject ? [site, site.subject] : [site]));
    const region = { run, sources, entries: plan.entries, liveEntries: plan.entries.length };
    this.regions.add(region);
    for (const { address } of plan.sites) heat[address >> 1] = Math.min(heat[address >> 1], WARM);
    for (const [entry, address] of plan.entries.entries()) {
      const earlier = heat[address >> 1] < 0 ? this.doors[~heat[address >> 1]].region : undefined;
      heat[address >> 1] = ~(this.doors.push({ region, entry }) - 1);
      if (earlier && --earlier.liveEntries === 0) this.discard(earlier);
    }
    for (const { address, length } of sources) this.code.mark(address, length, true);
    if (!this.isEager) this.threshold += DEARER_BY;
  }

  private discard(region: Region): void {
    const { heat, code } = this;
    this.cpu.history?.settle();
    this.regions.delete(region);
    for (const address of region.entries)
      if (heat[address >> 1] < 0 && this.doors[~heat[address >> 1]].region === region) heat[address >> 1] = WARM;
    for (const { address, length } of region.sources) code.mark(address, length, false);
    // Regions may share instructions.
    for (const { sources } of this.regions) for (const { address, length } of sources) code.mark(address, length, true);
  }
}

function subjectAddress(cpu: Cpu, address: number): number {
  return operandAddress(cpu, address + 2, cpu.storage.bytes[address + 1] & 15);
}

let mayGenerateCode: boolean | undefined;

/** A host may forbid it, as Node does under --disallow-code-generation-from-strings. */
export function canGenerateCode(): boolean {
  try {
    mayGenerateCode ??= new Function("return true")();
  } catch {
    mayGenerateCode = false;
  }
  return mayGenerateCode === true;
}
