import type { Storage } from "./storage.js";

const TIMER_ADDRESS = 0x50;
/** The timer runs from the 60-cycle mains, and bit 23 is 1/300 second. */
const MICROSECONDS_PER_TICK = 16_667;
const UNITS_PER_TICK = 5 << 8;

/** The word at address 80, which counts down and asks for an external interruption as it turns negative. */
export class IntervalTimer {
  /** Whether the interruption has yet to be taken. */
  isPending = false;
  nextTick: number;

  constructor(
    private readonly storage: Storage,
    isRunning: boolean,
  ) {
    this.nextTick = isRunning ? MICROSECONDS_PER_TICK : Number.POSITIVE_INFINITY;
  }

  /** When it will turn negative, if the program leaves it alone. Infinity if it has. */
  get expiry(): number {
    const value = this.storage.wordAt(TIMER_ADDRESS);
    if (value < 0) return Number.POSITIVE_INFINITY;
    return this.nextTick + Math.floor(value / UNITS_PER_TICK) * MICROSECONDS_PER_TICK;
  }

  catchUp(now: number): void {
    if (now < this.nextTick) return;
    if (now >= this.expiry) this.isPending = true;
    const ticks = Math.floor((now - this.nextTick) / MICROSECONDS_PER_TICK) + 1;
    this.nextTick += ticks * MICROSECONDS_PER_TICK;
    this.storage.writeWord(TIMER_ADDRESS, this.storage.wordAt(TIMER_ADDRESS) - ticks * UNITS_PER_TICK);
  }
}
