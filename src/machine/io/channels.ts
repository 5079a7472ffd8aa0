import type { Ccw } from "../../media/ccw.js";
import type { Channels, Cpu } from "../cpu.js";
import { ChannelProgram } from "./channel-program.js";
import { CAW_ADDRESS, CHANNEL, CSW_ADDRESS, type Csw } from "./channel-words.js";
import { type Device, DONE, UNIT } from "./device.js";

// The condition codes of the four I/O instructions.
const AVAILABLE = 0;
const CSW_STORED = 1;
const BUSY = 2;
const NOT_OPERATIONAL = 3;

/** In microseconds, which are instructions. Short, but a program does see its device busy. */
const COMMAND_TIME = 100;
/** How long a command may wait for an absent operator, so that the program can finish its other work. */
const PATIENCE = 100_000;

const MULTIPLEXOR_CHANNEL = 0;
const LAST_MASKED_CHANNEL = 6;
const ATTENTION: Csw = { key: 0, ccwAddress: 0, unitStatus: UNIT.attention, channelStatus: 0, residue: 0 };

/** Hears what the channels do. Each method may throw to stop the machine. */
export interface ChannelObserver {
  fetched(unit: number, address: number, ccw: Ccw): void;
  ended(unit: number, csw: Csw): void;
  /** An I/O instruction has addressed the unit. */
  polled(unit: number, isAttached: boolean): void;
}

/** Every device has a subchannel of its own, so none is kept waiting by another. */
interface Subchannel {
  readonly unit: number;
  readonly device: Device;
  program?: ChannelProgram;
  /** When the program's current command is over. */
  due: number;
  stalled: boolean;
  /** Status that an interruption or TIO has yet to collect. */
  pending?: Csw;
}

/** The channels of one machine, with the devices on them. */
export class ChannelSet implements Channels {
  /** The unit that has waited in vain for the operator. */
  unanswered: number | undefined = undefined;
  /** When `catchUp` next has work. Infinity if no device is working. */
  nextEvent = Number.POSITIVE_INFINITY;
  private readonly subchannels = new Map<number, Subchannel>();
  /** Those that are working or have status pending, in the order that they began. */
  private readonly active = new Set<Subchannel>();

  constructor(
    private readonly cpu: Cpu,
    devices: ReadonlyMap<number, Device>,
    private readonly now: () => number,
    private readonly observer: ChannelObserver,
  ) {
    for (const [unit, device] of devices) this.subchannels.set(unit, { unit, device, due: 0, stalled: false });
  }

  startIo(unit: number): number {
    const subchannel = this.select(unit);
    if (!subchannel) return NOT_OPERATIONAL;
    if (subchannel.pending === ATTENTION) {
      this.collect(subchannel);
      return this.storeStatus(UNIT.attention | UNIT.busy, 0);
    }
    if (this.active.has(subchannel)) return BUSY;
    const program = this.newProgram(unit);
    if (!program.begin(this.cpu.storage.wordAt(CAW_ADDRESS))) {
      this.observer.ended(unit, program.csw);
      return this.storeStatus(0, program.csw.channelStatus);
    }
    subchannel.program = program;
    this.active.add(subchannel);
    this.issue(subchannel, program);
    this.nextEvent = Math.min(this.nextEvent, subchannel.due);
    this.cpu.requestStop();
    return AVAILABLE;
  }

  testIo(unit: number): number {
    const subchannel = this.select(unit);
    if (!subchannel) return NOT_OPERATIONAL;
    const { pending, program } = subchannel;
    if (!pending) return program ? BUSY : AVAILABLE;
    this.collect(subchannel);
    this.storeCsw(pending);
    return CSW_STORED;
  }

  haltIo(unit: number): number {
    const subchannel = this.select(unit);
    if (!subchannel) return NOT_OPERATIONAL;
    const { pending, program } = subchannel;
    if (pending) return AVAILABLE;
    if (!program) return this.storeStatus(0, 0);
    this.finish(subchannel, { ...program.csw, unitStatus: program.csw.unitStatus | DONE });
    this.cpu.requestStop();
    // A selector channel works in burst mode, and code 2 says that the burst was cut short.
    return channelOf(unit) === MULTIPLEXOR_CHANNEL ? this.storeStatus(0, 0) : BUSY;
  }

