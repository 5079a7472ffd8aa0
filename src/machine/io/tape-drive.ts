import { TAPE_MARK, type TapeItem } from "../../media/aws.js";
import type { Reel } from "../../media/reel.js";
import { COMMAND_REJECT, DATA_CHECK, Device, DONE, INTERVENTION_REQUIRED, type Transfer, UNIT } from "./device.js";

const WRITE = 0x01;
const READ = 0x02;
const READ_BACKWARD = 0x0c;
const REWIND = 0x07;
const UNLOAD = 0x0f;
const ERASE_GAP = 0x17;
const WRITE_MARK = 0x1f;
const BACKSPACE_BLOCK = 0x27;
const BACKSPACE_FILE = 0x2f;
const FORWARD_SPACE_BLOCK = 0x37;
const FORWARD_SPACE_FILE = 0x3f;
/** Any other command that ends in binary 011 sets a density or parity, which an image does not have. */
const MODE_SET = 3;

// Sense byte 1.
const READY = 0x40;
const NOT_READY = 0x20;
const AT_LOAD_POINT = 0x08;
const WRITING = 0x04;
const FILE_PROTECTED = 0x02;

const LONGEST_BLOCK = 2 ** 20;
/** The gap after a block takes as much tape as this many bytes: 0.6 inch at 800 to the inch. */
const GAP = 480;

/** A 2400 nine-track drive with a reel mounted. */
export class TapeDrive extends Device {
  private isLoaded = true;
  private isWriting = false;

  /**
   * `onMotion` hears how much tape has passed the heads, in bytes. A reel without its write ring senses as protected,
   * and the operator puts the ring in at the first write.
   */
  constructor(
    private readonly reel: Reel,
    private readonly onMotion: (bytes: number) => void,
    private hasRing = true,
  ) {
    super();
  }

  protected override furtherSense(): number[] {
    const state = READY | (this.reel.atLoadPoint ? AT_LOAD_POINT : 0) | (this.isWriting ? WRITING : 0);
    return [this.isLoaded ? state | (this.hasRing ? 0 : FILE_PROTECTED) : NOT_READY, 0, 0, 0, 0];
  }

  protected perform(command: number, transfer: Transfer): number {
    if (!this.isLoaded) return this.unitCheck(INTERVENTION_REQUIRED);
    if ((command & 7) === MODE_SET) return DONE;
    this.isWriting = command === WRITE || command === WRITE_MARK || command === ERASE_GAP;
    this.hasRing ||= this.isWriting;
    switch (command) {
      case WRITE:
        return this.write(transfer.take(LONGEST_BLOCK));
      case WRITE_MARK:
        return this.write(TAPE_MARK);
      case ERASE_GAP:
        return DONE;
      case READ:
      case READ_BACKWARD:
        return this.passBlock(command === READ, transfer);
      case FORWARD_SPACE_BLOCK:
      case BACKSPACE_BLOCK:
        return this.passBlock(command === FORWARD_SPACE_BLOCK);
      case FORWARD_SPACE_FILE:
      case BACKSPACE_FILE:
        return this.passFile(command === FORWARD_SPACE_FILE);
      case REWIND:
      case UNLOAD:
        this.reel.rewind();
        this.isLoaded = command === REWIND;
        return DONE;
      default:
        return this.unitCheck(COMMAND_REJECT);
    }
  }

  private write(item: TapeItem): number {
    // The block is empty only if the channel could not fetch its first byte.
    if (item?.length !== 0) this.reel.write(item);
    this.onMotion(GAP + (item?.length ?? 0));
    return DONE;
  }

  private passBlock(forward: boolean, transfer?: Transfer): number {
    const item = forward ? this.reel.next() : this.reel.previous();
    if (item === undefined) return this.unitCheck(forward ? DATA_CHECK : 0);
    this.onMotion(GAP + (item?.length ?? 0));
    transfer?.give(item ?? new Uint8Array(0));
    return item === TAPE_MARK ? DONE | UNIT.exception : DONE;
  }

  private passFile(forward: boolean): number {
    let status: number = DONE;
    while (status === DONE) status = this.passBlock(forward);
    return status & ~UNIT.exception;
  }
}
