import { concatenate, parseHex, roundUp, writeNumber } from "../media/bytes.js";
import { CCW_FLAGS, CCW_LENGTH, ccwBytes, TRANSFER_IN_CHANNEL } from "../media/ccw.js";
import { CARD_WIDTH } from "../media/deck.js";
import { BLANK } from "../media/ebcdic.js";
import { type CoreImage, startsFromPsw } from "./core-image.js";

const READ = 0x02;
const PSW_LENGTH = 8;
/** A card of CCWs ends with one that reads the next such card and one that transfers to it. */
const READS_PER_CARD = CARD_WIDTH / CCW_LENGTH - 2;

/** The deck's own storage: two cards of CCWs, used in turn, and the starter. */
const WORK_LENGTH = 3 * CARD_WIDTH;
/** Above the PSWs and the diagnostic scan-out area of the smaller models. */
const LOWEST_WORK_ADDRESS = 0x200;

/**
 * Puts back the program's first eight bytes, where the machine has read a PSW, and enters it as EXECUTE does.
 * BALR 15,0; MVC 0(8,0),18(15); L 15,14(,15); BR 15; then the entry point and the eight bytes.
 */
const STARTER_CODE = "05F0 D207 0000 F012 58F0 F00E 07FF 0000";
/** BC 0,0 and BCR 0,0, in place of the MVC for a program that has nothing at address 0. */
const NO_MOVE = "4700 0000 0700";

interface Piece {
  readonly address: number;
  readonly data: Uint8Array;
}

/**
 * A deck that the load key alone brings into storage: no instruction runs until all of it is in. Its first card
 * reads a card of CCWs, which read the cards of text that follow it, and then the next card of CCWs.
 */
export function selfLoadingDeck(image: CoreImage): Uint8Array {
  const work = workAddress(image);
  const starter = { address: work + 2 * CARD_WIDTH, data: starterFor(image) };
  const fromPsw = startsFromPsw(image);
  const psw = fromPsw ? image.storage.subarray(0, PSW_LENGTH) : pswAt(starter.address);
  const pieces = [...textPieces(image), starter];
  const cards = [card(psw, ...linkTo(work))];
  for (let first = 0, turn = 1; first < pieces.length; first += READS_PER_CARD, turn++) {
    const group = pieces.slice(first, first + READS_PER_CARD);
    const reads = group.map((piece) => read(piece.address, piece.data.length, piece !== starter));
    const link = group.includes(starter) ? [] : linkTo(work + (turn % 2) * CARD_WIDTH);
    cards.push(card(...reads, ...link), ...group.map(({ data }) => card(data)));
  }
  return concatenate(cards);
}

/** Below the program if there is room, so that the deck needs no more storage than the program does. */
function workAddress({ start, end }: CoreImage): number {
  const fitsBelow = start >= LOWEST_WORK_ADDRESS + WORK_LENGTH;
  return fitsBelow ? LOWEST_WORK_ADDRESS : Math.max(roundUp(end, CCW_LENGTH), LOWEST_WORK_ADDRESS);
}

function textPieces({ storage, start, end }: CoreImage): Piece[] {
  const pieces: Piece[] = [];
  for (let address = Math.max(start, PSW_LENGTH); address < end; address += CARD_WIDTH) {
    pieces.push({ address, data: storage.subarray(address, Math.min(address + CARD_WIDTH, end)) });
  }
  return pieces;
}

function starterFor({ storage, start, entry }: CoreImage): Uint8Array {
  const code = parseHex(STARTER_CODE);
  if (start >= PSW_LENGTH) code.set(parseHex(NO_MOVE), 2);
  const constants = new Uint8Array(4 + PSW_LENGTH);
  writeNumber(constants, 0, 4, entry);
  constants.set(storage.subarray(0, PSW_LENGTH), 4);
  return concatenate([code, constants]);
}

function pswAt(address: number): Uint8Array {
  const psw = new Uint8Array(PSW_LENGTH);
  writeNumber(psw, 4, 4, address);
  return psw;
}

function read(address: number, count: number, chains: boolean): Uint8Array {
  return ccwBytes({ command: READ, address, flags: CCW_FLAGS.SLI | (chains ? CCW_FLAGS.CC : 0), count });
}

function linkTo(address: number): Uint8Array[] {
  return [read(address, CARD_WIDTH, true), ccwBytes({ command: TRANSFER_IN_CHANNEL, address, flags: 0, count: 1 })];
}

function card(...parts: Uint8Array[]): Uint8Array {
  const punched = new Uint8Array(CARD_WIDTH).fill(BLANK);
  punched.set(concatenate(parts));
  return punched;
}
