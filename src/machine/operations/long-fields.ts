import { compareSigned } from "../arithmetic/binary.js";
import { commonLength, moveField } from "../arithmetic/fields.js";
import type { Cpu } from "../cpu.js";
import type { Operations } from "../repertoire.js";
import { ADDRESS_MASK, ADDRESS_SPACE } from "../storage.js";

const DESTRUCTIVE_OVERLAP = 3;

/** An operand of MVCL or CLCL, as the pair of registers from `r` describes it. */
interface LongField {
  readonly r: number;
  readonly address: number;
  readonly length: number;
}

function longField({ registers }: Cpu, r: number): LongField {
  return { r, address: registers[r] & ADDRESS_MASK, length: registers[r + 1] & ADDRESS_MASK };
}

function padByte({ registers }: Cpu, second: LongField): number {
  return registers[second.r + 1] >>> 24;
}

/** Steps the registers past `count` bytes, or to the end of the field. The address loses its high byte. */
function advance({ registers }: Cpu, { r, address, length }: LongField, count: number): void {
  const used = Math.min(count, length);
  registers[r] = (address + used) & ADDRESS_MASK;
  registers[r + 1] = (registers[r + 1] & ~ADDRESS_MASK) | (length - used);
}

function pad({ storage }: Cpu, address: number, length: number, byte: number): void {
  storage.bytes.fill(byte, address, address + length);
  if (address + length > ADDRESS_SPACE) storage.bytes.fill(byte, 0, address + length - ADDRESS_SPACE);
}

function paddedByte(cpu: Cpu, { address, length }: LongField, at: number, padding: number): number {
  return at < length ? cpu.fetchByte((address + at) & ADDRESS_MASK) : padding;
}

/** These are never interrupted part way: an MVCL that would fail moves nothing. */
export const LONG_FIELDS: Operations = {
  MVCL(cpu, field) {
    const to = longField(cpu, field >> 4);
    const from = longField(cpu, field & 15);
    const moved = Math.min(to.length, from.length);
    const lead = (to.address - from.address) & ADDRESS_MASK;
    const destructive = lead > 0 && lead < moved;
    if (!destructive && to.length > 0) {
      cpu.checkFetch(from.address, moved);
      cpu.checkStore(to.address, to.length);
      moveField(cpu.storage, to.address, from.address, moved);
      if (to.length > moved) pad(cpu, (to.address + moved) & ADDRESS_MASK, to.length - moved, padByte(cpu, from));
    }
    advance(cpu, to, destructive ? 0 : to.length);
    advance(cpu, from, destructive ? 0 : moved);
    cpu.conditionCode = destructive ? DESTRUCTIVE_OVERLAP : compareSigned(to.length, from.length);
  },
  CLCL(cpu, field) {
    const first = longField(cpu, field >> 4);
    const second = longField(cpu, field & 15);
    const padding = padByte(cpu, second);
    const shorter = Math.min(first.length, second.length);
    const atOnce = cpu.canFetchAtOnce(first.address, shorter) && cpu.canFetchAtOnce(second.address, shorter);
    let at = atOnce ? commonLength(cpu.storage, first.address, second.address, shorter) : 0;
    let code = 0;
    for (; at < first.length || at < second.length; at++) {
      code = compareSigned(paddedByte(cpu, first, at, padding), paddedByte(cpu, second, at, padding));
      if (code !== 0) break;
    }
    advance(cpu, first, at);
    advance(cpu, second, at);
    cpu.conditionCode = code;
  },
};
