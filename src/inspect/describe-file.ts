import { describeBpsRecord, describeBpsSymbolCard } from "../assembler/bps/describe.js";
import { isBpsText, recordsOf } from "../assembler/bps/media.js";
import { BpsSymbols, isSymbolCard } from "../assembler/bps/symbol-table.js";
import { describeSymbolCard, describeText } from "../assembler/full/describe.js";
import { isFullText } from "../assembler/full/recognise.js";
import { isFullSymbolDeck, readSymbolDeck } from "../assembler/full/symbol-deck.js";
import { IntermediateText } from "../assembler/full/text/reader.js";
import { describeCoreImage, hasLoaderTable, readCoreImage } from "../loader/core-image.js";
import { describeObjectCards } from "../loader/describe.js";
import type { TapeItem } from "../media/aws.js";
import { hexBytes, split } from "../media/bytes.js";
import { columnBinaryAsEbcdic, readColumns } from "../media/column-binary.js";
import { CARD_WIDTH } from "../media/deck.js";
import { decode, encode } from "../media/ebcdic.js";
import type { RecordView } from "../media/layout.js";
import { readLines } from "../media/lines.js";
import { isLoadModule, isObjectDeck } from "../media/loader-cards.js";
import type { MediaFile } from "../media/media-file.js";
import { readPrintout } from "../media/printout.js";
import { isTape, readTape } from "../media/tape.js";
import { isEbcdic } from "../media/text-encoding.js";
import { type Described, type Description, TAPE_MARK_TYPE } from "./description.js";
import { describeStorage } from "./storage.js";
import { counted } from "./words.js";

const BLOCKS_EXAMINED = 40;
const CHARACTERS_SHOWN = 80;
const CONTROLS: Readonly<Record<string, string>> = { 1: "new page", 0: "double", "-": "triple", "+": "overprint" };

type Describer = (records: Iterable<Uint8Array>) => Iterable<RecordView>;

function plainRecord(type: string, bytes: Uint8Array): RecordView {
  const text = decode(bytes, 0, Math.min(bytes.length, CHARACTERS_SHOWN)).trimEnd();
  const isBinary = text.replace(/[ -~]/g, "").length * 2 > text.length;
  const summary = isBinary
    ? `X'${hexBytes(bytes.subarray(0, CHARACTERS_SHOWN / 4))}'`
    : text.replace(/[^ -~\xa1-\xff]/g, ".");
  return { type, summary, bytes, fields: [] };
}

function each(describe: (record: Uint8Array) => RecordView): Describer {
  return function* (records) {
    for (const record of records) yield describe(record);
  };
}

function bpsTable(cards: readonly Uint8Array[], symbols?: MediaFile): BpsSymbols | undefined {
  const deck = cards.some(isSymbolCard) ? cards.filter(isSymbolCard) : symbols && recordsOf(symbols);
  return deck?.[0] && isSymbolCard(deck[0]) ? BpsSymbols.fromCards(symbols?.name ?? "", deck) : undefined;
}

/** What a run of records is, by the first few of them. */
function recognise(
  records: readonly Uint8Array[],
  symbols?: MediaFile,
): (Pick<Description, "kind" | "title"> & { describe: Describer }) | undefined {
  const [first] = records;
  if (!first) return undefined;
  if (isFullSymbolDeck(first))
    return { kind: "symbols", title: "symbol deck of the full assembler", describe: each(describeSymbolCard) };
  if (records.every(isSymbolCard))
    return { kind: "symbols", title: "BPS symbol-table deck", describe: each(describeBpsSymbolCard) };
  if (isBpsText(records)) {
    const table = bpsTable(records, symbols);
    const describe = each((record) =>
      isSymbolCard(record) ? describeBpsSymbolCard(record) : describeBpsRecord(record, table),
    );
    return { kind: "intermediate", title: "BPS intermediate text", describe };
  }
  if (isLoadModule(first)) return { kind: "module", title: "load module", describe: describeObjectCards };
  return records.slice(0, 10).some(isObjectDeck)
    ? { kind: "object", title: "object deck", describe: describeObjectCards }
    : undefined;
}

