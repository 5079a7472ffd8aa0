/**
 * The usual case of long addition and multiplication, for translated code: normalized operands, and a result that is in
 * range and loses no more than one digit. Anything else is `UNUSUAL`, and is left undone for the general routines.
 */
export const UNUSUAL = -1;

/** To subtract, invert the sign of `high`. Gives the condition code. */
export function addLong(floats: Int32Array, r: number, high: number, low: number): number {
  let bigHigh = floats[r];
  let bigLow = floats[r + 1];
  let smallHigh = high;
  let smallLow = low;
  if ((high & 0x7fffffff) > (bigHigh & 0x7fffffff)) {
    smallHigh = bigHigh;
    smallLow = bigLow;
    bigHigh = high;
    bigLow = low;
  }
  let characteristic = (bigHigh >> 24) & 127;
  const bits = (characteristic - ((smallHigh >> 24) & 127)) << 2;
  // Each fraction, with its guard digit, is two halves of 30 bits.
  let upper = ((smallHigh & 0xffffff) << 6) | (smallLow >>> 26);
  let lower = (smallLow << 4) & 0x3fffffff;
  if (bits < 30) {
    lower = (lower >> bits) | ((upper << (30 - bits)) & 0x3fffffff);
    upper >>= bits;
  } else {
    lower = bits < 60 ? upper >> (bits - 30) : 0;
    upper = 0;
  }
  const direction = (bigHigh ^ smallHigh) >> 31;
  lower = (((bigLow << 4) & 0x3fffffff) + ((lower ^ direction) - direction)) | 0;
  upper = ((((bigHigh & 0xffffff) << 6) | (bigLow >>> 26)) + ((upper ^ direction) - direction) + (lower >> 30)) | 0;
  lower &= 0x3fffffff;
  if (upper < 1 << 22) return UNUSUAL;
  // How far right the sum must go to leave a normalized fraction of 56.
  const shift = (9 - Math.clz32(upper)) & ~3;
  characteristic += (shift >> 2) - 1;
  if (characteristic & ~127) return UNUSUAL;
  floats[r] = (bigHigh & 0x80000000) | (characteristic << 24) | (upper >> (shift + 2));
  floats[r + 1] = (upper << (30 - shift)) | (lower >> shift);
  return bigHigh < 0 ? 1 : 2;
}

export function multiplyLong(floats: Int32Array, r: number, high: number, low: number): number {
  const ownHigh = floats[r];
  const ownLow = floats[r + 1];
  if ((ownHigh & 0xf00000) === 0 || (high & 0xf00000) === 0) return UNUSUAL;
  // Long multiplication in limbs of 14 bits, so that no column outgrows a word.
  const a0 = ownLow & 0x3fff;
  const a1 = (ownLow >> 14) & 0x3fff;
  const a2 = ((ownHigh << 4) | (ownLow >>> 28)) & 0x3fff;
  const a3 = (ownHigh >> 10) & 0x3fff;
  const b0 = low & 0x3fff;
  const b1 = (low >> 14) & 0x3fff;
  const b2 = ((high << 4) | (low >>> 28)) & 0x3fff;
  const b3 = (high >> 10) & 0x3fff;
  const column1 = a0 * b1 + a1 * b0 + ((a0 * b0) >> 14);
  const column2 = a0 * b2 + a1 * b1 + a2 * b0 + (column1 >> 14);
  const column3 = a0 * b3 + a1 * b2 + a2 * b1 + a3 * b0 + (column2 >> 14);
  const column4 = a1 * b3 + a2 * b2 + a3 * b1 + (column3 >> 14);
  const column5 = a2 * b3 + a3 * b2 + (column4 >> 14);
  const upper = a3 * b3 + (column5 >> 14);
  const lower = (column5 << 18) | ((column4 & 0x3fff) << 4) | ((column3 >> 10) & 15);
  // The product of normalized fractions has at most one leading zero.
  const zeros = (upper - 0x1000000) >>> 31;
  const characteristic = ((ownHigh >> 24) & 127) + ((high >> 24) & 127) - 64 - zeros;
  if (characteristic & ~127) return UNUSUAL;
  const shift = 4 - (zeros << 2);
  floats[r] = ((ownHigh ^ high) & 0x80000000) | (characteristic << 24) | (upper >> shift);
  floats[r + 1] = ((upper << 1) << (31 - shift)) | (lower >>> shift);
  return 0;
}
