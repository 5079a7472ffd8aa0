import { hex, hexBytes, roundUp, sameBytes, split } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";

/** From `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export const BYTES_PER_LINE = 32;

/** Storage as IBM's dumps print it: whole lines of 32 bytes, with repeated lines left out. */
export function* dumpLines(storage: Uint8Array, start: number, end: number): Generator<string> {
  const stop = roundUp(end, BYTES_PER_LINE);
  const lineAt = (address: number): Uint8Array => storage.subarray(address, address + BYTES_PER_LINE);
  for (let address = start - (start % BYTES_PER_LINE); address < stop; ) {
    const line = lineAt(address);
    yield dumpLine(address, line);
    address += BYTES_PER_LINE;
    const firstRepeat = address;
    while (address < stop && sameBytes(line, lineAt(address))) address += BYTES_PER_LINE;
    if (address > firstRepeat) {
      yield `   LINES    ${hex(firstRepeat, 6)}-${hex(address - BYTES_PER_LINE, 6)}    SAME AS ABOVE`;
    }
  }
}

function dumpLine(address: number, bytes: Uint8Array): string {
  const halves = split(bytes, BYTES_PER_LINE / 2).map((half) => hexGroups(half, 4));
  return ` ${hex(address, 6)}   ${halves.join("    ")}   *${decode(bytes).replace(/[^A-Z0-9 ]/g, ".")}*`;
}

export function hexGroups(bytes: Uint8Array, size: number): string {
  return split(bytes, size)
    .map((group) => hexBytes(group))
    .join(" ");
}
