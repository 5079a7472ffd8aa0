import { hex, hexBytes } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";
import { type Field, type FieldView, getNumber, getText, type RecordView, viewField } from "../media/layout.js";
import {
  CONTROL_CARDS,
  cardType,
  dataLength,
  type EsdItemOnCard,
  endCard,
  esdItems,
  MODULE_CARDS,
  rldItems,
} from "../media/loader-cards.js";
import { END_CARD, ESD_ITEM, type EsdType, OBJECT_CARD, RLD_HEADER, RLD_ITEM } from "../media/object-cards.js";

type Description = Pick<RecordView, "summary" | "fields">;
/** The name of an ESDID in the module being described. */
type Names = (esdId: number) => string;

const ESD_MEANINGS: Readonly<Record<EsdType, string>> = {
  SD: "control section",
  LD: "entry point",
  ER: "external reference",
  PC: "unnamed section",
  CM: "common area",
  XD: "pseudo-register",
  WX: "weak external reference",
};

const FIXED_LAYOUTS = { ...CONTROL_CARDS, ...MODULE_CARDS, SYM: { count: OBJECT_CARD.count, data: OBJECT_CARD.data } };

/** One view for each card of an object deck or a load module. It refuses nothing, however damaged. */
export function* describeObjectCards(cards: Iterable<Uint8Array>): Generator<RecordView> {
  const known = new Map<number, string>();
  const names: Names = (esdId) => known.get(esdId) ?? `ESDID ${esdId}`;
  for (const bytes of cards) {
    const type = cardType(bytes);
    if (!type) {
      yield { type: "card", summary: decode(bytes).trimEnd(), bytes, fields: [] };
      continue;
    }
    for (const item of type === "ESD" ? esdItems(bytes) : []) {
      if (item.type !== "LD") known.set(item.esdId, item.name || "(unnamed)");
    }
    const { summary, fields } =
      type === "ESD" || type === "TXT" || type === "RLD" || type === "END"
        ? { ESD: describeEsd, TXT: describeTxt, RLD: describeRld, END: describeEnd }[type](bytes, names)
        : describeFields(bytes, Object.values(FIXED_LAYOUTS[type]));
    const [mark, kind, sequence] = [OBJECT_CARD.mark, OBJECT_CARD.type, OBJECT_CARD.sequence].map((each) =>
      viewField(bytes, each),
    );
    yield { type, summary, bytes, fields: [mark, kind, ...fields, ...(sequence.value === "" ? [] : [sequence])] };
    if (type === "END") known.clear();
  }
}

function describeEsd(card: Uint8Array, names: Names): Description {
  const items = esdItems(card);
  const summary = items.map(({ type, name, address, length }) => {
    const place = type === "ER" || type === "WX" ? "" : ` at ${hex(address, 6)}`;
    return `${type ?? "??"} ${name || "(unnamed)"}${place}${length > 0 ? ` length ${hex(length, 6)}` : ""}`;
  });
  const firstId = items.some(({ type }) => type !== "LD") ? [viewField(card, OBJECT_CARD.esdId)] : [];
  return {
    summary: summary.join(", "),
    fields: [viewField(card, OBJECT_CARD.count), ...firstId, ...items.flatMap((item) => esdFields(card, item, names))],
  };
}

function esdFields(card: Uint8Array, { type, esdId, offset }: EsdItemOnCard, names: Names): FieldView[] {
  const view = (from: Field, meaning?: string): FieldView => viewField(card, from, meaning, offset);
  const head = [view(ESD_ITEM.name, type === "LD" ? undefined : `ESDID ${esdId}`)];
  head.push(view(ESD_ITEM.type, type ? `${type}, ${ESD_MEANINGS[type]}` : "unknown"));
  if (type === "ER" || type === "WX") return head;
  const last = type === "LD" ? view({ ...ESD_ITEM.length, name: "section" }, names(esdId)) : view(ESD_ITEM.length);
  return [...head, view(ESD_ITEM.address), ...(type === "XD" ? [view(ESD_ITEM.alignment)] : []), last];
}

function describeTxt(card: Uint8Array, names: Names): Description {
  const { address, count, esdId } = OBJECT_CARD;
  const data = { ...OBJECT_CARD.data, length: dataLength(card) };
  const section = names(getNumber(card, esdId));
  const front = hexBytes(card.subarray(data.offset, data.offset + Math.min(data.length, 12)));
  return {
    summary: `${data.length} bytes at ${hex(getNumber(card, address), 6)} in ${section}: ${front}${data.length > 12 ? "..." : ""}`,
    fields: [viewField(card, address), viewField(card, count), viewField(card, esdId, section), viewField(card, data)],
  };
}

function describeRld(card: Uint8Array, names: Names): Description {
  const items = rldItems(card);
  const fields = items.flatMap(({ hasHeader, offset, relocation, position, type, length, subtract }) => {
    const header = [
      viewField(card, RLD_HEADER.relocation, names(relocation), offset - 4),
      viewField(card, RLD_HEADER.position, names(position), offset - 4),
    ];
    const meaning = `${type} constant of ${length} bytes, ${subtract ? "subtract" : "add"}`;
    const item = [
      viewField(card, RLD_ITEM.flags, meaning, offset),
      viewField(card, RLD_ITEM.address, undefined, offset),
    ];
    return hasHeader ? [...header, ...item] : item;
  });
  const summary = items.map(
    ({ address, type, subtract, relocation }) =>
      `${hex(address, 6)} ${type === "CXD" ? type : `${type}(${subtract ? "-" : ""}${names(relocation)})`}`,
  );
  return { summary: summary.join(", "), fields: [viewField(card, OBJECT_CARD.count), ...fields] };
}

function describeEnd(card: Uint8Array, names: Names): Description {
  const { entry, entryName, length, translator } = endCard(card);
  const fields = entry
    ? [viewField(card, OBJECT_CARD.address), viewField(card, OBJECT_CARD.esdId, names(entry.esdId))]
    : [];
  if (entryName) fields.push(viewField(card, END_CARD.entryName));
  if (length > 0) fields.push(viewField(card, END_CARD.length));
  if (translator) fields.push(viewField(card, END_CARD.translator));
  const where = entryName ?? (entry && `${hex(entry.address, 6)} in ${names(entry.esdId)}`);
  return { summary: where ? `entry point ${where}` : "no entry point", fields };
}

function describeFields(card: Uint8Array, layout: readonly Field[]): Description {
  const fields = layout.filter((each) => getText(card, each) !== "").map((each) => viewField(card, each));
  return { summary: fields.map(({ name, value }) => `${name} ${value}`).join(", "), fields };
}
