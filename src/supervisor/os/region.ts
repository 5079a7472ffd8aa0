import type { Cpu } from "../../machine/cpu.js";
import { roundUp } from "../../media/bytes.js";
import type { Range } from "../dump-lines.js";
import { Abend } from "./abend.js";
import { SAVE_AREA } from "./low-storage.js";

const PAGE = 4096;

/** The storage above the program, given out in doublewords. The CPU's window grows with it. */
export class Region {
  /** Gaps below `top`, in order of address. */
  private readonly gaps: Range[] = [];
  private readonly bottom: number;
  top: number;

  constructor(
    private readonly cpu: Cpu,
    programEnd: number,
    private readonly limit: number,
  ) {
    this.bottom = this.top = roundUp(programEnd, 8);
    this.confine();
  }

  get largest(): number {
    return this.gaps.reduce((most, { start, end }) => Math.max(most, end - start), Math.max(this.limit - this.top, 0));
  }

  take(wanted: number): number | undefined {
    const length = roundUp(wanted, 8);
    const index = this.gaps.findIndex(({ start, end }) => end - start >= length);
    if (index >= 0) {
      const { start, end } = this.gaps[index];
      this.gaps.splice(index, 1, ...(end - start > length ? [{ start: start + length, end }] : []));
      return start;
    }
    if (this.top + length > this.limit) return undefined;
    this.top += length;
    this.confine();
    return this.top - length;
  }

  /** As `take`, for a request that must be met. */
  demand(length: number, code: string): number {
    const address = this.take(length);
    if (address !== undefined) return address;
    const reason = `${length} bytes of storage were asked for, and the region has only ${this.largest} in one piece`;
    throw new Abend(code, reason, "free storage that is no longer needed, or raise REGION");
  }

  /** Returns whether all of it had been given out. */
  release(start: number, length: number): boolean {
    const end = start + roundUp(length, 8);
    const found = this.gaps.findIndex((gap) => gap.end > start);
    const index = found < 0 ? this.gaps.length : found;
    const [before, after] = [index > 0 ? this.gaps[index - 1] : undefined, this.gaps.at(index)];
    if (start % 8 !== 0 || start < this.bottom || end > this.top || (after && after.start < end)) return false;
    const [joinsBefore, joinsAfter] = [before?.end === start, after?.start === end];
    const gap = { start: before?.end === start ? before.start : start, end: after?.start === end ? after.end : end };
    if (length > 0) this.gaps.splice(index - +joinsBefore, +joinsBefore + +joinsAfter, gap);
    return true;
  }

  private confine(): void {
    const end = roundUp(this.top, PAGE);
    if (end === this.cpu.window.fetchEnd && this.cpu.window.storeStart === SAVE_AREA) return;
    this.cpu.confine({ start: 0, fetchEnd: end, storeStart: SAVE_AREA, storeEnd: end });
  }
}
