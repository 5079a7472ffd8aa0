import { deflateRawSync } from "node:zlib";
import { ITEMS_PER_BUNDLE, type Packed } from "./model.js";

/** A class has thousands of small bundles, and setting up zlib's full tables would take longer than using them. */
const QUICKLY = { level: 2, memLevel: 4, windowBits: 12, chunkSize: 2048 };

export function pack<Item>(items: readonly Item[]): Packed<Item> {
  const bundles: string[] = [];
  for (let at = 0; at < items.length; at += ITEMS_PER_BUNDLE) {
    bundles.push(deflateRawSync(JSON.stringify(items.slice(at, at + ITEMS_PER_BUNDLE)), QUICKLY).toString("base64"));
  }
  return { length: items.length, bundles };
}
