/** The rows of a card from top to bottom. A column's punches are twelve bits, with row 12 the highest. */
export const CARD_ROWS = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9] as const;

// The EBCDIC card code of the Principles of Operation, appendix F. The high four bits of a byte choose the zone
// punches and the low four the digit punches; each row of the chart changes its zones part of the way along.
const CONTROL_ZONES = ["12-9", "11-9", "0-9", "9"];
const RARE_ZONES = ["12-0-9", "12-11-9", "11-0-9", "12-11-0-9"];
const PLAIN_ZONES = ["12", "11", "0", ""];
const LOWER_CASE_ZONES = ["12-0", "12-11", "11-0", "12-11-0"];
const EXCEPTIONS: Readonly<Record<number, string>> = {
  0x40: "",
  0x50: "12",
  0x60: "11",
  0x61: "0-1",
  0x6a: "12-11",
  0x70: "12-11-0",
  0xc0: "12-0",
  0xd0: "11-0",
  0xe0: "0-8-2",
  0xe1: "11-0-9-1",
  0xf0: "0",
};

function chartEntry(byte: number): string {
  const [quarter, zone, digit] = [byte >> 6, (byte >> 4) & 3, byte & 15];
  const withEight = `8-${digit === 0 ? 1 : digit - 8}`;
  if (quarter === 0 && digit === 0) return `${RARE_ZONES[zone]}-${withEight}`;
  if (quarter === 0) return `${CONTROL_ZONES[zone]}-${digit <= 8 ? digit : withEight}`;
  if (quarter === 1) return digit <= 8 ? `${RARE_ZONES[zone]}-${digit}` : `${PLAIN_ZONES[zone]}-${withEight}`;
  if (quarter === 2) return `${LOWER_CASE_ZONES[zone]}-${digit >= 1 && digit <= 9 ? digit : withEight}`;
  return digit <= 9 ? `${PLAIN_ZONES[zone]}-${digit}` : `${RARE_ZONES[zone]}-${withEight}`;
}

function rowBit(row: number): number {
  return row >= 11 ? 1 << (row - 1) : 1 << (9 - row);
}

let cardCode: { readonly punches: Uint16Array; readonly bytes: Int16Array } | undefined;

function tables(): NonNullable<typeof cardCode> {
  if (cardCode) return cardCode;
  cardCode = { punches: new Uint16Array(256), bytes: new Int16Array(4096).fill(-1) };
  for (let byte = 0; byte < 256; byte++) {
    const rows = (EXCEPTIONS[byte] ?? chartEntry(byte)).match(/\d+/g) ?? [];
    for (const row of rows) cardCode.punches[byte] |= rowBit(Number(row));
    cardCode.bytes[cardCode.punches[byte]] = byte;
  }
  return cardCode;
}

export function punchesOf(byte: number): number {
  return tables().punches[byte];
}

/** Only 256 of the 4,096 patterns are characters. */
export function byteOfPunches(punches: number): number | undefined {
  const byte = tables().bytes[punches];
  return byte < 0 ? undefined : byte;
}

/** The punched rows from the top: "12-2-9". Empty for a blank column. */
export function punchNames(punches: number): string {
  return CARD_ROWS.filter((row) => punches & rowBit(row)).join("-");
}
