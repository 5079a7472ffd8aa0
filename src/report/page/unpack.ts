import { inflateSync } from "fflate";
import { fromUtf8 } from "../../media/bytes.js";
import { ITEMS_PER_BUNDLE, type Packed } from "../model.js";

const unpacked = new WeakMap<Packed<unknown>, unknown[][]>();

export function itemAt<Item>(list: Packed<Item>, index: number): Item {
  const bundles = unpacked.get(list) ?? [];
  unpacked.set(list, bundles);
  const bundle = Math.floor(index / ITEMS_PER_BUNDLE);
  bundles[bundle] ??= unpack(list.bundles[bundle]);
  return bundles[bundle][index % ITEMS_PER_BUNDLE] as Item;
}

/** The indexes from `start` up to `end` that a list of that length has. */
export function indexesBetween(start: number, end: number, length: number): number[] {
  const first = Math.max(start, 0);
  return Array.from({ length: Math.max(Math.min(end, length) - first, 0) }, (_, step) => first + step);
}

/** The first item after `index` that passes, going round to the start if need be. */
export function findAfter<Item>(list: Packed<Item>, index: number, test: (item: Item) => boolean): number | undefined {
  for (let step = 1; step <= list.length; step++) {
    const candidate = (index + step) % list.length;
    if (test(itemAt(list, candidate))) return candidate;
  }
  return undefined;
}

function unpack(bundle: string): unknown[] {
  const deflated = Uint8Array.from(atob(bundle), (character) => character.charCodeAt(0));
  return JSON.parse(fromUtf8(inflateSync(deflated)));
}
