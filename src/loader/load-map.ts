import { hex } from "../media/bytes.js";
import type { LinkedProgram, LinkedSymbol } from "./linked-program.js";

/** The lines of a load map, with carriage control. */
export function loadMap(program: LinkedProgram): string[] {
  const { start, end, entry, sections, commons, pseudoRegisters, unresolved } = program;
  const lines = ["0NAME      TYPE  ADDRESS  LENGTH  ASSEMBLED  FROM"];
  for (const section of sections) {
    const source = `${deckName(section)}${section.called ? ", BY AUTOMATIC CALL" : ""}`;
    lines.push(`${row(section)}  ${hex(section.assembledAddress, 6)}     ${source}`);
    for (const { name, address } of section.labels) lines.push(`   ${name.padEnd(8)}LD    ${hex(address, 6)}`);
  }
  return [
    ...lines,
    ...commons.map(row),
    ...table("PSEUDO-REGISTERS", pseudoRegisters.map(row)),
    ...table(
      "UNRESOLVED REFERENCES",
      unresolved.map((symbol) => ` ${symbol.name.padEnd(10)}${symbol.type}    ${deckName(symbol)}`),
    ),
    `0ENTRY ADDRESS   ${hex(entry, 6)}`,
    ` TOTAL LENGTH    ${hex(end - start, 6)}`,
  ];
}

/** Every address constant that refers to a name outside its own section. */
export function crossReference({ constants, unresolved }: LinkedProgram): string[] {
  const missing = new Set(unresolved);
  const rows = constants.flatMap(({ address, section, target }) => {
    if (!target || target === section) return [];
    const value = missing.has(target) ? "$UNRESOLVED" : hex(target.address, 6);
    return [` ${hex(address, 6)}    ${shownName(section)}  ${shownName(target)}  ${value}`];
  });
  return table("LOCATION  IN          REFERS TO   ADDRESS", rows.sort());
}

function table(heading: string, rows: readonly string[]): string[] {
  return rows.length === 0 ? [] : [`0${heading}`, ...rows];
}

function row(symbol: LinkedSymbol): string {
  return ` ${shownName(symbol)}${symbol.type}    ${hex(symbol.address, 6)}   ${hex(symbol.length, 6)}`;
}

function shownName({ name, type }: LinkedSymbol): string {
  return (name || (type === "CM" ? "$BLANKCOM" : "$PRIVATE")).padEnd(10);
}

/** Without its folder, which differs from run to run. */
function deckName({ at }: LinkedSymbol): string {
  return `${at.file.split(/[\\/]/).at(-1)} CARD ${at.line}`;
}