/** The tape is read again for each listing, and never held whole. */
export function describeTape(items: () => Iterable<TapeItem>, symbols?: MediaFile): Description {
  const sample: Uint8Array[] = [];
  try {
    for (const item of items()) if (!item || sample.push(item) === BLOCKS_EXAMINED) break;
  } catch {
    // The listing will meet the same fault, after showing what comes before it.
  }
  const known = recognise(sample, symbols);
  return {
    kind: known?.kind ?? "tape",
    title: known ? `${known.title} on tape` : "tape",
    medium: "tape",
    *records() {
      let [block, number] = [0, 0];
      for (const item of items()) {
        const place = item ? `block ${++number}` : "";
        if (!item)
          yield { place, block, view: { type: TAPE_MARK_TYPE, summary: "", bytes: new Uint8Array(0), fields: [] } };
        else if (!known) yield { place, block, view: plainRecord(counted(item.length, "byte"), item) };
        else
          for (const view of known.describe(item.length % CARD_WIDTH === 0 ? split(item, CARD_WIDTH) : [item]))
            yield { place, block, view };
        block++;
      }
    },
  };
}

function describeFullText(file: MediaFile, symbols?: MediaFile): Description {
  const text = new IntermediateText(file, true);
  const deck = symbols && isFullSymbolDeck(symbols.bytes) ? readSymbolDeck(symbols) : undefined;
  const onTape = isTape(file.bytes);
  const records = (): Described[] => {
    const all: Described[] = [];
    const blocks = new Map<Uint8Array, number>();
    describeText(text, deck?.assembly === text.assembly ? deck.table : undefined, (view, block) => {
      blocks.set(block, blocks.get(block) ?? blocks.size);
      all.push({ place: `record ${all.length + 1}`, view, block: onTape ? blocks.get(block) : undefined });
    });
    return all;
  };
  return {
    kind: "intermediate",
    title: `intermediate text, dialect ${text.dialect}, on ${onTape ? "tape" : "cards"}`,
    medium: "tape",
    records,
  };
}

function* numbered(noun: string, views: Iterable<RecordView>): Generator<Described> {
  let number = 0;
  for (const view of views) yield { place: `${noun} ${++number}`, view };
}

function describeCore(file: MediaFile): Description {
  const image = readCoreImage(file);
  return {
    kind: image ? "core" : "storage",
    title: image ? `core image for the ${image.system} system` : "storage",
    medium: "storage",
    *records() {
      yield* numbered("table", describeCoreImage(file));
      yield* describeStorage(image?.storage ?? file.bytes);
    },
  };
}

function describePrintout({ bytes }: MediaFile): Description {
  const views = (): RecordView[] =>
    readPrintout(bytes).map((line) => ({
      type: CONTROLS[line[0]] ?? "",
      summary: line.slice(1),
      bytes: encode(line),
      fields: [],
    }));
  return { kind: "print", title: "print file", medium: "paper", records: () => numbered("line", views()) };
}

/** `symbols` is the symbol deck that may go with intermediate text, so that its symbols can be named. */
export function describeFile(file: MediaFile, symbols?: MediaFile): Description {
  const { name, bytes } = file;
  if (/\.core$/i.test(name) || hasLoaderTable(bytes)) return describeCore(file);
  if (/\.prt$/i.test(name)) return describePrintout(file);
  if (isFullText(file)) return describeFullText(file, symbols);
  if (isTape(bytes) || /\.(aws|het|tap)$/i.test(name)) return describeTape(() => readTape(file), symbols);
  const isBinary =
    readColumns({ name, bytes }) !== undefined || isEbcdic(bytes, CARD_WIDTH) || /\.(obj|ebc|mod)$/i.test(name);
  if (!isBinary) {
    const { lines } = readLines(file, CARD_WIDTH);
    const views = lines.map((line) => ({
      type: "",
      summary: line,
      bytes: encode(line, Math.max(line.length, CARD_WIDTH)),
      fields: [],
    }));
    return { kind: "cards", title: "cards as text", medium: "cards", records: () => numbered("card", views) };
  }
  const cards = split(columnBinaryAsEbcdic(file) ?? bytes, CARD_WIDTH);
  const { describe, ...known } = recognise(cards, symbols) ?? {
    kind: "cards",
    title: "EBCDIC cards",
    describe: each((card) => plainRecord("", card)),
  };
  return { ...known, medium: "cards", records: () => numbered("card", describe(cards)) };
}
