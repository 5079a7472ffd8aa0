import { fromUtf8, hex, hexBytes } from "../../media/bytes.js";
import { decode } from "../../media/ebcdic.js";
import { type Field, type FieldView, getNumber, getText, type RecordView, viewField } from "../../media/layout.js";
import { chooseDialect } from "../dialects/dialects.js";
import { EVERY_CARD, HEADER_CARD, NAME_CARD, SECTION_CARD, SYMBOL_CARD, SYMBOL_FLAGS } from "./symbol-deck.js";
import { SECTION_KINDS, type SymbolTable } from "./symbol-table.js";
import { DamagedText, FIRST_OPERATOR, ITEM, type ItemReader, OPERATORS, TOKEN } from "./text/items.js";
import * as layout from "./text/layout.js";
import { type IntermediateText, TextRecord } from "./text/reader.js";

const ATTRIBUTES: Readonly<Record<number, string>> = {
  [TOKEN.symbol]: "",
  [TOKEN.lengthOf]: "L'",
  [TOKEN.scaleOf]: "S'",
  [TOKEN.integerOf]: "I'",
  [TOKEN.typeOf]: "T'",
};
const MOST_BYTES_SHOWN = 32;

function symbolName(position: number, table?: SymbolTable): string {
  return `${table?.symbols[position]?.name ?? "symbol"}#${position}`;
}

function sectionName(number: number, table?: SymbolTable): string | undefined {
  return number === 0 ? "none" : table?.sections[number] && (table.sections[number].name || "unnamed");
}

/** In postfix order, as it is stored. A symbol is its name and its position in the table. */
function postfix(reader: ItemReader, table?: SymbolTable): string {
  const words: string[] = [];
  reader.skip(4);
  for (let token = reader.take(); token !== TOKEN.end; token = reader.take()) {
    if (token === TOKEN.number) words.push(String(reader.take(4)));
    else if (token === TOKEN.here || token === TOKEN.lengthHere) words.push(token === TOKEN.here ? "here" : "L'here");
    else if (token === TOKEN.place) words.push(`${sectionName(reader.take(2), table) ?? "section"}:${reader.take(4)}`);
    else if (token in ATTRIBUTES) {
      words.push(ATTRIBUTES[token] + symbolName(reader.take(3), table));
      reader.skip(2);
    } else words.push(token === TOKEN.negate ? "negate" : (OPERATORS[token - FIRST_OPERATOR] ?? "?"));
  }
  return words.join(" ");
}

function item(reader: ItemReader, table?: SymbolTable): [name: string, meaning: string] {
  switch (reader.take()) {
    case ITEM.absent:
      return ["operand", "left out"];
    case ITEM.expression:
      return ["expression", postfix(reader, table)];
    case ITEM.text:
      return ["text", reader.string()];
    case ITEM.constant:
      return [
        "constant",
        `type ${String.fromCharCode(reader.take())}, ${reader.take(4)} copies, at bit ${reader.take(4)}, ${reader.take(2)} values`,
      ];
    case ITEM.bytes: {
      const bits = reader.take(4);
      return ["value", `${bits} bits: ${hexBytes(reader.bytes.subarray(reader.skip(Math.ceil(bits / 8)), reader.at))}`];
    }
    case ITEM.address:
      return ["address", `${reader.take()} bits`];
    default:
      throw new DamagedText();
  }
}

function statementView(
  record: TextRecord,
  mnemonics: ReadonlyMap<number, string>,
  text: IntermediateText,
  table?: SymbolTable,
): RecordView {
  const { block, start, end } = record;
  const bytes = block.subarray(start, end);
  const meanings: Partial<Record<keyof typeof layout.STATEMENT, string>> = {
    flags: record.isRejected ? "rejected by Phase I" : undefined,
    file: text.files[record.file],
    section: sectionName(record.section, table),
    label: record.label > 0 ? table?.symbols[record.label]?.name : undefined,
    operation: record.type === "instruction" ? mnemonics.get(record.operation) : undefined,
  };
  const fields = [viewField(bytes, layout.EVERY_RECORD.size), viewField(bytes, layout.EVERY_RECORD.type, record.type)];
  for (const [key, where] of Object.entries(layout.STATEMENT)) {
    if (getNumber(bytes, where) !== 0 || key === "file" || key === "location")
      fields.push(viewField(bytes, where, meanings[key as keyof typeof meanings]));
  }
  const span = (name: string, from: number, to: number, value: string, meaning?: string): FieldView => ({
    name,
    offset: from - start,
    length: to - from,
    value,
    meaning,
  });
  const reader = record.operands();
  while (reader.hasMore) {
    const from = reader.at;
    const [name, meaning] = item(reader, table);
    fields.push(
      span(
        name,
        from,
        reader.at,
        hexBytes(block.subarray(from, Math.min(reader.at, from + MOST_BYTES_SHOWN))),
        meaning,
      ),
    );
  }
  const { faults, cardsAt } = record;
  if (faults.length > 0)
    fields.push(
      span(
        "faults",
        reader.at,
        cardsAt,
        faults.map(({ name }) => name).join(", "),
        faults.map(({ message }) => message).join("; "),
      ),
    );
  for (let at = cardsAt; at < end; at = record.cardEnd(at))
    fields.push(span("card", at, record.cardEnd(at), decode(block, at + 2, record.cardEnd(at)).trimEnd()));
  const [card = ""] = record.cards();
  return { type: record.type, summary: record.type === "literal" ? card.trim() : card.trimEnd(), bytes, fields };
}

