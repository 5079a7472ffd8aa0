import { latin1, parseHex } from "./bytes.js";

/** The Latin-1 character for each EBCDIC byte of code page 037. Every page here is a permutation of Latin-1. */
const PAGE_037 =
  "000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f" +
  "80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a" +
  "20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac" +
  "2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22" +
  "d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4" +
  "b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7" +
  "7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff" +
  "5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f";

export const CODE_PAGE_NAMES = ["037", "500", "1047"] as const;
export type CodePageName = (typeof CODE_PAGE_NAMES)[number];

const DIFFERENCES_FROM_037: Record<CodePageName, Record<number, string>> = {
  "037": {},
  "500": { 0x4a: "[", 0x4f: "!", 0x5a: "]", 0x5f: "^", 0xb0: "¢", 0xba: "¬", 0xbb: "|" },
  "1047": { 0x5f: "^", 0xad: "[", 0xb0: "¬", 0xba: "Ý", 0xbb: "¨", 0xbd: "]" },
};

export const BLANK = 0x40;

export interface CodePage {
  /** Indexed by Latin-1 character code. */
  readonly toEbcdic: Uint8Array;
  /** Indexed by EBCDIC byte. */
  readonly fromEbcdic: Uint8Array;
}

export function codePage(name: CodePageName): CodePage {
  const fromEbcdic = parseHex(PAGE_037);
  for (const [byte, character] of Object.entries(DIFFERENCES_FROM_037[name])) {
    fromEbcdic[Number(byte)] = character.charCodeAt(0);
  }
  const toEbcdic = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) toEbcdic[fromEbcdic[byte]] = byte;
  return { toEbcdic, fromEbcdic };
}

/** Inside Deckflow a string is EBCDIC seen through this page: one character for each byte, with nothing lost. */
export const CP037 = codePage("037");
export const { toEbcdic: TO_EBCDIC, fromEbcdic: FROM_EBCDIC } = CP037;

/** Writes `text` into a field of `width` bytes, padded with blanks. */
export function encodeInto(target: Uint8Array, offset: number, text: string, width = text.length, page = CP037): void {
  const { toEbcdic } = page;
  const count = Math.min(text.length, width);
  for (let i = 0; i < count; i++) target[offset + i] = toEbcdic[text.charCodeAt(i)];
  if (count < width) target.fill(BLANK, offset + count, offset + width);
}

export function encode(text: string, width = text.length, page = CP037): Uint8Array {
  const bytes = new Uint8Array(width);
  encodeInto(bytes, 0, text, width, page);
  return bytes;
}

export function decode(bytes: Uint8Array, start = 0, end = bytes.length, page = CP037): string {
  const { fromEbcdic } = page;
  const characters = new Uint8Array(Math.max(Math.min(end, bytes.length) - start, 0));
  for (let i = 0; i < characters.length; i++) characters[i] = fromEbcdic[bytes[start + i]];
  return latin1(characters);
}
