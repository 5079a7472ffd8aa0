const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const WRITE_FIRST = words(
  "L LR LH LA LTR LCR LPR LNR A AR AH AL ALR S SR SH SL SLR MH N NR O OR X XR IC ICM CVB " +
    "BAL BALR BAS BASR BCT BCTR BXH BXLE SLA SRA SLL SRL ISK",
);
const WRITE_PAIR = words("M MR D DR SLDA SRDA SLDL SRDL");

/**
 * The general registers that an instruction always stores into, given its second byte. Comparing before and after
 * finds every other write, but would miss one that leaves the same value.
 */
export function writtenRegisters(mnemonic: string, registerFields: number): number[] {
  const [first, last] = [registerFields >> 4, registerFields & 15];
  if (mnemonic === "LM") return Array.from({ length: ((last - first) & 15) + 1 }, (_, step) => (first + step) & 15);
  if (WRITE_PAIR.has(mnemonic)) return [first, first + 1];
  return WRITE_FIRST.has(mnemonic) ? [first] : [];
}
