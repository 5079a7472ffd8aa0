import type { LimitName, Limits } from "../../diagnostics/limits.js";
import type { Placement } from "../../diagnostics/source-map.js";
import type { Cpu } from "../../machine/cpu.js";
import { type InterruptionClass, NEW_PSW_OFFSET, OLD_PSW } from "../../machine/interruptions.js";
import { IntervalTimer } from "../../machine/interval-timer.js";
import { ChannelSet } from "../../machine/io/channels.js";
import type { Device } from "../../machine/io/device.js";
import { Typewriter } from "../../machine/io/typewriter.js";
import { hex } from "../../media/bytes.js";
import type { Ending, Execution } from "../execution.js";
import { Journal } from "../journal.js";
import { ChannelWatch } from "./channel-watch.js";
import { type Interruption, interruptionName, limitReached, unhandledCheck } from "./endings.js";

const EXTERNAL_MASK = 0x01;
const TIMER_INTERRUPTION_CODE = 0x80;
/** A system that only keeps its clock would otherwise wait for ever. A day, in microseconds. */
const LONGEST_IDLE = 24 * 3600e6;
/** How often the operator presses the request key for one reply before giving up. */
const MOST_REQUESTS = 3;

export interface Installation {
  /** By unit address. */
  readonly devices: ReadonlyMap<number, Device>;
  readonly hasTimer: boolean;
  readonly isTraced: boolean;
  readonly limits: Limits;
}

/** A CPU with channels and a timer, and no supervisor but the program. An instruction takes it a microsecond. */
export class BareMachine implements Execution {
  readonly channels: ChannelSet;
  readonly journal: Journal;
  private readonly timer: IntervalTimer;
  private readonly watch: ChannelWatch;
  private readonly clockOrigin: number;
  private timeWaited = 0;
  private lastIoTime = 0;
  private lastInterruption: Interruption | undefined = undefined;
  private pswChanges = 0;
  private programInterruptions = 0;
  private requests = { presses: 0, atReply: 0 };

  constructor(
    readonly cpu: Cpu,
    readonly sections: readonly Placement[],
    private readonly installation: Installation,
  ) {
    this.journal = new Journal(installation.isTraced ? installation.limits["trace-lines"] : 0);
    this.watch = new ChannelWatch(this.journal, installation.limits);
    this.channels = new ChannelSet(cpu, installation.devices, () => this.now, this.watch);
    this.timer = new IntervalTimer(cpu.storage, installation.hasTimer);
    this.clockOrigin = cpu.clockOrigin;
    cpu.channels = this.channels;
  }

  advance(instructions: number): Ending | undefined {
    const { cpu, channels, timer } = this;
    const { limits } = this.installation;
    const end = Math.min(cpu.instructions + instructions, limits.instructions);
    for (;;) {
      const ending = this.serveEvents();
      if (ending) return ending;
      if (cpu.instructions >= limits.instructions) return this.stopAt("instructions");
      if (cpu.instructions >= end) return undefined;
      const untilEvent = Math.min(channels.nextEvent, timer.nextTick) - this.now;
      const stop = cpu.run(Math.min(end - cpu.instructions, untilEvent));
      if (stop === "psw") this.pswChanges++;
      else if (stop === "svc") this.interrupt("svc", cpu.interruptionCode);
      else if (stop === "program") {
        if (!this.canHandleCheck()) return unhandledCheck(cpu, this.justTaken);
        if (++this.programInterruptions > limits["program-interruptions"]) return this.stopAt("program-interruptions");
        this.interrupt("program", cpu.interruptionCode);
      }
    }
  }

  private get now(): number {
    return this.cpu.instructions + this.timeWaited;
  }

