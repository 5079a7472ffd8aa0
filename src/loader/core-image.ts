import { hex, split } from "../media/bytes.js";
import { DIALECT_NAMES, type DialectName } from "../media/dialect-names.js";
import { field, getNumber, getText, type RecordView, setNumber, setText, viewField } from "../media/layout.js";
import { MediaError, type MediaFile } from "../media/media-file.js";

export interface LoadedSection {
  readonly name: string;
  readonly assembledAddress: number;
  readonly address: number;
  readonly length: number;
}

/** A linked program, ready to run. */
export interface CoreImage {
  /** Storage from address 0 to `end`. */
  readonly storage: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly entry: number;
  /** Whose supervisor the program expects. `bps` is the bare machine. */
  readonly system: DialectName;
  readonly sections: readonly LoadedSection[];
}

/** Whether the bare machine begins with the PSW at address 0: raw storage does, and so does an entry point on a PSW. */
export function startsFromPsw({ storage, entry, sections }: CoreImage): boolean {
  return sections.length === 0 || (entry === 0 && storage[0] === 0);
}

const VERSION = 1;
const SIGNATURE = "DFLOADER";

const SECTION_LENGTH = 20;
const SECTION = {
  name: field("name", 1, 8, "text"),
  assembledAddress: field("assembled address", 9, 12, "hex"),
  address: field("address", 13, 16, "hex"),
  length: field("length", 17, 20, "hex"),
} as const;

/** The last record of the file. Every version will end with the same two fields. */
const TRAILER_LENGTH = 36;
const TRAILER = {
  start: field("first address", 1, 4, "hex"),
  end: field("end address", 5, 8, "hex"),
  entry: field("entry point", 9, 12, "hex"),
  sections: field("sections", 13, 16, "number"),
  system: field("supervisor", 17, 24, "text"),
  version: field("format version", 25, 28, "number"),
  signature: field("signature", 29, 36, "text"),
} as const;

/** Storage from address 0, then the loader's table: a record for each section, and the trailer. */
export function writeCoreImage(image: CoreImage): Uint8Array {
  const { storage, end, sections } = image;
  const trailer = end + sections.length * SECTION_LENGTH;
  const bytes = new Uint8Array(trailer + TRAILER_LENGTH);
  bytes.set(storage);
  for (const [index, section] of sections.entries()) {
    const at = end + index * SECTION_LENGTH;
    setText(bytes, SECTION.name, section.name, at);
    for (const key of ["assembledAddress", "address", "length"] as const)
      setNumber(bytes, SECTION[key], section[key], at);
  }
  for (const key of ["start", "end", "entry"] as const) setNumber(bytes, TRAILER[key], image[key], trailer);
  setNumber(bytes, TRAILER.sections, sections.length, trailer);
  setText(bytes, TRAILER.system, image.system.toUpperCase(), trailer);
  setNumber(bytes, TRAILER.version, VERSION, trailer);
  setText(bytes, TRAILER.signature, SIGNATURE, trailer);
  return bytes;
}

export function hasLoaderTable(bytes: Uint8Array): boolean {
  return bytes.length >= TRAILER_LENGTH && getText(bytes.subarray(-TRAILER_LENGTH), TRAILER.signature) === SIGNATURE;
}

/** Nothing for raw storage that has no loader's table: such an image starts from the PSW at address 0. */
export function readCoreImage(file: MediaFile): CoreImage | undefined {
  if (!hasLoaderTable(file.bytes)) return undefined;
  const { trailer, records } = loaderTable(file);
  const [start, end, entry] = [TRAILER.start, TRAILER.end, TRAILER.entry].map((each) => getNumber(trailer, each));
  const system = DIALECT_NAMES.find((name) => name === getText(trailer, TRAILER.system).toLowerCase());
  const sections = records.map(readSection);
  const isWhole =
    start <= end && end <= 2 ** 24 && entry < 2 ** 24 && sections.every((s) => s.address + s.length <= end);
  if (!system || !isWhole) throw damagedImage(file);
  return { storage: file.bytes.subarray(0, end), start, end, entry, system, sections };
}

/** The records of the loader's table, if the image has one. */
export function describeCoreImage(file: MediaFile): RecordView[] {
  const image = readCoreImage(file);
  if (!image) return [];
  const { trailer, records } = loaderTable(file);
  const sections = image.sections.map(({ name, address, length }, index) => ({
    type: "section",
    summary: `${name || "(unnamed)"} at ${hex(address, 6)}, length ${hex(length, 6)}`,
    bytes: records[index],
    fields: Object.values(SECTION).map((each) => viewField(records[index], each)),
  }));
  const summary = `${hex(image.start, 6)} to ${hex(image.end, 6)}, entry ${hex(image.entry, 6)}, for ${image.system}`;
  const fields = Object.values(TRAILER).map((each) => viewField(trailer, each));
  return [...sections, { type: "loader's table", summary, bytes: trailer, fields }];
}

function loaderTable(file: MediaFile): { trailer: Uint8Array; records: Uint8Array[] } {
  const trailer = file.bytes.subarray(-TRAILER_LENGTH);
  const version = getNumber(trailer, TRAILER.version);
  if (version > VERSION) {
    const message = `this is a core image of version ${version}; this Deckflow reads ${VERSION}`;
    throw new MediaError(file.name, 0, "newer-format", message, "upgrade Deckflow, or load the program again");
  }
  const end = getNumber(trailer, TRAILER.end);
  if (end + getNumber(trailer, TRAILER.sections) * SECTION_LENGTH + TRAILER_LENGTH !== file.bytes.length) {
    throw damagedImage(file);
  }
  return { trailer, records: split(file.bytes.subarray(end, -TRAILER_LENGTH), SECTION_LENGTH) };
}

function readSection(record: Uint8Array): LoadedSection {
  return {
    name: getText(record, SECTION.name),
    assembledAddress: getNumber(record, SECTION.assembledAddress),
    address: getNumber(record, SECTION.address),
    length: getNumber(record, SECTION.length),
  };
}

function damagedImage({ name }: MediaFile): MediaError {
  const message = "the loader's table does not fit this core image";
  return new MediaError(name, 0, "damaged-core-image", message, "load the program again");
}
