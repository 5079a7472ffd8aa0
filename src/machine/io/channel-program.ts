import { concatenate } from "../../media/bytes.js";
import { CCW_FLAGS, CCW_LENGTH, type Ccw, readCcw, TRANSFER_IN_CHANNEL } from "../../media/ccw.js";
import { ADDRESS_MASK, BLOCK_SHIFT, type Storage } from "../storage.js";
import { CHANNEL, type Csw } from "./channel-words.js";
import { type Device, DONE, type Transfer } from "./device.js";

const { CD, CC, SLI, SKIP, PCI } = CCW_FLAGS;
const RESERVED_FLAGS = 0x07;
const RESERVED_CAW_BITS = 0x0f000000;
const READ_BACKWARD = 0x0c;
const BLOCK_SIZE = 1 << BLOCK_SHIFT;

/** The command that the load key implies, as though it lay at address 0. */
const IPL_CCW: Ccw = { command: 0x02, address: 0, flags: CC | SLI, count: 24 };

/** One run along a chain of CCWs, a command at a time. */
export class ChannelProgram implements Transfer {
  /** Whether a CCW has asked for an interruption that has not been taken yet. */
  wantsInterruption = false;
  private key = 0;
  private nextCcw = 0;
  private command = 0;
  private address = 0;
  private flags = 0;
  private count = 0;
  private unitStatus = 0;
  private channelStatus = 0;

  constructor(
    private readonly storage: Storage,
    private readonly onFetch: (address: number, ccw: Ccw) => void,
  ) {}

  get csw(): Csw {
    const channelStatus = this.channelStatus | (this.wantsInterruption ? CHANNEL.pci : 0);
    return { key: this.key, ccwAddress: this.nextCcw, unitStatus: this.unitStatus, channelStatus, residue: this.count };
  }

  /** Fetches the first CCW. False if it, or the channel address word, is at fault. */
  begin(caw: number): boolean {
    this.key = caw >>> 28;
    this.nextCcw = caw & ADDRESS_MASK;
    return caw & RESERVED_CAW_BITS ? this.fail(CHANNEL.programCheck) : this.fetch("first");
  }

  beginLoading(): void {
    this.nextCcw = CCW_LENGTH;
    this.onFetch(0, IPL_CCW);
    this.command = IPL_CCW.command;
    this.adopt(IPL_CCW);
  }

  /** Gives the current command to the device. False if the device cannot finish it. */
  execute(device: Device): boolean {
    const status = device.execute(this.command, this);
    this.unitStatus = status ?? 0;
    return status !== undefined;
  }

  /** Fetches the next command, if this one chains to it and nothing unusual has happened. */
  chain(): boolean {
    const chains = (this.flags & (CD | CC)) === CC && this.unitStatus === DONE && this.channelStatus === 0;
    return chains && this.fetch("command");
  }

  give(record: Uint8Array): void {
    const backward = (this.command & 15) === READ_BACKWARD;
    let left = record.length;
    while (left > 0 && this.hasRoom()) {
      const skips = (this.flags & SKIP) !== 0;
      const length = skips ? Math.min(left, this.count) : this.reach(left, true, backward);
      const from = backward ? left - length : record.length - left;
      const to = backward ? this.address - length + 1 : this.address;
      if (!skips && length > 0) this.storage.write(to, record.subarray(from, from + length));
      left -= length;
      this.moveOn(length, backward);
    }
    this.checkLength(left > 0 || this.count > 0);
  }

  take(most: number): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let left = most; left > 0 && this.hasRoom(); ) {
      const length = this.reach(left, false, false);
      parts.push(this.storage.bytes.subarray(this.address, this.address + length));
      left -= length;
      this.moveOn(length, false);
    }
    this.checkLength(this.count > 0);
    return concatenate(parts);
  }

  private hasRoom(): boolean {
    return this.count > 0 && this.channelStatus === 0;
  }

  /** How many bytes can move before the count or the block of storage runs out. None, if they may not be used. */
  private reach(wanted: number, storing: boolean, backward: boolean): number {
    if (!this.mayUse(this.address, storing)) return 0;
    const offset = this.address % BLOCK_SIZE;
    const room = backward ? offset + 1 : Math.min(BLOCK_SIZE - offset, this.storage.size - this.address);
    return Math.min(wanted, this.count, room);
  }

  /** A chained CCW takes over as soon as the count is spent, even if the device has no more data. */
  private moveOn(length: number, backward: boolean): void {
    this.address += backward ? -length : length;
    this.count -= length;
    if (this.count === 0 && this.flags & CD) this.fetch("data");
  }

  private checkLength(differs: boolean): void {
    if (differs && this.channelStatus === 0 && (this.flags & (CD | SLI)) !== SLI) this.fail(CHANNEL.wrongLength);
  }

  private fetch(purpose: "first" | "command" | "data"): boolean {
    let ccw = this.readNext();
    if (ccw && isTransfer(ccw) && purpose !== "first") {
      this.nextCcw = ccw.address;
      ccw = this.readNext();
    }
    if (!ccw) return false;
    const lacksCommand = purpose !== "data" && (ccw.command & 15) === 0;
    if (isTransfer(ccw) || lacksCommand || ccw.count === 0 || ccw.flags & RESERVED_FLAGS) {
      return this.fail(CHANNEL.programCheck);
    }
    if (purpose !== "data") this.command = ccw.command;
    this.adopt(ccw);
    return true;
  }

  private readNext(): Ccw | undefined {
    const at = this.nextCcw;
    this.nextCcw = (at + CCW_LENGTH) & ADDRESS_MASK;
    const isUsable = at % CCW_LENGTH === 0 ? this.mayUse(at, false) : this.fail(CHANNEL.programCheck);
    if (!isUsable) return undefined;
    const ccw = readCcw(this.storage.bytes, at);
    this.onFetch(at, ccw);
    return ccw;
  }

  private adopt({ address, flags, count }: Ccw): void {
    this.address = address;
    this.flags = flags;
    this.count = count;
    if (flags & PCI) this.wantsInterruption = true;
  }

  private mayUse(address: number, storing: boolean): boolean {
    if (address < 0 || address >= this.storage.size) return this.fail(CHANNEL.programCheck);
    return this.storage.permits(this.key, address, storing) || this.fail(CHANNEL.protectionCheck);
  }

  private fail(status: number): false {
    this.channelStatus |= status;
    return false;
  }
}

function isTransfer({ command }: Ccw): boolean {
  return (command & 15) === TRANSFER_IN_CHANNEL;
}
