import { MODELS } from "../../../src/isa/models.js";
import { Cpu } from "../../../src/machine/cpu.js";
import { ChannelSet } from "../../../src/machine/io/channels.js";
import type { Device } from "../../../src/machine/io/device.js";
import { hexBytes, parseHex } from "../../../src/media/bytes.js";

export const UNIT = 0x00c;
export const CCWS = 0x100;
const QUIET = { fetched() {}, ended() {}, polled() {} };

/** One device on a channel of an 8K machine, worked from outside as a program would work it. */
export class Rig {
  readonly cpu = new Cpu(MODELS.s360, { storageSize: 8192 });
  readonly channels: ChannelSet;
  private now = 0;

  constructor(
    device: Device,
    readonly unit = UNIT,
  ) {
    this.channels = new ChannelSet(this.cpu, new Map([[unit, device]]), () => this.now, QUIET);
  }

  store(address: number, hex: string) {
    this.cpu.storage.write(address, parseHex(hex));
  }

  stored(address: number, length: number) {
    return hexBytes(this.cpu.storage.bytes.subarray(address, address + length));
  }

  /** Gives SIO's condition code. */
  start(ccws: string, caw = CCWS) {
    this.store(CCWS, ccws);
    this.cpu.storage.writeWord(72, caw);
    return this.channels.startIo(this.unit);
  }

  finishCommand() {
    this.now = this.channels.nextEvent;
    this.channels.catchUp();
  }

  /** Runs a channel program to its end and gives the CSW. */
  run(ccws: string, caw = CCWS) {
    if (this.start(ccws, caw) === 0) while (this.channels.testIo(this.unit) === 2) this.finishCommand();
    return this.csw;
  }

  /** Runs one command with a count of 1 and SLI, and gives the unit status. */
  command(code: string) {
    return this.run(`${code}000400 20000001`).slice(9, 11);
  }

  sense(length = 1) {
    this.run(`04000700 2000000${length}`);
    return this.stored(0x700, length);
  }

  /** As "key and CCW address, status, residue". */
  get csw() {
    return `${this.stored(64, 4)} ${this.stored(68, 2)} ${this.stored(70, 2)}`;
  }
}
