/** The unit status byte of the CSW. */
export const UNIT = {
  attention: 0x80,
  busy: 0x10,
  channelEnd: 0x08,
  deviceEnd: 0x04,
  check: 0x02,
  exception: 0x01,
} as const;

export const DONE = UNIT.channelEnd | UNIT.deviceEnd;

/** Sense byte 0, which says why a unit check came. */
export const COMMAND_REJECT = 0x80;
export const INTERVENTION_REQUIRED = 0x40;
export const DATA_CHECK = 0x08;

const NO_OPERATION = 0x03;
const SENSE = 0x04;

/** The channel as a device sees it during one command. A command that moves no data calls neither method. */
export interface Transfer {
  /** Sends a whole record to storage. The channel keeps as much of it as the program asked for. */
  give(record: Uint8Array): void;
  /** Fetches what the program has to write, up to the most that the device can hold. */
  take(most: number): Uint8Array;
}

/** What all devices share: the sense and no-operation commands, and the way they report trouble. */
export abstract class Device {
  private senseByte = 0;

  /** Carries out a command. Returns the unit status, or nothing if it needs an operator who is not there. */
  execute(command: number, transfer: Transfer): number | undefined {
    if (command === NO_OPERATION) return DONE;
    if (command === SENSE) {
      transfer.give(Uint8Array.of(this.senseByte, ...this.furtherSense()));
      this.senseByte = 0;
      return DONE;
    }
    this.senseByte = 0;
    return this.perform(command, transfer);
  }

  protected abstract perform(command: number, transfer: Transfer): number | undefined;

  /** The sense bytes after the first. */
  protected furtherSense(): number[] {
    return [];
  }

  protected unitCheck(senseByte: number): number {
    this.senseByte = senseByte;
    return DONE | UNIT.check;
  }
}
