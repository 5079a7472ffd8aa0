import type { TapeItem } from "../aws.js";
import type { ByteSource } from "../byte-source.js";
import { sameBytes } from "../bytes.js";
import { readColumns, writeColumns } from "../column-binary.js";
import type { Deck } from "../deck.js";
import { MediaError, type MediaFile } from "../media-file.js";
import { streamTape, type TapeOptions, tapeContainer } from "../tape.js";
import type { Conversion } from "./formats.js";
import { deckRecords, tapeFile, tapeRecords } from "./read-records.js";
import { closed, writeRecords, writeTape } from "./write-records.js";

export interface ConversionHost extends TapeOptions {
  /** The whole input, which is asked for only if it is a deck. */
  readAll(): MediaFile;
  onTidied(deck: Deck): void;
}

/** The output, a piece at a time. A tape is never held whole, so a refusal may come after some pieces. */
export function convert(source: ByteSource, conversion: Conversion, host: ConversionHost): Iterable<Uint8Array> {
  if (!conversion.raw && tapeContainer(source)) return convertTape(source.name, streamTape(source, host), conversion);
  if (conversion.file !== undefined) {
    throw new MediaError(source.name, 0, "not-a-tape", "only a tape has files to choose from", "leave out --file");
  }
  const file = host.readAll();
  return (
    copyHoles(file, conversion) ?? writeRecords(file.name, deckRecords(file, conversion, host.onTidied), conversion)
  );
}

function convertTape(name: string, items: Iterable<TapeItem>, conversion: Conversion): Iterable<Uint8Array> {
  const { format, file, recordLength } = conversion;
  const chosen = file === undefined ? items : closed(tapeFile(name, items, file));
  if (format === "aws" || format === "tap") return writeTape(chosen, conversion);
  return writeRecords(name, tapeRecords(name, chosen, recordLength), conversion);
}

/** From one column-binary form to the other, the punches need not be characters. */
function copyHoles(file: MediaFile, { format, raw, fromPage, toPage }: Conversion): Uint8Array[] | undefined {
  if (raw || (format !== "binary" && format !== "cbn") || !sameBytes(fromPage.toEbcdic, toPage.toEbcdic))
    return undefined;
  const columns = readColumns(file);
  return columns && [writeColumns(columns, format)];
}
