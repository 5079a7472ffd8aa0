import { latin1 } from "./bytes.js";
import { BLANK, FROM_EBCDIC } from "./ebcdic.js";

const SAMPLE_BYTES = 4096;
/** What Windows-1252 has at X'80' to X'9F'. Some releases of Node decode that page as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function isLetterDigitOrBlank(code: number): boolean {
  const letter = code | 0x20;
  return code === 0x20 || (code >= 0x30 && code <= 0x39) || (letter >= 0x61 && letter <= 0x7a);
}

function utf16Form(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 64);
  const isAscii = (byte: number): boolean => byte >= 0x09 && byte < 0x7f;
  if (sample.length < 4) return undefined;
  if (sample.every((byte, at) => (at % 2 ? byte === 0 : isAscii(byte)))) return "utf-16le";
  return sample.every((byte, at) => (at % 2 ? isAscii(byte) : byte === 0)) ? "utf-16be" : undefined;
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Form(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  return (
    strictUtf8(bytes) ??
    latin1(bytes)
      .replace(/^\xef\xbb\xbf/, "")
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80])
  );
}

/** Whether a file is EBCDIC or binary records of `width` bytes, as opposed to text. */
export function isEbcdic(bytes: Uint8Array, width: number): boolean {
  if (bytes.length === 0 || utf16Form(bytes)) return false;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let asText = 0;
  let asEbcdic = 0;
  let controls = 0;
  for (const byte of sample) {
    if (isLetterDigitOrBlank(byte) || byte === 0x0a) asText++;
    else if (isLetterDigitOrBlank(FROM_EBCDIC[byte])) asEbcdic++;
    else if (byte < 0x09) controls++;
  }
  const isWholeCards = bytes.length % width === 0;
  if (asEbcdic === 0 && controls === 0) return false;
  // Blanks, stops and asterisks in EBCDIC are also letters and signs in ASCII, so valid text needs a second look.
  if (controls === 0 && strictUtf8(bytes) !== undefined) {
    return isWholeCards && sample.includes(BLANK) && !sample.includes(0x0a) && !sample.includes(0x20);
  }
  if (isWholeCards && controls > 0) return true;
  return asEbcdic > asText && (isWholeCards || 2 * asEbcdic > sample.length - controls);
}
