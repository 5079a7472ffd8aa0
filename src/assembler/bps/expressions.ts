import { Flag } from "./flags.js";
import type { Entry } from "./symbol-table.js";
import type { Term } from "./text.js";

export interface BpsValue {
  readonly value: number;
  /** 0 if it is absolute, otherwise its ESID. */
  readonly relocation: number;
  /** Of the leftmost term. */
  readonly length: number;
}

/** The rules of EER. `entryAt` gives a symbol's entry, or throws the flag for one that is undefined. */
export function combine(terms: readonly Term[], entryAt: (position: number) => Entry): BpsValue {
  const values = terms.map(
    ({ isSymbol, value }): BpsValue => (isSymbol ? entryAt(value) : { value, relocation: 0, length: 1 }),
  );
  const products: { value: number; relocation: number; sign: number }[] = [];
  for (const [index, { operator }] of terms.entries()) {
    const { value, relocation } = values[index];
    const last = products.at(-1);
    if (operator !== "*" || !last) products.push({ value, relocation, sign: operator === "-" ? -1 : 1 });
    else if (relocation === 0 && last.relocation === 0) last.value *= value;
    else throw new Flag("A", "an address cannot be multiplied");
  }
  const addresses = products.filter(({ relocation }) => relocation !== 0);
  const balance = addresses.reduce((sum, { sign }) => sum + sign, 0);
  if (addresses.some(({ relocation }) => relocation !== addresses[0].relocation) || balance !== addresses.length % 2) {
    throw new Flag(
      "A",
      "the addresses in this expression do not come to one address, or to a distance within one program",
    );
  }
  const value = products.reduce((sum, { value, sign }) => sum + sign * value, 0);
  return { value, relocation: balance === 0 ? 0 : addresses[0].relocation, length: values[0]?.length ?? 1 };
}
