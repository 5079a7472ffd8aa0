import { hex } from "../../media/bytes.js";
import { TO_EBCDIC } from "../../media/ebcdic.js";
import { RLD_SUBTRACT, RLD_TYPES, type RldItem } from "../../media/object-cards.js";
import type { Assembled } from "../full/second/assembly.js";
import { externalSymbols } from "../full/second/object-deck.js";
import type { AssemblySymbol, SymbolTable } from "../full/symbol-table.js";

export const ESD_HEADING = "SYMBOL   TYPE  ID   ADDR  LENGTH LDID";
export const RLD_HEADING = "POS.ID   REL.ID   FLAGS   ADDRESS";
export const XREF_HEADING = "SYMBOL    LEN   VALUE   DEFN    REFERENCES";
const REFERENCES_ON_A_LINE = 14;

export const fiveDigits = (number: number): string => String(number).padStart(5, "0");

export function esdLines(table: SymbolTable): string[] {
  return externalSymbols(table).map(({ name, type, esdId, address, length, alignment }) => {
    const start = `${name.padEnd(9)} ${type}  `;
    if (type === "LD") return `${start}     ${hex(address, 6)}        ${hex(esdId, 4)}`;
    return (
      start +
      hex(esdId, 4) +
      (type === "ER" || type === "WX" ? "" : ` ${hex(alignment ?? address, 6)} ${hex(length, 6)}`)
    );
  });
}

function rldFlags({ type, length, subtract }: RldItem): number {
  return (RLD_TYPES.indexOf(type) << 4) | ((length - 1) << 2) | (subtract ? RLD_SUBTRACT : 0);
}

export function rldLines(items: readonly RldItem[]): string[] {
  return items.map(
    (item) =>
      ` ${hex(item.position, 4)}     ${hex(item.relocation, 4)}      ${hex(rldFlags(item), 2)}     ${hex(item.address, 6)}`,
  );
}

/** In EBCDIC's order, where letters come before digits. Literals go last. */
function inCollatingOrder(symbols: readonly AssemblySymbol[]): AssemblySymbol[] {
  const keyed = symbols.map((symbol) => {
    let key = symbol.isLiteral ? "\u0100" : "";
    for (let at = 0; at < symbol.name.length; at++) key += String.fromCharCode(TO_EBCDIC[symbol.name.charCodeAt(at)]);
    return { key, symbol };
  });
  return keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ symbol }) => symbol);
}

/** The statements that use each symbol. */
export class CrossReference {
  private readonly statements = new Map<number, number[]>();

  add({ record: { number }, uses = [] }: Assembled): void {
    for (const position of uses) {
      const known = this.statements.get(position);
      if (!known) this.statements.set(position, [number]);
      else if (known[known.length - 1] !== number) known.push(number);
    }
  }

  of({ position }: AssemblySymbol): readonly number[] {
    return this.statements.get(position) ?? [];
  }

  *lines(table: SymbolTable): Generator<string> {
    for (const symbol of inCollatingOrder(table.allSymbols())) {
      const { name, length, value, statement } = symbol;
      const references = this.of(symbol);
      if (statement === 0 && references.length === 0) continue;
      if (name.length > 8) yield name;
      const details =
        statement === 0
          ? "****UNDEFINED****   "
          : `${fiveDigits(length)} ${hex(value >>> 0, 8)} ${fiveDigits(statement)}`;
      let line = `${name.length > 8 ? "        " : name.padEnd(8)} ${details}  `;
      for (const [index, reference] of references.entries()) {
        if (index > 0 && index % REFERENCES_ON_A_LINE === 0) {
          yield line;
          line = " ".repeat(31);
        }
        line += ` ${fiveDigits(reference)}`;
      }
      yield line;
    }
  }
}
