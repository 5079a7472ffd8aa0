import {
  differenceCode,
  highAfterLeftShift,
  LEAST_INTEGER,
  lowAfterRightShift,
  lowAfterSignedRightShift,
  OVERFLOW,
  productHigh,
  quotientOf,
  sumCode,
} from "../arithmetic/binary.js";
import { selectedShifts } from "../operations/bytes.js";
import { registerCount } from "../operations/fixed-point.js";
import { DIFFERENCE, LOGICAL, LOGICAL_DIFFERENCE, LOGICAL_SUM, NONZERO, SIGNED, SUM } from "./lazy-code.js";
import type { Site } from "./site.js";
import type { Writer } from "./writer.js";

/** Writes what an instruction does. Branches are the region's own business. */
export type Template = (out: Writer, site: Site) => void;
export type Templates = Readonly<Record<string, Template>>;

/** What an instruction does with register `r` and its second operand, which is in `t`. */
type Action = (out: Writer, r: number) => void;

function fetch(out: Writer, site: Site, length: number): string {
  out.locate(site);
  out.willFetch("a", length);
  return length === 1 ? "bytes[a]" : `view.getInt${8 * length}(a)`;
}

function store(length: number): Template {
  return (out, site) => {
    out.locate(site);
    out.willStore("a", length);
    out.add(`view.setInt${8 * length}(a,${out.register(site.r1)});`);
  };
}

/** `mnemonics` take a register, a word and a halfword, in that order; a dash stands for none. */
function family(mnemonics: string, action: Action): Templates {
  const templates = mnemonics.split(" ").map((mnemonic, form): [string, Template] => [
    mnemonic,
    (out, site) => {
      out.add(`t=${form === 0 ? out.register(site.r2) : fetch(out, site, form === 1 ? 4 : 2)};`);
      action(out, site.r1);
    },
  ]);
  return Object.fromEntries(templates.filter(([mnemonic]) => mnemonic !== "-"));
}

function arithmetic(operator: string, kind: number, code?: (a: number, b: number) => number): Action {
  return (out, r) => {
    const own = out.register(r);
    if (code && out.conditions.trapsOverflow) out.declineIf(`${out.callee(code)}(${own},t)===${OVERFLOW}`);
    out.setCode(kind, own, "t");
    out.set(r, `${own}${operator}t|0`);
  };
}

function connective(operator: string): Action {
  return (out, r) => {
    out.set(r, `${out.register(r)}${operator}t`);
    out.setCode(NONZERO, out.register(r));
  };
}

function loadAndTest(value: string): Action {
  return (out, r) => {
    if (value !== "t") out.declineIf(`t===${LEAST_INTEGER}`);
    out.set(r, value);
    out.setCode(SIGNED, out.register(r));
  };
}

const multiply: Action = (out, r) => {
  const odd = out.register(r + 1);
  out.set(r, `${out.callee(productHigh)}(${odd},t)`);
  out.set(r + 1, `imul(${odd},t)`);
};

const divide: Action = (out, r) => {
  const [even, odd] = [out.register(r), out.register(r + 1)];
  out.add(`{const q=${even}===${odd}>>31&&t>0?${odd}/t|0:${out.callee(quotientOf)}(${even},${odd},t);`);
  out.declineIf("q!==(q|0)");
  out.set(r, `${odd}-imul(q,t)|0`);
  out.set(r + 1, "q|0");
  out.add("}");
};

/** `each` gives the new values of the register, or of the pair, for a count in `u`.  */
function shift(each: (out: Writer, even: string, odd: () => string) => string[], setsCode = false): Template {
  return (out, site) => {
    const { r1 } = site;
    out.add(`u=(${out.addressOf(site)})&63;`);
    const [high, low] = each(out, out.register(r1), () => out.register(r1 + 1));
    out.add(`t=${high};`);
    if (low) out.set(r1 + 1, low);
    out.set(r1, "t");
    if (setsCode) out.setCode(SIGNED, low ? `t|+(${out.register(r1 + 1)}!==0)` : "t");
  };
}

const leftward = (word: string): string => `u<32?${word}<<u:0`;
const rightward = (word: string): string => `u<32?${word}>>>u|0:0`;
const signed = (word: string): string => `${word}>>(u<32?u:31)`;

