import {
  shortFromBinary,
  shortProduct,
  shortQuotient,
  shortShift,
  shortSum,
  shortToBinary,
  TOO_LONG,
} from "../arithmetic/short-decimal.js";
import { READY } from "./lazy-code.js";
import type { Template, Templates } from "./register-templates.js";
import type { Site } from "./site.js";
import { pieces } from "./storage-templates.js";
import type { Writer } from "./writer.js";

/**
 * Packed fields are handled as two words each: the first operand in `p` and `q`, the second in `t` and `u`. Whatever is
 * invalid, overflows or has more than 15 digits leaves the block `short`, for the interpreter's own operation.
 */
type Body = (out: Writer, lengths: readonly [number, number], site: Site) => void;

const DOUBLEWORD = 8;

function unless(out: Writer, condition: string): void {
  out.add(`if(${condition})break short;`);
}

/** The bits of the low or the high word that a field of this length has. */
function bitsOf(length: number, word: 0 | 1): number {
  const bytes = Math.max(length - 4 * word, 0);
  return bytes >= 4 ? -1 : (1 << (8 * bytes)) - 1;
}

function load(out: Writer, address: string, length: number, [high, low]: string): void {
  const leading = pieces(Math.max(length - DOUBLEWORD, 0)).map(
    ([at, bits]) => `||view.getInt${bits}(${address}+${at})!==0`,
  );
  unless(out, `${address}<${DOUBLEWORD}${leading.join("")}`);
  out.add(`${low}=view.getInt32(${address}+${length - 4})&${bitsOf(length, 0)};`);
  out.add(`${high}=${length > 4 ? `view.getInt32(${address}+${length - DOUBLEWORD})&${bitsOf(length, 1)}` : 0};`);
  const badDigits = (word: string, among: number): string => `${word}&(${word}<<1|${word}<<2)&${among | 0}`;
  unless(out, `(${badDigits(low, 0x88888880)}|${badDigits(high, 0x88888888)})!==0||(${low}&15)<10`);
}

function mustFit(out: Writer, high: string, low: string, length: number): void {
  if (length < DOUBLEWORD) unless(out, `(${high}&${~bitsOf(length, 1)}|${low}&${~bitsOf(length, 0)})!==0`);
}

function store(out: Writer, offset: number, length: number, high: string, low: string): void {
  for (const [word, value] of [low, high, "0", "0"].entries()) {
    const count = Math.min(length - 4 * word, 4);
    const start = offset + length - 4 * word - count;
    for (const [at, bits] of count > 0 ? pieces(count) : [])
      out.add(`view.setInt${bits}(a+${start + at},${value}>>${8 * (count - at) - bits});`);
  }
}

/** Calls a function of short decimals, and keeps what it gives in `e`. */
function compute(out: Writer, target: unknown, operands: string): void {
  unless(out, `(e=${out.callee(target)}(${operands}))===${TOO_LONG}`);
}

function storeResult(out: Writer, length: number): void {
  out.add("p=result[0];q=result[1];");
  mustFit(out, "p", "q", length);
  store(out, 0, length, "p", "q");
}

function loadBoth(out: Writer, [first, second]: readonly number[]): void {
  load(out, "a", first, "pq");
  load(out, "b", second, "tu");
}

function decimal(effects: { stores: boolean; setsCode: boolean }, body: Body): Template {
  return (out, site) => {
    const lengths = [site.r1 + 1, site.r2 + 1] as const;
    out.locate(site);
    if (effects.stores) out.willStore("a", lengths[0]);
    else out.willFetch("a", lengths[0]);
    if (site.definition.mnemonic !== "SRP") out.willFetch("b", lengths[1]);
    out.add("done:{short:{");
    body(out, lengths, site);
    if (effects.setsCode) out.setCode(READY, "e");
    out.add("break done}");
    out.call(site.definition.operation, [site.field, "a", "b"], effects.setsCode);
    out.add("}");
  };
}

function sum(negate: number, stores: boolean): Template {
  return decimal({ stores, setsCode: true }, (out, lengths) => {
    loadBoth(out, lengths);
    compute(out, shortSum, `p,q,t,u,${negate}`);
    if (stores) storeResult(out, lengths[0]);
  });
}

/** MP and DP. `room` is what the second operand's length leaves of the first. */
function factors(body: (out: Writer, first: number, room: number) => void): Template {
  return decimal({ stores: true, setsCode: false }, (out, [first, second]) => {
    if (second > DOUBLEWORD || second >= first) out.add("break short;");
    else {
      loadBoth(out, [first, second]);
      body(out, first, first - second);
    }
  });
}

/** PACK and UNPK go from the right, a byte at a time. `source` gives a byte by its distance from there. */
function conversion(rest: (out: Writer, last: number, source: (back: number) => string) => void): Template {
  return (out, site) => {
    const { r1, r2 } = site;
    out.locate(site);
    out.willStore("a", r1 + 1);
    out.willFetch("b", r2 + 1);
    out.add(`t=bytes[b+${r2}];bytes[a+${r1}]=t<<4|t>>4;`);
    rest(out, r1, (back) => (back > r2 ? "0" : `bytes[b+${r2 - back}]`));
  };
}

export const DECIMAL_TEMPLATES: Templates = {
  AP: sum(0, true),
  SP: sum(1, true),
  CP: sum(1, false),
  ZAP: decimal({ stores: true, setsCode: true }, (out, [first, second]) => {
    load(out, "b", second, "tu");
    mustFit(out, "t", "u", first);
    out.add("e=(t|u>>>4)===0?0:(u&15)===11||(u&15)===13?1:2;u=u&-16|12|e&1;");
    store(out, 0, first, "t", "u");
  }),
  MP: factors((out, first, room) => {
    mustFit(out, "p", "q", room);
    compute(out, shortProduct, "p,q,t,u");
    storeResult(out, first);
  }),
  DP: factors((out, first, room) => {
    compute(out, shortQuotient, "p,q,t,u");
    storeResult(out, room);
    store(out, room, first - room, "result[2]", "result[3]");
  }),
  SRP: decimal({ stores: true, setsCode: true }, (out, [first], { r2 }) => {
    load(out, "a", first, "pq");
    compute(out, shortShift, `p,q,b<<26>>26,${r2}`);
    storeResult(out, first);
  }),
  PACK: conversion((out, last, source) => {
    for (let back = 1; back <= last; back++)
      out.add(`bytes[a+${last - back}]=${source(2 * back - 1)}&15|${source(2 * back)}<<4;`);
  }),
  UNPK: conversion((out, last, source) => {
    for (let back = 1; back <= last; back++)
      out.add(
        back & 1 ? `t=${source((back + 1) >> 1)};bytes[a+${last - back}]=t|240;` : `bytes[a+${last - back}]=t>>4|240;`,
      );
  }),
  CVD(out, site) {
    out.locate(site);
    out.willStore("a", DOUBLEWORD);
    out.add(`${out.callee(shortFromBinary)}(${out.register(site.r1)});`);
    store(out, 0, DOUBLEWORD, "result[0]", "result[1]");
  },
  CVB(out, site) {
    out.locate(site);
    out.willFetch("a", DOUBLEWORD);
    out.add("done:{short:{");
    load(out, "a", DOUBLEWORD, "pq");
    out.add(`const value=${out.callee(shortToBinary)}(p,q);`);
    unless(out, "value!==(value|0)");
    out.set(site.r1, "value|0");
    out.add(`break done}${out.decline}}`);
  },
};