/** Calls `visit` with each record of intermediate text, and the block that holds it. */
export function describeText(
  text: IntermediateText,
  table: SymbolTable | undefined,
  visit: (view: RecordView, block: Uint8Array) => void,
): void {
  const { instructions } = chooseDialect(text.dialect, text.options);
  const mnemonics = new Map(
    instructions.map(({ opcode, subcode = 0, mnemonic }) => [(opcode << 8) | subcode, mnemonic]),
  );
  let index = 0;
  text.forEachRecord((type, block, start, end) => {
    const bytes = block.subarray(start, end);
    const fixed = (fields: Readonly<Record<string, Field>>, size: number, name: string, value: string): FieldView[] => [
      ...[layout.EVERY_RECORD.size, layout.EVERY_RECORD.type, ...Object.values(fields)].map((where) =>
        viewField(bytes, where),
      ),
      { name, offset: size, length: bytes.length - size, value },
    ];
    if (type === "header") {
      visit(
        {
          type,
          summary: `dialect ${text.dialect}, assembly ${hex(text.assembly, 8)}`,
          bytes,
          fields: fixed(layout.HEADER, layout.HEADER_SIZE, "options", text.options),
        },
        block,
      );
    } else if (type === "file") {
      const name = fromUtf8(bytes.subarray(layout.FILE_RECORD_SIZE));
      visit(
        { type, summary: name, bytes, fields: fixed(layout.FILE_RECORD, layout.FILE_RECORD_SIZE, "name", name) },
        block,
      );
    } else visit(statementView(new TextRecord(type, index, block, start, end), mnemonics, text, table), block);
    index++;
  });
}

const CARD_LAYOUTS: Readonly<Record<string, Readonly<Record<string, Field>>>> = {
  HDR: HEADER_CARD,
  SEC: SECTION_CARD,
  SYM: SYMBOL_CARD,
  NAM: NAME_CARD,
};

export function describeSymbolCard(card: Uint8Array): RecordView {
  const type = getText(card, EVERY_CARD.type);
  const name = getText(card, NAME_CARD.name);
  const flags = Object.entries(SYMBOL_FLAGS).filter(([, bit]) => getNumber(card, SYMBOL_CARD.flags) & bit);
  const isDefined = getNumber(card, SYMBOL_CARD.statement) > 0;
  const meanings = new Map<Field, string | undefined>([
    [SECTION_CARD.kind, SECTION_KINDS[getNumber(card, SECTION_CARD.kind)]],
    [SYMBOL_CARD.flags, flags.map(([flag]) => flag).join(", ") || undefined],
    [SYMBOL_CARD.section, getNumber(card, SYMBOL_CARD.section) === 0 ? "absolute" : undefined],
    [SYMBOL_CARD.statement, isDefined ? undefined : "undefined"],
  ]);
  const layouts = [
    EVERY_CARD.mark,
    EVERY_CARD.type,
    ...Object.values(CARD_LAYOUTS[type] ?? {}),
    EVERY_CARD.assembly,
    EVERY_CARD.sequence,
  ];
  const summaries: Readonly<Record<string, string>> = {
    HDR: `dialect ${getText(card, HEADER_CARD.dialect).toLowerCase()}, assembly ${hex(getNumber(card, EVERY_CARD.assembly), 8)}`,
    SEC: `${name || "(unnamed)"} at ${hex(getNumber(card, SECTION_CARD.origin), 6)}, ${getNumber(card, SECTION_CARD.length)} bytes`,
    SYM: `${name} ${isDefined ? `= ${hex(getNumber(card, SYMBOL_CARD.value), 6)}, length ${getNumber(card, SYMBOL_CARD.length)}` : "is undefined"}`,
  };
  return {
    type,
    summary: summaries[type] ?? name,
    bytes: card,
    fields: layouts.map((where) => viewField(card, where, meanings.get(where))),
  };
}
