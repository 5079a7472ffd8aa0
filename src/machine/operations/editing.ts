import { isMinus, isSign, preferredZone } from "../arithmetic/packed.js";
import type { Cpu } from "../cpu.js";
import { DATA } from "../interruptions.js";
import type { Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";
import { markAddress } from "./characters.js";

const DIGIT_SELECTOR = 0x20;
const SIGNIFICANCE_STARTER = 0x21;
const FIELD_SEPARATOR = 0x22;

function swapHalves(byte: number): number {
  return (byte << 4) | (byte >> 4);
}

/** Checks access to two fields with a length each, and gives storage. */
function checkedBytes(cpu: Cpu, field: number, to: number, from: number): Uint8Array {
  cpu.checkFetch(from, (field & 15) + 1);
  cpu.checkStore(to, (field >> 4) + 1);
  return cpu.storage.bytes;
}

/** A source byte, or zero once the field has run out on the left. */
function sourceByte(bytes: Uint8Array, from: number, at: number): number {
  return at < 0 ? 0 : bytes[(from + at) & ADDRESS_MASK];
}

/** ED and EDMK. A bad digit ends the operation with the pattern partly edited. */
function edit(cpu: Cpu, length: number, pattern: number, source: number, marking: boolean): void {
  cpu.checkStore(pattern, length);
  const { bytes } = cpu.storage;
  const fill = bytes[pattern];
  const zone = preferredZone(cpu.ascii);
  let next = source;
  let waitingDigit = -1;
  let significant = false;
  let digitBits = 0;
  for (let i = 0; i < length; i++) {
    const at = (pattern + i) & ADDRESS_MASK;
    const control = bytes[at];
    if (control !== DIGIT_SELECTOR && control !== SIGNIFICANCE_STARTER) {
      if (control === FIELD_SEPARATOR) {
        significant = false;
        digitBits = 0;
      }
      if (!significant) bytes[at] = fill;
      continue;
    }
    let digit = waitingDigit;
    let plus = false;
    waitingDigit = -1;
    if (digit < 0) {
      const byte = cpu.fetchByte(next++ & ADDRESS_MASK);
      digit = byte >> 4;
      if (isSign(digit)) cpu.fail(DATA, source);
      if (isSign(byte & 15)) plus = !isMinus(byte & 15);
      else waitingDigit = byte & 15;
    }
    if (marking && digit !== 0 && !significant) markAddress(cpu, at);
    bytes[at] = significant || digit !== 0 ? zone | digit : fill;
    significant = !plus && (significant || digit !== 0 || control === SIGNIFICANCE_STARTER);
    digitBits |= digit;
  }
  cpu.conditionCode = digitBits === 0 ? 0 : significant ? 1 : 2;
}

/** Between packed digits and characters. PACK, UNPK and MVO go from the right, a byte at a time, and check no digit. */
export const EDITING: Operations = {
  PACK(cpu, field, to, from) {
    const bytes = checkedBytes(cpu, field, to, from);
    let source = field & 15;
    bytes[(to + (field >> 4)) & ADDRESS_MASK] = swapHalves(sourceByte(bytes, from, source--));
    for (let at = (field >> 4) - 1; at >= 0; at--, source -= 2) {
      const pair = (sourceByte(bytes, from, source) & 15) | (sourceByte(bytes, from, source - 1) << 4);
      bytes[(to + at) & ADDRESS_MASK] = pair;
    }
  },
  UNPK(cpu, field, to, from) {
    const bytes = checkedBytes(cpu, field, to, from);
    const zone = preferredZone(cpu.ascii);
    let source = field & 15;
    bytes[(to + (field >> 4)) & ADDRESS_MASK] = swapHalves(sourceByte(bytes, from, source--));
    for (let at = (field >> 4) - 1; at >= 0; at -= 2) {
      const pair = sourceByte(bytes, from, source--);
      bytes[(to + at) & ADDRESS_MASK] = zone | (pair & 15);
      if (at > 0) bytes[(to + at - 1) & ADDRESS_MASK] = zone | (pair >> 4);
    }
  },
  MVO(cpu, field, to, from) {
    const bytes = checkedBytes(cpu, field, to, from);
    let carried = sourceByte(bytes, to, field >> 4) & 15;
    for (let at = field >> 4, source = field & 15; at >= 0; at--, source--) {
      const pair = sourceByte(bytes, from, source);
      bytes[(to + at) & ADDRESS_MASK] = (pair << 4) | carried;
      carried = pair >> 4;
    }
  },
  ED: (cpu, field, pattern, source) => edit(cpu, field + 1, pattern, source, false),
  EDMK: (cpu, field, pattern, source) => edit(cpu, field + 1, pattern, source, true),
};
