import { deflateRawSync } from "node:zlib";
import { ITEMS_PER_BUNDLE, type Packed } from "./model.js";

export function pack<Item>(items: readonly Item[]): Packed<Item> {
  const bundles: string[] = [];
  for (let at = 0; at < items.length; at += ITEMS_PER_BUNDLE) {
    bundles.push(deflateRawSync(JSON.stringify(items.slice(at, at + ITEMS_PER_BUNDLE))).toString("base64"));
  }
  return { length: items.length, bundles };
}
