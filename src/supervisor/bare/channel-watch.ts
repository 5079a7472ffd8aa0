import { type Limits, overLimit } from "../../diagnostics/limits.js";
import { type Csw, describeStatus, namesOfBits } from "../../machine/io/channel-words.js";
import type { ChannelObserver } from "../../machine/io/channels.js";
import { hex } from "../../media/bytes.js";
import { CCW_FLAGS, type Ccw } from "../../media/ccw.js";
import type { Journal } from "../journal.js";

/** So many tries in a row at a unit that is not there show that the program is stuck on it. */
const STUCK = 1000;

/** Holds the channels to their limit, and tells the trace what they do. */
export class ChannelWatch implements ChannelObserver {
  private commands = 0;
  /** I/O instructions since a channel last did anything. */
  private polls = 0;
  private lastAbsentUnit: number | undefined = undefined;

  constructor(
    private readonly journal: Journal,
    private readonly limits: Limits,
  ) {}

  get isPollingInVain(): boolean {
    return this.polls > this.limits["channel-commands"];
  }

  /** The unit that the program is stuck on, if that is because it does not exist. */
  get absentUnit(): number | undefined {
    return this.polls > STUCK ? this.lastAbsentUnit : undefined;
  }

  fetched(unit: number, address: number, ccw: Ccw): void {
    this.polls = 0;
    if (++this.commands > this.limits["channel-commands"]) throw overLimit("channel-commands", this.limits);
    this.journal.note(() => `${hex(unit, 3)} CCW at ${hex(address, 6)}: ${describeCcw(ccw)}`);
  }

  ended(unit: number, csw: Csw): void {
    this.journal.note(() => `${hex(unit, 3)} ends with status ${describeStatus(csw)}, residue ${csw.residue}`);
  }

  polled(unit: number, isAttached: boolean): void {
    this.polls++;
    this.lastAbsentUnit = isAttached ? undefined : unit;
  }
}

function describeCcw({ command, address, flags, count }: Ccw): string {
  const parts = [`${commandName(command)} ${hex(command, 2)}`, `address ${hex(address, 6)}`, `count ${count}`];
  return [...parts, ...namesOfBits(CCW_FLAGS, flags)].join(", ");
}

/** The low bits of a command mean the same on every device. */
function commandName(command: number): string {
  return command & 3
    ? ["write", "read", "control"][(command & 3) - 1]
    : ["no command", "sense", "TIC", "read backward"][(command & 15) >> 2];
}
