import { decode } from "../../media/ebcdic.js";
import { COMMAND_REJECT, Device, DONE, type Transfer, UNIT } from "./device.js";

const PRINT_POSITIONS = 132;
export const LINES_ON_FORM = 66;

// A command is five bits of carriage motion, then three that say whether to print first.
const WRITE = 1;
const CONTROL = 3;
const SKIP = 0x10;
const MOST_SPACES = 3;
export const CARRIAGE_CHANNELS = 12;
/** Block and allow data check, fold and unfold: settings of the character-set feature, which change nothing here. */
const SETTINGS = [0x73, 0x7b, 0x43, 0x23];

const CHANNEL_9_SENSED = 0x01;
const CONTROL_FOR_SPACES = ["+", " ", "0", "-"];

/** The line at which each channel of the carriage tape is punched. */
export type CarriageTape = Readonly<Record<number, number>>;

/** Channels 9 and 12 are left unpunched, so that a program that does not look for overflow never meets it. */
export const USUAL_CARRIAGE_TAPE: CarriageTape = {
  1: 1,
  2: 7,
  3: 13,
  4: 19,
  5: 25,
  6: 31,
  7: 37,
  8: 43,
  10: 49,
  11: 55,
};

/** A 1403. It moves the paper after printing, and a print file says how it moved before, so motion is held back. */
export class Printer extends Device {
  private line = 1;
  private isNewPage = false;
  /** Since the last line printed or, on a new page, since its top. */
  private spaces = 1;
  private hasMoved = false;

  /** `print` is given each line with its carriage-control character in front. */
  constructor(
    private readonly print: (line: string) => void,
    private readonly carriageTape: CarriageTape,
  ) {
    super();
  }

  protected perform(command: number, transfer: Transfer): number {
    if (SETTINGS.includes(command)) return DONE;
    const [motion, operation] = [command >> 3, command & 7];
    const channel = motion - SKIP;
    const isMotion = motion <= MOST_SPACES || (channel >= 1 && channel <= CARRIAGE_CHANNELS);
    if (!isMotion || (operation !== WRITE && operation !== CONTROL)) return this.unitCheck(COMMAND_REJECT);
    if (operation === WRITE) this.write(decode(transfer.take(PRINT_POSITIONS)));
    return motion <= MOST_SPACES ? this.space(motion) : this.skipTo(this.carriageTape[channel] ?? 1);
  }

  private write(text: string): void {
    if (this.isNewPage && this.spaces > 0) this.print("1");
    for (; this.spaces > MOST_SPACES; this.spaces -= MOST_SPACES) this.print(CONTROL_FOR_SPACES[MOST_SPACES]);
    this.print((this.isNewPage && this.spaces === 0 ? "1" : CONTROL_FOR_SPACES[this.spaces]) + text);
    this.isNewPage = false;
    this.spaces = 0;
    this.hasMoved = false;
  }

  private space(lines: number): number {
    let status: number = DONE;
    for (let moved = 0; moved < lines; moved++) {
      this.line = (this.line % LINES_ON_FORM) + 1;
      this.spaces++;
      this.hasMoved = true;
      if (this.line === this.carriageTape[12]) status |= UNIT.exception;
      if (this.line === this.carriageTape[9]) status |= this.unitCheck(CHANNEL_9_SENSED);
    }
    return status;
  }

  private skipTo(line: number): number {
    const isThere = line === this.line && this.hasMoved;
    if (line > this.line) this.spaces += line - this.line;
    else if (!isThere || line === 1) {
      this.isNewPage = true;
      this.spaces = line - 1;
    }
    this.line = line;
    this.hasMoved = true;
    return DONE;
  }
}
