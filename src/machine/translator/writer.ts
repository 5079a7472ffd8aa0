import type { Cpu } from "../cpu.js";
import { ADDRESS_MASK, BLOCK_SHIFT } from "../storage.js";
import { BYTES_PER_PROBE } from "./code-map.js";
import { codeExpression, READY } from "./lazy-code.js";
import type { Site } from "./site.js";

/** What the generated code must be ready for. */
export interface Conditions {
  readonly trapsOverflow: boolean;
  readonly checksKeys: boolean;
}

/** A number, or an expression that gives one. */
export type Value = number | string;

/**
 * Writes the JavaScript of one instruction after another. Only numbers from the program reach the text.
 *
 * The general registers are the locals r0 to r15; `a` and `b` hold operand addresses, `t` and `u` anything. An
 * instruction that meets anything unusual changes nothing and leaves the region, so that the interpreter performs it.
 */
export class Writer {
  readonly lines: string[] = [];
  readonly read = new Set<number>();
  readonly changed = new Set<number>();
  /** The typed functions that the code calls, as f0, f1 and so on. */
  readonly functions: unknown[] = [];
  /** How the condition code is held here, if that is known. */
  kind: number | undefined;
  /** The statement that gives the current instruction to the interpreter. */
  decline = "";
  /** The statement that says where the program is, should a call interrupt it. */
  note = "";
  /** The statement that leaves the region after the current instruction. */
  leave = "";

  /** With `isEager` the condition code is always ready in `x`, as ASSIST's trace needs it. */
  constructor(
    private readonly cpu: Cpu,
    readonly conditions: Conditions,
    private readonly isEager: boolean,
  ) {}

  add(line: string): void {
    this.lines.push(line);
  }

  register(number: number): string {
    this.read.add(number);
    return `r${number}`;
  }

  set(number: number, value: Value): void {
    this.changed.add(number);
    this.add(`${this.register(number)}=${value};`);
  }

  callee(target: unknown): string {
    if (!this.functions.includes(target)) this.functions.push(target);
    return `f${this.functions.indexOf(target)}`;
  }

  /** Call it before the registers in `x` and `y` change. */
  setCode(kind: number, x: Value, y: Value = 0): void {
    this.add(`x=(${x})|0;y=(${y})|0;${this.isEager ? `x=${codeExpression(kind)};` : `k=${kind};`}`);
    this.kind = this.isEager ? READY : kind;
  }

  declineIf(condition: string): void {
    this.add(`if(${condition})${this.decline}`);
  }

  addressOf({ operands, definition, r2 }: Site, which = 0): string {
    const halfword = operands[which];
    const registers = [halfword >> 12, definition.indexed ? r2 : 0].filter((number) => number > 0);
    if (registers.length === 0) return String(halfword);
    return `${registers.map((number) => this.register(number)).join("+")}+${halfword & 0xfff}&${ADDRESS_MASK}`;
  }

  /** Puts the operands' addresses in `a` and `b`. */
  locate(site: Site): void {
    for (const which of site.operands.keys()) this.add(`${"ab"[which]}=${this.addressOf(site, which)};`);
    if (site.definition.alignmentBits) this.declineIf(`a&${site.definition.alignmentBits}`);
  }

  willFetch(address: string, length: Value): void {
    const { window, isConfined } = this.cpu;
    this.declineIf(outside(address, length, window.start, isConfined ? "fetchEnd" : window.fetchEnd));
  }

  /** Storage that may be changed may also be fetched. */
  willStore(address: string, length: Value): void {
    const probes: string[] = [];
    if (typeof length === "string" || length > 4 * BYTES_PER_PROBE) probes.push(`code.touches(${address},${length})`);
    else {
      for (let from = 0; from < length; from += BYTES_PER_PROBE) {
        const [at, count] = [from ? `${address}+${from}` : address, Math.min(length - from, BYTES_PER_PROBE)];
        probes.push(`(codeBits.getInt32(${at}>>3,true)>>(${at}&7)&${2 ** count - 1})!==0`);
      }
    }
    const tests = [
      outside(address, length, this.cpu.window.storeStart, "storeEnd"),
      `${address}<codeEnd&&(${probes.join("||")})`,
    ];
    if (this.conditions.checksKeys)
      tests.push(
        `key!==0&&(keys[${address}>>${BLOCK_SHIFT}]>>4!==key||keys[${address}+${length}-1>>${BLOCK_SHIFT}]>>4!==key)`,
      );
    this.declineIf(tests.join("||"));
  }

  /** Calls typed code that may interrupt the program. It finds the condition code negative, and may set it. */
  call(target: unknown, operands: readonly Value[], setsCode: boolean): void {
    this.add(`${this.note}${this.callee(target)}(cpu,${operands.join()});`);
    if (!setsCode) return;
    this.setCode(READY, "cpu.conditionCode");
    this.add("cpu.conditionCode=-1;");
  }
}

/** A supervisor may move the window's end, but not its start. */
function outside(address: string, length: Value, start: number, end: Value): string {
  return `${start > 0 ? `${address}<${start}||` : ""}(${address}+${length}|0)>${end}`;
}
