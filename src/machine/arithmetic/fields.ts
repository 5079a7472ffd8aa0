import { ADDRESS_MASK, ADDRESS_SPACE, type Storage } from "../storage.js";
import { compareSigned } from "./binary.js";

/** Work on fields of storage whose access has been checked. The result is that of going a byte at a time from the left. */

/** Below this length a loop beats the call to a built-in. */
const WORTH_A_BUILT_IN = 96;

function wraps(first: number, second: number, length: number): boolean {
  return Math.max(first, second) + length > ADDRESS_SPACE;
}

/** How many leading bytes can be taken four at a time: none if a byte stored would be fetched within the same word. */
function wordwiseLength(to: number, from: number, length: number): number {
  return (to > from && to < from + 4) || wraps(to, from, length) ? 0 : length & ~3;
}

export function moveField({ bytes, view }: Storage, to: number, from: number, length: number): void {
  if (length >= WORTH_A_BUILT_IN && (to <= from || to >= from + length) && !wraps(to, from, length)) {
    bytes.copyWithin(to, from, from + length);
    return;
  }
  let i = 0;
  if (to === from + 1 && !wraps(to, from, length)) {
    const repeated = Math.imul(bytes[from], 0x01010101);
    for (; i + 4 <= length; i += 4) view.setInt32(to + i, repeated, true);
  }
  const wordwise = wordwiseLength(to, from, length);
  for (; i < wordwise; i += 4) view.setInt32(to + i, view.getInt32(from + i, true), true);
  for (; i < length; i++) bytes[(to + i) & ADDRESS_MASK] = bytes[(from + i) & ADDRESS_MASK];
}

/** How many leading bytes are the same in both fields. */
export function commonLength({ bytes, view }: Storage, first: number, second: number, length: number): number {
  const wordwise = wraps(first, second, length) ? 0 : length & ~3;
  let i = 0;
  while (i < wordwise && view.getInt32(first + i, true) === view.getInt32(second + i, true)) i += 4;
  while (i < length && bytes[(first + i) & ADDRESS_MASK] === bytes[(second + i) & ADDRESS_MASK]) i++;
  return i;
}

/** Gives the condition code. */
export function compareFields(storage: Storage, first: number, second: number, length: number): number {
  const { bytes } = storage;
  const at = commonLength(storage, first, second, length);
  return at === length ? 0 : compareSigned(bytes[(first + at) & ADDRESS_MASK], bytes[(second + at) & ADDRESS_MASK]);
}

export const AND = 0;
export const OR = 1;
export const EXCLUSIVE_OR = 2;
export const NUMERICS = 3;
export const ZONES = 4;

function combine(how: number, old: number, data: number): number {
  if (how === EXCLUSIVE_OR) return old ^ data;
  if (how === OR) return old | data;
  if (how === AND) return old & data;
  return old ^ ((old ^ data) & (how === NUMERICS ? 0x0f0f0f0f : ~0x0f0f0f0f));
}

/** Gives 1 if any bit of the result is set, and otherwise 0. */
export function combineFields({ bytes, view }: Storage, to: number, from: number, length: number, how: number): number {
  const wordwise = wordwiseLength(to, from, length);
  let bits = 0;
  let i = 0;
  for (; i < wordwise; i += 4) {
    const word = combine(how, view.getInt32(to + i, true), view.getInt32(from + i, true));
    view.setInt32(to + i, word, true);
    bits |= word;
  }
  for (; i < length; i++) {
    const byte = combine(how, bytes[(to + i) & ADDRESS_MASK], bytes[(from + i) & ADDRESS_MASK]);
    bytes[(to + i) & ADDRESS_MASK] = byte;
    bits |= byte;
  }
  return +(bits !== 0);
}
