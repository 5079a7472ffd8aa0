import { CARD_WIDTH } from "../../media/deck.js";
import { BLANK } from "../../media/ebcdic.js";
import { byteOfPunches } from "../../media/hollerith.js";
import { COMMAND_REJECT, DATA_CHECK, Device, DONE, type Transfer, UNIT } from "./device.js";

/** The two high bits of a 2540's command choose a stacker. On a read, both together mean not to feed. */
const STACKER = 0xc0;
const WRITE = 0x01;
const READ = 0x02;
const READ_COLUMN_BINARY = 0x22;
const FEED = 0x23;

/** The reading side of a 2540, with the end-of-file key down. */
export class CardReader extends Device {
  private position = 0;

  /** `cardAt` gives the punches in each column of a card, or nothing past the last one. */
  constructor(private readonly cardAt: (index: number) => Uint16Array | undefined) {
    super();
  }

  protected perform(command: number, transfer: Transfer): number {
    const operation = command & ~STACKER;
    if (![READ, READ_COLUMN_BINARY, FEED].includes(operation)) return this.unitCheck(COMMAND_REJECT);
    const card = this.cardAt(this.position);
    if (card && (command & STACKER) !== STACKER) this.position++;
    if (operation === FEED) return DONE;
    if (!card) {
      transfer.give(new Uint8Array(0));
      return DONE | UNIT.exception;
    }
    return operation === READ ? this.readCharacters(card, transfer) : readHoles(card, transfer);
  }

  private readCharacters(card: Uint16Array, transfer: Transfer): number {
    const record = new Uint8Array(CARD_WIDTH);
    let isValid = true;
    for (let column = 0; column < CARD_WIDTH; column++) {
      const byte = byteOfPunches(card[column]);
      isValid &&= byte !== undefined;
      record[column] = byte ?? 0;
    }
    transfer.give(record);
    return isValid ? DONE : this.unitCheck(DATA_CHECK);
  }
}

/** Two bytes a column: rows 12 to 3, then rows 4 to 9. */
function readHoles(card: Uint16Array, transfer: Transfer): number {
  transfer.give(new Uint8Array(2 * CARD_WIDTH).map((_, at) => (at % 2 ? card[at >> 1] & 0x3f : card[at >> 1] >> 6)));
  return DONE;
}

/** The punching side of a 2540. */
export class CardPunch extends Device {
  constructor(private readonly stack: (card: Uint8Array) => void) {
    super();
  }

  protected perform(command: number, transfer: Transfer): number {
    if ((command & ~STACKER) !== WRITE) return this.unitCheck(COMMAND_REJECT);
    const card = new Uint8Array(CARD_WIDTH).fill(BLANK);
    card.set(transfer.take(CARD_WIDTH));
    this.stack(card);
    return DONE;
  }
}
