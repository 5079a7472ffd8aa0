import { type Position, Refusal } from "../diagnostics/diagnostic.js";
import { parseHex } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";
import { type Field, getText } from "../media/layout.js";
import { CONTROL_CARDS } from "../media/loader-cards.js";
import type { LoaderControl, Text } from "./object-module.js";

const { SLC, ICS, REP, LDT } = CONTROL_CARDS;

export function readControlCard(type: "SLC" | "ICS" | "LDT", card: Uint8Array, at: Position): LoaderControl {
  if (type === "LDT") return { type, at, name: nameIn(card, LDT.name) };
  if (type === "ICS") {
    const name = nameIn(card, ICS.name);
    if (name === "") throw badField(card, at, ICS.name, "a name");
    return { type, at, name, length: numberIn(card, at, ICS.length) };
  }
  const name = nameIn(card, SLC.name);
  const symbolOnly = name !== "" && getText(card, SLC.address) === "";
  return { type, at, name, address: symbolOnly ? 0 : numberIn(card, at, SLC.address) };
}

/** A card with no ESDID corrects whichever section holds its address, and is given ESDID 0. */
export function readReplacement(card: Uint8Array, at: Position): Text {
  const address = numberIn(card, at, REP.address);
  const esdId = getText(card, REP.esdId) === "" ? 0 : numberIn(card, at, REP.esdId);
  const [groups] = getText(card, REP.data).split(" ");
  if (!/^[0-9A-F]{4}(,[0-9A-F]{4})*$/i.test(groups)) {
    throw badField(card, at, REP.data, "groups of four hexadecimal digits with commas between");
  }
  return { at, esdId, address, bytes: parseHex(groups.replaceAll(",", "")) };
}

function nameIn(card: Uint8Array, from: Field): string {
  return getText(card, from).trim().toUpperCase();
}

function numberIn(card: Uint8Array, at: Position, from: Field): number {
  const digits = getText(card, from).trim();
  const spills = /[0-9A-F]/i.test(decode(card, from.offset - 1, from.offset));
  if (spills || !/^[0-9A-F]+$/i.test(digits)) throw badField(card, at, from, "hexadecimal digits");
  return Number.parseInt(digits, 16);
}

function badField(card: Uint8Array, at: Position, { name, offset, length }: Field, wanted: string): Refusal {
  return new Refusal("bad-loader-card", `the ${name} on this ${decode(card, 1, 4)} card cannot be read`, {
    ...at,
    column: offset + 1,
    width: length,
    card: ` ${decode(card, 1).trimEnd()}`,
    hint: `columns ${offset + 1} to ${offset + length} must hold ${wanted}`,
  });
}