  /** Brings the devices and the timer up to date, takes interruptions and sits out waits, until the CPU can run. */
  private serveEvents(): Ending | undefined {
    const { cpu, channels, timer } = this;
    for (;;) {
      channels.catchUp();
      timer.catchUp(this.now);
      if (this.pswChanges > this.installation.limits["psw-changes"]) return this.stopAt("psw-changes");
      if (this.watch.isPollingInVain) return this.stopAt("channel-commands");
      if (this.takeInterruption()) continue;
      if (channels.unanswered !== undefined && !(cpu.waiting && cpu.systemMask === 0)) {
        return this.halt(`the console at ${hex(channels.unanswered, 3)} wants a reply and has none`);
      }
      if (!cpu.waiting) return undefined;
      if (!this.wait()) return this.halt(cpu.systemMask === 0 ? "disabled wait" : "a wait that nothing can end");
    }
  }

  private takeInterruption(): boolean {
    const { cpu, timer } = this;
    if (cpu.systemMask === 0) return false;
    // With no new PSW for it, the timer could only wreck a program that has come to rest.
    if (timer.isPending && cpu.systemMask & EXTERNAL_MASK && (!cpu.waiting || this.hasNewPsw("external"))) {
      timer.isPending = false;
      this.interrupt("external", TIMER_INTERRUPTION_CODE);
      return true;
    }
    const unit = this.channels.takeInterruption();
    if (unit === undefined) return false;
    this.lastIoTime = this.now;
    this.interrupt("io", unit);
    return true;
  }

  /** Lets time pass until something happens. False if nothing will. Devices finish even in a disabled wait. */
  private wait(): boolean {
    const { cpu, channels, timer } = this;
    if (!Number.isFinite(channels.nextEvent) && this.pressRequestKey()) return true;
    const heedsTimer = cpu.systemMask & EXTERNAL_MASK && this.hasNewPsw("external");
    const isTimerNear = heedsTimer && timer.expiry - this.lastIoTime <= LONGEST_IDLE;
    const until = isTimerNear ? Math.min(channels.nextEvent, timer.expiry) : channels.nextEvent;
    if (!Number.isFinite(until)) return false;
    this.timeWaited += until - this.now;
    cpu.clockOrigin = this.clockOrigin + Math.floor(this.timeWaited / 1000);
    return true;
  }

  private pressRequestKey(): boolean {
    for (const [unit, device] of this.installation.devices) {
      if (!(device instanceof Typewriter && this.channels.canInterrupt(unit))) continue;
      if (device.replies !== this.requests.atReply) this.requests = { presses: 0, atReply: device.replies };
      if (this.requests.presses === MOST_REQUESTS || !device.wantsAttention()) continue;
      this.requests.presses++;
      this.journal.note(() => `${hex(unit, 3)} request key`);
      this.channels.raiseAttention(unit);
      return true;
    }
    return false;
  }

  private interrupt(kind: InterruptionClass, code: number): void {
    const { cpu } = this;
    this.pswChanges++;
    this.lastInterruption = { kind, code, address: cpu.instructionAddress, instructions: cpu.instructions };
    cpu.interrupt(kind, code);
    this.journal.note(() => `${interruptionName(kind)} interruption ${hex(code, 4)}, new PSW ${pswOf(cpu)}`);
  }

  private hasNewPsw(kind: InterruptionClass): boolean {
    const at = OLD_PSW[kind] + NEW_PSW_OFFSET;
    return this.cpu.storage.wordAt(at) !== 0 || this.cpu.storage.wordAt(at + 4) !== 0;
  }

  /** The interruption whose new PSW led straight to the latest instruction, if one did. */
  private get justTaken(): Interruption | undefined {
    return this.lastInterruption?.instructions === this.cpu.instructions - 1 ? this.lastInterruption : undefined;
  }

  /** A handler whose first instruction fails would be entered for ever. */
  private canHandleCheck(): boolean {
    return this.hasNewPsw("program") && this.justTaken?.kind !== "program";
  }

  private stopAt(limit: LimitName): Ending {
    return limitReached(this.cpu, limit, this.installation.limits, this.watch.absentUnit);
  }

  private halt(reason: string): Ending {
    return { returnCode: 0, address: this.cpu.instructionAddress, reason };
  }
}

export function pswOf(cpu: Cpu): string {
  return `${hex(cpu.pswHigh, 8)} ${hex(cpu.pswLow, 8)}`;
}
