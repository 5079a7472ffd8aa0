import type { Cpu } from "../cpu.js";
import { BYTES_IN_STORAGE, RING_SIZE } from "../history.js";
import { ADDRESS_MASK } from "../storage.js";
import { canBranch, canFallThrough, isBranch, writeDecision } from "./branch-templates.js";
import { READY } from "./lazy-code.js";
import type { Plan } from "./plan.js";
import { following, type Site } from "./site.js";
import { TEMPLATES } from "./templates.js";
import { type Conditions, type Value, Writer } from "./writer.js";

/** The text of a region's function, which takes the number of an entry. */
export class RegionSource {
  readonly out: Writer;
  private readonly labels: ReadonlySet<number>;
  private readonly keepsInstructions: boolean;
  /** The entry whose loop is being written. */
  private entry = 0;
  /** Instructions that the current block has counted, and not yet begun. */
  private ahead = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly plan: Plan,
    conditions: Conditions,
  ) {
    this.keepsInstructions = cpu.history?.detail === "instructions";
    this.out = new Writer(cpu, conditions, this.keepsInstructions);
    this.labels = new Set([...plan.entries, ...[...plan.jumps.values()].flat()]);
  }

  text(): string {
    const { out, plan, cpu } = this;
    for (const index of plan.sites.keys()) this.write(index);
    const rings = [
      ...(cpu.history ? [["g", "branchRing"]] : []),
      ...(this.keepsInstructions ? [["h", "instructionRing"]] : []),
    ];
    const locals = [
      ...[...out.read].map((r) => `r${r}=registers[${r}]`),
      ...rings.map(([name, ring]) => `${name}=${ring}.newest|0`),
    ];
    const saves = [
      ...[...out.changed].map((r) => `registers[${r}]=r${r};`),
      ...rings.map(([name, ring]) => `${ring}.newest=${name};`),
    ].join("");
    return `function region(entry){
const fetchEnd=cpu.window.fetchEnd|0,storeEnd=Math.min(cpu.window.storeEnd,storage.reached)|0,codeEnd=code.end|0;
const key=cpu.key|0,mask=cpu.programMask<<24;
entry|=0;let n=cpu.remaining|0,k=${READY},x=cpu.conditionCode|0,y=0,p=0,q=0,a=0,b=0,t=0,u=0,e=0,next=0,last=0${locals.map((each) => `,${each}`).join("")};
cpu.conditionCode=-1;
try{leave:for(;;)switch(entry){
${out.lines.join("\n")}
}}}catch(thrown){${saves}interrupted(last,n,codeOf(k,x,y));throw thrown}
${saves}cpu.remaining=n;cpu.conditionCode=codeOf(k,x,y);cpu.address=next;
if(last!==0){cpu.instructionAddress=last&${ADDRESS_MASK};cpu.lengthCode=last>>24&3}}`;
  }

  private write(index: number): void {
    const { out, plan } = this;
    const site = plan.sites[index];
    const { address } = site;
    if (this.labels.has(address)) this.label(index);
    if (this.ahead === 0) this.count(index);
    const undo = this.keepsInstructions ? `h=h-1&${RING_SIZE - 1};` : "";
    out.decline = `{n=n+${this.ahead--}|0;${undo}next=${address};last=0;break leave}`;
    out.note = `last=${lastWord(site, this.ahead)};`;
    out.leave = `{n=n+${this.ahead}|0;${this.exit(site, following(site))}}`;
    if (this.keepsInstructions) out.add(`instructions[h=h+1&${RING_SIZE - 1}]=${this.historyEntry(site)};`);
    if (isBranch(site)) this.branch(site);
    else TEMPLATES[site.definition.mnemonic](out, site);
    if (canFallThrough(site) && plan.sites[index + 1]?.address !== following(site)) {
      out.add(this.labels.has(following(site)) ? this.jump(following(site)) : this.exit(site, following(site)));
    }
  }

  /** An entry opens a block for each label that its loop has, and each label closes its own. */
  private label(index: number): void {
    const { out, plan } = this;
    const { address } = plan.sites[index];
    const number = plan.entries.indexOf(address);
    out.kind = this.keepsInstructions ? READY : undefined;
    if (number < 0) {
      out.add("}");
      return;
    }
    this.entry = address;
    const end = plan.entries[number + 1] ?? Infinity;
    const inner = [...this.labels].filter((label) => label > address && label < end).sort((a, b) => b - a);
    out.add(
      `${number > 0 ? "break}" : ""}case ${number}:at${address}:for(;;){${inner.map((label) => `at${label}:{`).join("")}`,
    );
  }

  /** A block is counted as a whole. The last instruction of a budget is left to the interpreter, which notes its place. */
  private count(first: number): void {
    const { sites } = this.plan;
    const continues = (at: number): boolean =>
      !canBranch(sites[at]) &&
      sites[at + 1]?.address === following(sites[at]) &&
      !this.labels.has(sites[at + 1].address);
    for (this.ahead = 1; this.ahead < LONGEST_BLOCK && continues(first + this.ahead - 1); ) this.ahead++;
    this.out.add(`if(n<=${this.ahead}){next=${sites[first].address};last=0;break leave}n=n-${this.ahead}|0;`);
  }

  private branch(site: Site): void {
    const { out } = this;
    const condition = writeDecision(out, site);
    if (!canBranch(site)) return;
    const record = this.cpu.history ? `branches[g=g+1&${RING_SIZE - 1}]=${this.historyEntry(site)};` : "";
    const known = (this.plan.jumps.get(site.address) ?? []).map((target) => `if(a===${target})${this.jump(target)}`);
    out.add(`if(${condition}){${record}${known.join("")}${this.exit(site, "a")}}`);
  }

  private jump(target: number): string {
    const number = this.plan.entries.indexOf(target);
    if (number < 0) return `break at${target};`;
    return target === this.entry ? `continue at${target};` : `{entry=${number};continue leave}`;
  }

  private exit(site: Site, target: Value): string {
    return `next=${target};last=${lastWord(site, 0)};break leave;`;
  }

  private historyEntry({ address }: Site): string {
    return `${BYTES_IN_STORAGE | address}${this.keepsInstructions ? "|x<<28|mask" : ""}`;
  }
}

/** A block may be no longer than this, for the count to fit in `lastWord`. */
export const LONGEST_BLOCK = 31;

/** In one number: the instruction's address, its length code, and how many more its block has counted. */
function lastWord({ address, length }: Site, ahead: number): number {
  return address | (length << 23) | (ahead << 26);
}

/** Leaves the CPU as the interpreter would have, had it met this interruption. */
export function interrupted(cpu: Cpu, last: number, remaining: number, code: number): void {
  cpu.instructionAddress = last & ADDRESS_MASK;
  cpu.lengthCode = (last >> 24) & 3;
  cpu.address = cpu.instructionAddress + 2 * cpu.lengthCode;
  cpu.remaining = remaining + (last >> 26);
  if (cpu.conditionCode < 0) cpu.conditionCode = code;
}