function multiple(each: (out: Writer, r: number, at: string) => void, stores: boolean): Template {
  return (out, site) => {
    const count = registerCount(site.field);
    out.locate(site);
    if (stores) out.willStore("a", 4 * count);
    else out.willFetch("a", 4 * count);
    for (let i = 0; i < count; i++) each(out, (site.r1 + i) & 15, `a+${4 * i}`);
  };
}

/** ICM, STCM and CLM. `each` is given how far the register's bytes lie from its right end. */
function masked(stores: boolean, each: (out: Writer, r: number, shifts: number[]) => void): Template {
  return (out, site) => {
    const shifts = selectedShifts(site.r2);
    out.locate(site);
    if (stores) out.willStore("a", Math.max(shifts.length, 1));
    else {
      out.willFetch("a", Math.max(shifts.length, 1));
      out.add(`t=0${shifts.map((_, i) => `|bytes[a+${i}]<<${24 - 8 * i}`).join("")};`);
    }
    each(out, site.r1, shifts);
  };
}

export const REGISTER_TEMPLATES: Templates = {
  ...family("LR L LH", (out, r) => out.set(r, "t")),
  ...family("LTR", loadAndTest("t")),
  ...family("LCR", loadAndTest("0-t|0")),
  ...family("LPR", loadAndTest("t<0?0-t|0:t")),
  ...family("LNR", loadAndTest("t>0?0-t|0:t")),
  ...family("AR A AH", arithmetic("+", SUM, sumCode)),
  ...family("SR S SH", arithmetic("-", DIFFERENCE, differenceCode)),
  ...family("ALR AL", arithmetic("+", LOGICAL_SUM)),
  ...family("SLR SL", arithmetic("-", LOGICAL_DIFFERENCE)),
  ...family("CR C CH", (out, r) => out.setCode(SIGNED, out.register(r), "t")),
  ...family("CLR CL", (out, r) => out.setCode(LOGICAL, out.register(r), "t")),
  ...family("NR N", connective("&")),
  ...family("OR O", connective("|")),
  ...family("XR X", connective("^")),
  ...family("MR M", multiply),
  ...family("- - MH", (out, r) => out.set(r, `imul(${out.register(r)},t)`)),
  ...family("DR D", divide),
  LA: (out, site) => out.set(site.r1, out.addressOf(site)),
  IC: (out, site) => out.set(site.r1, `${out.register(site.r1)}&-256|${fetch(out, site, 1)}`),
  ST: store(4),
  STH: store(2),
  STC: store(1),
  LM: multiple((out, r, at) => out.set(r, `view.getInt32(${at})`), false),
  STM: multiple((out, r, at) => out.add(`view.setInt32(${at},${out.register(r)});`), true),

  SLL: shift((_, word) => [leftward(word)]),
  SRL: shift((_, word) => [rightward(word)]),
  SRA: shift((_, word) => [signed(word)], true),
  SLA: shift((out, word) => {
    out.declineIf(`u>31||${word}<<u>>u!==${word}`);
    return [`${word}<<u`];
  }, true),
  SLDL: shift((out, even, odd) => [`${out.callee(highAfterLeftShift)}(${even},${odd()},u)`, leftward(odd())]),
  SRDL: shift((out, even, odd) => [rightward(even), `${out.callee(lowAfterRightShift)}(${even},${odd()},u)`]),
  SRDA: shift(
    (out, even, odd) => [signed(even), `u===32?${even}:${out.callee(lowAfterSignedRightShift)}(${even},${odd()},u)`],
    true,
  ),

  ICM: masked(false, (out, r, shifts) => {
    for (const [i, by] of shifts.entries())
      out.set(r, `${out.register(r)}&${~(0xff << by)}|(t>>${24 - 8 * i}&255)<<${by}`);
    out.setCode(SIGNED, "t");
  }),
  STCM: masked(true, (out, r, shifts) =>
    out.add(shifts.map((by, i) => `bytes[a+${i}]=${out.register(r)}>>${by};`).join("")),
  ),
  CLM: masked(false, (out, r, shifts) =>
    out.setCode(LOGICAL, `0${shifts.map((by, i) => `|(${out.register(r)}>>${by}&255)<<${24 - 8 * i}`).join("")}`, "t"),
  ),
};
