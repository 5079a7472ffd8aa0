import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { hex, hexBytes, readNumber, split } from "../../src/media/bytes.js";
import { decode } from "../../src/media/ebcdic.js";

const FOLDER = path.join(import.meta.dirname, "../fixtures/ibm");
const ESD_TYPES = { 0: "SD", 1: "LD", 2: "ER", 4: "PC", 5: "CM", 6: "XD", 10: "WX" };

/** The sources whose names begin with `prefix`, each with the deck that IBM's TOS/360 assembler punched for it. */
export function ibmCases(prefix: "bps" | "full" | "macro") {
  return readdirSync(FOLDER)
    .filter((file) => file.startsWith(prefix) && file.endsWith(".asm"))
    .map((file) => ({
      name: file,
      source: readFileSync(path.join(FOLDER, file), "utf8"),
      deck: new Uint8Array(readFileSync(path.join(FOLDER, file.replace(/asm$/, "obj")))),
    }));
}

/**
 * What a deck means to a loader, wherever its cards break: `expect(deckMeaning(ours)).toEqual(deckMeaning(deck))`.
 * It reads the columns for itself, so that a fault shared by the product's punch and reader cannot hide.
 */
export function deckMeaning(deck: Uint8Array) {
  const cards = split(deck, 80).filter((card) => card[0] === 0x02);
  const ofType = (type: string) => cards.filter((card) => decode(card, 1, 4) === type);
  return {
    storage: storageLines(ofType("TXT")),
    esd: ofType("ESD").flatMap(esdItems).sort(),
    rld: ofType("RLD").flatMap(rldItems).sort(),
    entry: ofType("END").map((card) => (card[5] === 0x40 ? "none" : hexBytes(card.subarray(5, 8)))),
  };
}

const dataOf = (card: Uint8Array) => card.subarray(16, 16 + readNumber(card, 10, 2));

/** Sixteen bytes a line. A byte never loaded counts as zero, and lines of zeros are left out. */
function storageLines(cards: Uint8Array[]) {
  const lines = new Map<number, Uint8Array>();
  for (const card of cards) {
    for (const [index, byte] of dataOf(card).entries()) {
      const address = readNumber(card, 5, 3) + index;
      const line = lines.get(address & ~15) ?? new Uint8Array(16);
      line[address & 15] = byte;
      lines.set(address & ~15, line);
    }
  }
  return [...lines]
    .filter(([, line]) => line.some((byte) => byte !== 0))
    .map(([address, line]) => `${hex(address, 6)} ${hexBytes(line, " ")}`)
    .sort();
}

function esdItems(card: Uint8Array) {
  let esdId = readNumber(card, 14, 2);
  return split(dataOf(card), 16).map((item) => {
    const [name, type, address] = [decode(item, 0, 8).trim(), ESD_TYPES[item[8]], hexBytes(item.subarray(9, 12))];
    if (type === "LD") return `LD ${name} at ${address} in ${readNumber(item, 14, 2)}`;
    const extent = type === "ER" || type === "WX" ? "" : ` at ${address} for ${hexBytes(item.subarray(13, 16))}`;
    return `${type} ${name} is ${esdId++}${extent}`;
  });
}

function rldItems(card: Uint8Array) {
  const words = split(dataOf(card), 4);
  const items: string[] = [];
  for (let at = 0; at < words.length; ) {
    const header = hexBytes(words[at++]);
    do items.push(`${hexBytes(words[at].subarray(1))} flags ${hex(words[at][0] & 0xfe, 2)} ESDIDs ${header}`);
    while (words[at++][0] & 1 && at < words.length);
  }
  return items;
}
