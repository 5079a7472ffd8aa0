import { printable } from "./../diagnostics/render.js";
import { hex, hexBytes, sameBytes, split } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";

const BYTES_IN_A_LINE = 16;
const DIGITS_WIDTH = 35;

/** Sixteen bytes a line, in hexadecimal and as EBCDIC characters. Lines like the one above are left out. */
export function* hexDump(bytes: Uint8Array, firstAddress = 0): Generator<string> {
  const lineAt = (at: number): Uint8Array => bytes.subarray(at, at + BYTES_IN_A_LINE);
  let isRepeating = false;
  for (let at = 0; at < bytes.length; at += BYTES_IN_A_LINE) {
    const line = lineAt(at);
    const isLast = at + BYTES_IN_A_LINE >= bytes.length;
    const repeats = at > 0 && !isLast && sameBytes(line, lineAt(at - BYTES_IN_A_LINE));
    if (repeats && !isRepeating) yield "        same as above";
    isRepeating = repeats;
    if (repeats) continue;
    const digits = split(line, 4).map((word) => hexBytes(word));
    yield `${hex(firstAddress + at, 6)}  ${digits.join(" ").padEnd(DIGITS_WIDTH)}  |${printable(decode(line))}|`;
  }
}
