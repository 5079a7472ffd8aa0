import type { SourceMap } from "../../diagnostics/source-map.js";
import type { Cpu } from "../../machine/cpu.js";
import { sameBytes } from "../../media/bytes.js";
import { sourceMapOf } from "../../steps/source-maps.js";
import type { Step } from "../../steps/step.js";
import type { Ending, Execution } from "../../supervisor/execution.js";
import type { Field, Scope } from "./operands.js";

const INSTRUCTIONS_BETWEEN_PAUSES = 200_000;

export interface Watch {
  readonly number: number;
  readonly field: Field;
  value: Uint8Array;
}

export interface Breakpoint {
  readonly number: number;
  readonly address: number;
}

/** Why the program is not running. */
export type Halt =
  | { readonly cause: "arrived" | "interrupted" }
  | { readonly cause: "ended"; readonly ending: Ending }
  | { readonly cause: "breakpoint"; readonly breakpoint: Breakpoint }
  | { readonly cause: "watch"; readonly changes: readonly { watch: Watch; before: Uint8Array }[] };

/** A program under the debugger, with its breakpoints and watches. */
export class DebuggedProgram implements Scope {
  readonly cpu: Cpu;
  readonly breakpoints = new Map<number, Breakpoint>();
  watches: Watch[] = [];
  ending: Ending | undefined;
  private mapped: { readonly sections: number; readonly source: SourceMap } | undefined;
  private lastNumber = 0;

  constructor(
    readonly execution: Execution,
    private readonly step: Step,
  ) {
    this.cpu = execution.cpu;
  }

  /** Made again when the program has loaded another. */
  get source(): SourceMap {
    const { sections } = this.execution;
    if (this.mapped?.sections !== sections.length) {
      this.mapped = { sections: sections.length, source: sourceMapOf(this.step, sections) };
    }
    return this.mapped.source;
  }

  /** The next instruction to run or, at the end, the one that ended the program. */
  get address(): number {
    return this.ending?.address ?? this.cpu.address;
  }

  addBreakpoint(address: number): Breakpoint {
    const breakpoint = this.breakpoints.get(address) ?? { number: ++this.lastNumber, address };
    this.breakpoints.set(address, breakpoint);
    return breakpoint;
  }

  addWatch(field: Field): Watch {
    const watch = { number: ++this.lastNumber, field, value: field.read() };
    this.watches.push(watch);
    return watch;
  }

  /** Removes the breakpoints and watches that pass, and says how many there were. */
  remove(test: (number: number) => boolean): number {
    const before = this.breakpoints.size + this.watches.length;
    for (const { number, address } of this.breakpoints.values()) if (test(number)) this.breakpoints.delete(address);
    this.watches = this.watches.filter(({ number }) => !test(number));
    return before - this.breakpoints.size - this.watches.length;
  }

  /** Runs at least one instruction, and on until `hasArrived`, a breakpoint, a watch or the end. */
  async run(hasArrived?: () => boolean): Promise<Halt> {
    const isFree = !hasArrived && this.breakpoints.size === 0 && this.watches.length === 0;
    const stride = isFree ? INSTRUCTIONS_BETWEEN_PAUSES : 1;
    do {
      for (let done = 0; done < INSTRUCTIONS_BETWEEN_PAUSES; done += stride) {
        this.ending = this.execution.advance(stride);
        const halt = this.halt();
        if (halt) return halt;
        if (hasArrived?.()) return { cause: "arrived" };
      }
    } while (!(await this.step.pause()));
    return { cause: "interrupted" };
  }

  private halt(): Halt | undefined {
    if (this.ending) return { cause: "ended", ending: this.ending };
    const changes = this.watches.flatMap((watch) => {
      const before = watch.value;
      watch.value = watch.field.read();
      return sameBytes(before, watch.value) ? [] : [{ watch, before }];
    });
    if (changes.length > 0) return { cause: "watch", changes };
    const breakpoint = this.breakpoints.get(this.cpu.address);
    return breakpoint && { cause: "breakpoint", breakpoint };
  }
}
