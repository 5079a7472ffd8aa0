import type { Cpu } from "../../machine/cpu.js";
import { decode } from "../../media/ebcdic.js";

/** Offsets in IBM's data control block. While it is open, `routine` overlays `macros`, and `ddName` is not kept. */
export const DCB = { endOfData: 32, format: 36, ddName: 40, routine: 48, macros: 50, blockSize: 62, recordLength: 82 };
export const OPEN_FLAG = 0x10;
/** In each byte of MACRF: the first is for input, the second for output. */
export const QUEUED = 0x40;
export const LOCATE = 0x08;

const KINDS = ["", "V", "F", "U"];
const FORMAT_FLAGS = { B: 0x10, A: 0x04, M: 0x02 };

export interface DcbFormat {
  readonly recordFormat?: string;
  readonly recordLength?: number;
  readonly blockSize?: number;
}

export function ddNameOf(cpu: Cpu, dcb: number): string {
  return decode(cpu.fetchBytes(dcb + DCB.ddName, 8)).trimEnd();
}

export function readFormat(cpu: Cpu, dcb: number): DcbFormat {
  const byte = cpu.fetchByte(dcb + DCB.format);
  const flags = Object.entries(FORMAT_FLAGS).map(([letter, bit]) => (byte & bit ? letter : ""));
  const blockSize = cpu.fetchHalfword(dcb + DCB.blockSize) & 0xffff || undefined;
  const recordFormat = byte >> 6 ? KINDS[byte >> 6] + flags.join("") : undefined;
  const unblocked = recordFormat && /^F[AM]?$/.test(recordFormat) ? blockSize : undefined;
  return { recordFormat, blockSize, recordLength: cpu.fetchHalfword(dcb + DCB.recordLength) & 0xffff || unblocked };
}

export function writeFormat(cpu: Cpu, dcb: number, format: Required<DcbFormat>): void {
  const { recordFormat, recordLength, blockSize } = format;
  const flags = Object.entries(FORMAT_FLAGS).map(([letter, bit]) => (recordFormat.includes(letter) ? bit : 0));
  cpu.storeByte(
    dcb + DCB.format,
    flags.reduce((all, bit) => all | bit, KINDS.indexOf(recordFormat[0]) << 6),
  );
  cpu.storeHalfword(dcb + DCB.blockSize, blockSize);
  cpu.storeHalfword(dcb + DCB.recordLength, recordLength);
}
