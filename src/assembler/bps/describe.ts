import { hex } from "../../media/bytes.js";
import { decode } from "../../media/ebcdic.js";
import { type Field, type FieldView, field, getNumber, type RecordView, viewField } from "../../media/layout.js";
import { FLAGS } from "./flags.js";
import { BY_OPCODE, operandPlaces } from "./formats.js";
import { sourceOf } from "./media.js";
import {
  type BpsSymbols,
  ENTRY,
  ENTRY_OFFSETS,
  type Entry,
  LOCATION_COUNTER,
  nameOf,
  readEntry,
  SYMBOL_CARD,
} from "./symbol-table.js";
import {
  type DirectiveName,
  directiveOf,
  flagBytes,
  getTerms,
  ID_CODES,
  idOf,
  TERMS,
  TEXT,
  TEXT_LENGTH,
  type TermField,
  termPlaces,
} from "./text.js";

const DIRECTIVE_FIELDS: Readonly<Record<DirectiveName, readonly (Field | TermField)[]>> = {
  CCW: [TERMS.command, TERMS.dataAddress, TERMS.count, TERMS.ccwFlags],
  CNOP: [TEXT.alignment, TEXT.cnopByte, TEXT.cnopWord],
  DC: [TEXT.length, TEXT.alignment, TEXT.duplication, TEXT.constant],
  "DC A": [TEXT.length, TEXT.alignment, TEXT.duplication, TERMS.address],
  DROP: [TERMS.register],
  DS: [TEXT.length, TEXT.alignment, TEXT.reserved],
  EJECT: [],
  END: [TERMS.expression],
  ENTRY: [TERMS.symbol, TEXT.name],
  EQU: [TERMS.expression],
  EXTRN: [TERMS.symbol, TEXT.name],
  ICTL: [TEXT.number],
  ORG: [TERMS.expression],
  SPACE: [TEXT.number],
  START: [TEXT.alignment, TEXT.origin, TEXT.name],
  USING: [TERMS.expression, TERMS.register],
};
const BOUNDARIES: Readonly<Record<number, string>> = { 0: "none", 1: "halfword", 3: "fullword", 7: "doubleword" };

function termViews(record: Uint8Array, where: TermField, symbols?: BpsSymbols): FieldView[] {
  const terms = getTerms(record, where);
  if (terms.length === 0) return [viewField(record, where, "P=0 L=1: blank")];
  return terms.map(({ isSymbol, operator, value }, index) => {
    const entry = symbols?.entries[value];
    const name = value === LOCATION_COUNTER ? "*, the location counter" : entry ? nameOf(entry) : "a symbol";
    const what = isSymbol ? `position ${value}: ${name}` : `value ${value}`;
    const place = {
      ...termPlaces(where)[index],
      name: where.terms > 1 ? `${where.name} term ${index + 1}` : where.name,
    };
    return viewField(record, place, `P=${+isSymbol} L=0${where.length === 2 ? "" : ` ${operator}`} ${what}`);
  });
}

function operandViews(record: Uint8Array, symbols?: BpsSymbols): FieldView[] {
  const directive = directiveOf(record);
  const instruction = BY_OPCODE.get(record[1]);
  const places = instruction ? operandPlaces(instruction).flatMap(({ main, inner, base }) => [main, inner, base]) : [];
  const fields = (directive ? DIRECTIVE_FIELDS[directive] : places).filter((each) => each !== undefined);
  return fields
    .toSorted((a, b) => a.offset - b.offset)
    .flatMap((each) => {
      if ("terms" in each) return termViews(record, each, symbols);
      if (each === TEXT.constant)
        return viewField(record, { ...each, length: Math.min(getNumber(record, TEXT.length), each.length) });
      return viewField(record, each, each === TEXT.alignment ? BOUNDARIES[getNumber(record, each) & 7] : undefined);
    });
}

/** A record of intermediate text against the manual's fields. */
export function describeBpsRecord(record: Uint8Array, symbols?: BpsSymbols): RecordView {
  const id = idOf(record);
  const operation =
    record[1] === 0x40 && (id === "C" || id === "L")
      ? undefined
      : (directiveOf(record) ?? BY_OPCODE.get(record[1])?.mnemonic);
  const fields = [viewField(record, TEXT.id, id ? ID_CODES[id] : "not an ID code")];
  if (operation) fields.push(viewField(record, TEXT.operation, operation));
  if (id === "M") fields.push(viewField(record, TEXT.zeros));
  else if (operation && id !== "L") fields.push(...operandViews(record, symbols));
  for (const byte of flagBytes(record)) {
    const meaning = FLAGS[decode(record, byte - 1, byte)];
    if (meaning) fields.push(viewField(record, field("error flag", byte, byte, "text"), meaning));
  }
  fields.push(viewField(record, field("source statement", TEXT_LENGTH + 1, record.length, "text")));
  return {
    type: id === "C" ? "comment" : (operation ?? "error"),
    summary: sourceOf({ bytes: record }),
    bytes: record,
    fields,
  };
}

function attributesInWords({ isDefined, isEntry, relocation }: Entry): string {
  if (!isDefined) return "undefined";
  const kind = relocation === 0 ? "absolute" : relocation === 1 ? "relocatable" : `external, ESID ${relocation}`;
  return `defined, ${kind}${isEntry ? ", entry" : ""}`;
}

export function describeBpsSymbolCard(card: Uint8Array): RecordView {
  const fields = [viewField(card, SYMBOL_CARD.mark, "12-9-4: a symbol-table card"), viewField(card, SYMBOL_CARD.table)];
  const names: string[] = [];
  for (const at of ENTRY_OFFSETS) {
    const entry = readEntry(card, at);
    if (!entry) continue;
    names.push(`${nameOf(entry)}=${entry.isDefined ? hex(entry.value, 4) : "?"}`);
    const meanings = {
      position: undefined,
      name: nameOf(entry),
      value: undefined,
      length: `length ${entry.length}`,
      attributes: attributesInWords(entry),
    };
    for (const key of Object.keys(ENTRY) as (keyof typeof ENTRY)[])
      fields.push(viewField(card, ENTRY[key], meanings[key], at));
  }
  return { type: "symbol card", summary: names.join(" "), bytes: card, fields };
}
