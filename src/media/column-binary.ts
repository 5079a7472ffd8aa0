import { byteOfPunches, punchesOf, punchNames } from "./hollerith.js";
import { MediaError, type MediaFile } from "./media-file.js";

const COLUMNS = 80;
const CARD_BYTES = 2 * COLUMNS;
const STARTS_CARD = 0x80;
const PARITY = 0x40;
const SIX_ROWS = 0x3f;

/**
 * SIMH's two forms of card image, each two bytes a column. `binary` is a little-endian word with row 12 at the top;
 * `cbn` is six rows a byte with odd parity, and a flag on each card's first byte.
 */
export type ColumnBinaryForm = "binary" | "cbn";

function columnBinaryForm(bytes: Uint8Array): ColumnBinaryForm | undefined {
  if (bytes.length === 0 || bytes.length % CARD_BYTES !== 0) return undefined;
  if (bytes.every((byte, at) => byte === cbnByte(byte & SIX_ROWS, at))) return "cbn";
  // Sparse text or EBCDIC can have the shape of `binary` by chance, but then its blanks are not zeros.
  let blankColumns = 0;
  let isUniform = true;
  let couldBeUtf16 = bytes.includes(0x0a);
  for (let at = 0; at < bytes.length; at += 2) {
    const [low, high] = [bytes[at], bytes[at + 1]];
    if (low & 0x0f) return undefined;
    if (low === high) blankColumns += low === 0 ? 1 : low === 0x20 || low === 0x40 ? -1 : 0;
    else isUniform = false;
    if (low !== 0) couldBeUtf16 = false;
  }
  const hasFewBlanksOfText = -blankColumns < bytes.length / 8;
  return blankColumns > 0 || (hasFewBlanksOfText && !isUniform && !couldBeUtf16) ? "binary" : undefined;
}

function cbnByte(rows: number, at: number): number {
  const isOdd = (0x6996 >> ((rows ^ (rows >> 4)) & 15)) & 1;
  return rows | (isOdd ? 0 : PARITY) | (at % CARD_BYTES === 0 ? STARTS_CARD : 0);
}

/** The punches of every column, 80 to a card, or nothing if the file is not column binary. */
export function readColumns({ name, bytes }: MediaFile): Uint16Array | undefined {
  const form = columnBinaryForm(bytes);
  // EBCDIC cards that are mostly zeros look the same as `binary`, so there the file's name settles it.
  if (!form || (form === "binary" && /\.(ebc|obj|mod)$/i.test(name))) return undefined;
  return new Uint16Array(bytes.length / 2).map((_, column) => {
    const [first, second] = [bytes[2 * column], bytes[2 * column + 1]];
    return form === "cbn" ? ((first & SIX_ROWS) << 6) | (second & SIX_ROWS) : (second << 4) | (first >> 4);
  });
}

export function writeColumns(columns: Uint16Array, form: ColumnBinaryForm): Uint8Array {
  const bytes = new Uint8Array(2 * columns.length);
  for (let at = 0; at < bytes.length; at += 2) {
    const punches = columns[at / 2];
    bytes[at] = form === "cbn" ? cbnByte(punches >> 6, at) : punches << 4;
    bytes[at + 1] = form === "cbn" ? cbnByte(punches & SIX_ROWS, at + 1) : punches >> 4;
  }
  return bytes;
}

export function punchColumns(ebcdic: Uint8Array): Uint16Array {
  return new Uint16Array(ebcdic).map(punchesOf);
}

/** A column-binary deck as 80-byte EBCDIC cards, or nothing if the file is not one. */
export function columnBinaryAsEbcdic({ name, bytes }: MediaFile): Uint8Array | undefined {
  const columns = readColumns({ name, bytes });
  if (!columns) return undefined;
  return new Uint8Array(columns.length).map((_, at) => {
    const byte = byteOfPunches(columns[at]);
    if (byte !== undefined) return byte;
    const card = Math.floor(at / COLUMNS) + 1;
    const place = `card ${card}, column ${(at % COLUMNS) + 1}`;
    const message = `${place} is punched ${punchNames(columns[at])}, which is no EBCDIC character`;
    throw new MediaError(name, card, "invalid-punches", message, "such a deck can only be kept as column binary");
  });
}