  testChannel(unit: number): number {
    const onChannel = [...this.subchannels.values()].filter((each) => channelOf(each.unit) === channelOf(unit));
    this.observer.polled(unit, onChannel.length > 0);
    if (onChannel.length === 0) return NOT_OPERATIONAL;
    if (channelOf(unit) !== MULTIPLEXOR_CHANNEL && onChannel.some(({ program }) => program)) return BUSY;
    return onChannel.some(({ pending }) => pending) ? CSW_STORED : AVAILABLE;
  }

  /** Runs the load key's channel program to its end, with the CPU stopped. */
  load(unit: number, device: Device): Csw {
    const program = this.newProgram(unit);
    program.beginLoading();
    while (program.execute(device) && program.chain());
    this.observer.ended(unit, program.csw);
    return program.csw;
  }

  /** Ends the commands whose time is up, and begins those chained to them. */
  catchUp(): void {
    const now = this.now();
    if (now < this.nextEvent) return;
    this.nextEvent = Number.POSITIVE_INFINITY;
    for (const subchannel of this.active) {
      const { program } = subchannel;
      if (program && subchannel.due <= now) this.continue(subchannel, program);
      if (subchannel.program) this.nextEvent = Math.min(this.nextEvent, subchannel.due);
    }
  }

  /** Stores the CSW of the oldest interruption that the system mask allows, and gives its unit. */
  takeInterruption(): number | undefined {
    if (this.active.size === 0) return undefined;
    for (const subchannel of this.active) {
      const { unit, pending, program } = subchannel;
      if (!this.isEnabled(unit)) continue;
      if (pending) {
        this.collect(subchannel);
        this.storeCsw(pending);
        return unit;
      }
      if (program?.wantsInterruption) {
        program.wantsInterruption = false;
        this.storeCsw({ ...program.csw, unitStatus: 0, channelStatus: CHANNEL.pci });
        return unit;
      }
    }
    return undefined;
  }

  /** Whether the unit is idle, and an interruption from it would be taken. */
  canInterrupt(unit: number): boolean {
    const subchannel = this.subchannels.get(unit);
    return subchannel !== undefined && !this.active.has(subchannel) && this.isEnabled(unit);
  }

  raiseAttention(unit: number): void {
    const subchannel = this.subchannels.get(unit);
    if (!subchannel) return;
    subchannel.pending = ATTENTION;
    this.active.add(subchannel);
  }

  private isEnabled(unit: number): boolean {
    return (this.cpu.systemMask & (0x80 >> Math.min(channelOf(unit), LAST_MASKED_CHANNEL))) !== 0;
  }

  private select(unit: number): Subchannel | undefined {
    const subchannel = this.subchannels.get(unit);
    this.observer.polled(unit, subchannel !== undefined);
    return subchannel;
  }

  private newProgram(unit: number): ChannelProgram {
    return new ChannelProgram(this.cpu.storage, (address, ccw) => this.observer.fetched(unit, address, ccw));
  }

  private issue(subchannel: Subchannel, program: ChannelProgram): void {
    subchannel.stalled = !program.execute(subchannel.device);
    subchannel.due = this.now() + (subchannel.stalled ? PATIENCE : COMMAND_TIME);
  }

  private continue(subchannel: Subchannel, program: ChannelProgram): void {
    if (subchannel.stalled) {
      this.unanswered = subchannel.unit;
      subchannel.due = Number.POSITIVE_INFINITY;
    } else if (program.chain()) this.issue(subchannel, program);
    else this.finish(subchannel, program.csw);
  }

  private finish(subchannel: Subchannel, csw: Csw): void {
    subchannel.program = undefined;
    subchannel.pending = csw;
    this.observer.ended(subchannel.unit, csw);
  }

  private collect(subchannel: Subchannel): void {
    subchannel.pending = undefined;
    this.active.delete(subchannel);
  }

  private storeCsw({ key, ccwAddress, unitStatus, channelStatus, residue }: Csw): void {
    this.cpu.storage.writeWord(CSW_ADDRESS, (key << 28) | ccwAddress);
    this.cpu.storage.writeWord(CSW_ADDRESS + 4, (unitStatus << 24) | (channelStatus << 16) | residue);
  }

  /** SIO and HIO store only the two status bytes. */
  private storeStatus(unitStatus: number, channelStatus: number): number {
    this.cpu.storage.write(CSW_ADDRESS + 4, [unitStatus, channelStatus]);
    return CSW_STORED;
  }
}

function channelOf(unit: number): number {
  return unit >> 8;
}
