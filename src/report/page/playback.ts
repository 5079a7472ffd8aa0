import { parseHex } from "../../media/bytes.js";
import type { Moment, RunField, Store, Stretch } from "../model.js";

type Area = Pick<RunField, "address" | "length">;

/** The machine just after the instruction `at` of a stretch. */
export class Playback {
  readonly moment: Moment;
  private readonly past: readonly Moment[];

  constructor(
    readonly stretch: Stretch,
    readonly at: number,
  ) {
    this.past = stretch.moments.slice(0, at + 1);
    this.moment = stretch.moments[at];
  }

  registers(): number[] {
    const registers = [...this.stretch.registers];
    for (const moment of this.past) {
      for (const [register, value] of moment.registers) registers[register] = value;
    }
    return registers;
  }

  /** Nothing, if any of the bytes was not recorded. */
  bytesOf(area: Area): Uint8Array | undefined {
    const bytes = new Array<number | undefined>(area.length).fill(undefined);
    const overlay = (address: number, length: number, hex: string): void => {
      const start = Math.max(area.address, address);
      const end = Math.min(area.address + area.length, address + length);
      if (end <= start) return;
      const known = parseHex(hex.slice(2 * (start - address), 2 * (end - address)));
      for (let at = start; at < end; at++) bytes[at - area.address] = known[at - start];
    };
    for (const { address, hex } of this.stretch.storage) overlay(address, hex.length / 2, hex);
    for (const { stores } of this.past) {
      for (const { address, length, after } of stores) overlay(address, length, after);
    }
    return bytes.every((byte) => byte !== undefined) ? Uint8Array.from(bytes) : undefined;
  }

  /** The latest earlier instruction that passes, or else this one if it does. */
  latest(test: (moment: Moment) => boolean): number | undefined {
    const earlier = this.past.findLastIndex((moment, at) => at < this.at && test(moment));
    return earlier >= 0 ? earlier : test(this.moment) ? this.at : undefined;
  }
}

export function writesRegister(register: number): (moment: Moment) => boolean {
  return ({ registers }) => registers.some(([written]) => written === register);
}

export function writesArea(area: Area): (moment: Moment) => boolean {
  const overlaps = ({ address, length }: Store) =>
    address < area.address + area.length && area.address < address + length;
  return ({ stores }) => stores.some(overlaps);
}
