import type { Driver } from "../steps/drive.js";

/** Counting goes an instruction at a time, so a long run is counted only this far. */
const MOST_COUNTED = 20_000_000;
const INSTRUCTIONS_IN_A_STRIDE = 20_000_000;

/** How long a program ran, and where. */
export interface Census {
  instructions: number;
  /** How many of the instructions `counts` covers. */
  counted: number;
  /** How often the instruction at each address began. */
  readonly counts: Map<number, number>;
}

/** A driver that adds a census to `censuses` for each program that it runs. */
export function censusTaker(censuses: Census[]): Driver {
  return async (execution) => {
    const { cpu } = execution;
    const census: Census = { instructions: 0, counted: 0, counts: new Map() };
    censuses.push(census);
    try {
      for (;;) {
        const isCounting = cpu.instructions < MOST_COUNTED;
        const ending = execution.advance(isCounting ? 1 : INSTRUCTIONS_IN_A_STRIDE);
        if (isCounting && cpu.instructions > census.counted) {
          census.counts.set(cpu.instructionAddress, (census.counts.get(cpu.instructionAddress) ?? 0) + 1);
          census.counted = cpu.instructions;
        }
        if (ending) return ending;
      }
    } finally {
      census.instructions = cpu.instructions;
    }
  };
}
