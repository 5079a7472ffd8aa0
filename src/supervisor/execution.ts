import type { Note } from "../diagnostics/diagnostic.js";
import type { Placement } from "../diagnostics/source-map.js";
import type { Cpu } from "../machine/cpu.js";
import { hex } from "../media/bytes.js";
import type { Journal } from "./journal.js";

export interface Ending {
  readonly returnCode: number;
  /** S0C7, U0100, or ASSIST's own A220 to A224. */
  readonly abend?: string;
  /** The instruction at which it ended. */
  readonly address: number;
  /** Why, in plain words, where the supervisor knows more than the code tells. */
  readonly reason?: string;
  readonly hint?: string;
  /** Has the explanation look for the loop behind a limit, or for how the PSW came to point outside the program. */
  readonly kind?: "runaway" | "wild-branch";
  /** The record that the program had last read. It is shown when the fault lies in data. */
  readonly input?: Note;
}

/** A program on a machine, with whatever serves it. */
export interface Execution {
  readonly cpu: Cpu;
  /** Where the program's sections lie now. LINK and LOAD add to them. */
  readonly sections: readonly Placement[];
  /** Of a machine that has more to show in a trace than its instructions. */
  readonly journal?: Journal;
  /** Runs at most this many instructions. Returns how the program ended, or nothing if it can go on. */
  advance(instructions: number): Ending | undefined;
}

/** The ending for a program interruption that nothing handles. Leave the CPU as it stopped: the explanation reads it. */
export function programCheck(cpu: Cpu, returnCode: number): Ending {
  return { returnCode, abend: `S0C${hex(cpu.interruptionCode, 1)}`, address: cpu.instructionAddress };
}

/** The ending at the limit on instructions. OS/360 ends a step that uses up its time with the same code. */
export function outOfTime(limit: number): Omit<Ending, "address"> {
  return {
    returnCode: 0,
    abend: "S322",
    kind: "runaway",
    reason: `the program was still running after ${limit} instructions`,
    hint: `if it needs more, run with --limit instructions=${limit * 10}`,
  };
}

/** A program, relocated to where it is to run. */
export interface PlacedProgram {
  /** From address 0. */
  readonly storage: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly entry: number;
  readonly sections: readonly Placement[];
}
