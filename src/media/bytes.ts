const DIGITS = "0123456789ABCDEF";

export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, "0").slice(-digits);
}

export function hexBytes(bytes: Uint8Array, separator = ""): string {
  let text = "";
  for (let at = 0; at < bytes.length; at++)
    text += (at > 0 ? separator : "") + DIGITS[bytes[at] >> 4] + DIGITS[bytes[at] & 15];
  return text;
}

/** Blanks may separate the digits. */
export function parseHex(text: string): Uint8Array {
  const digits = text.replaceAll(" ", "");
  const bytes = new Uint8Array(digits.length >> 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}

/** One character for each byte. TextDecoder's "latin1" is really Windows-1252, so it cannot do this. */
export function latin1(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.length > CHUNK ? bytes.subarray(at, at + CHUNK) : bytes);
  }
  return text;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function fromUtf8(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** An unsigned big-endian number of up to six bytes. */
export function readNumber(bytes: Uint8Array, offset: number, length: number): number {
  let value = 0;
  for (let i = 0; i < length; i++) value = value * 256 + bytes[offset + i];
  return value;
}

/** Stores the low `length` bytes (four at most) of `value`, big-endian. */
export function writeNumber(bytes: Uint8Array, offset: number, length: number, value: number): void {
  for (let i = 0; i < length; i++) bytes[offset + length - 1 - i] = value >> (8 * i);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Views of `size` bytes each; the last may be short. */
export function split(bytes: Uint8Array, size: number): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += size) parts.push(bytes.subarray(at, at + size));
  return parts;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

export function roundUp(value: number, boundary: number): number {
  return Math.ceil(value / boundary) * boundary;
}

/** Memory costs nothing until it is touched, so a sink that has outgrown the first size leaps to the second. */
const SMALL_SINK = 1 << 18;
const LARGE_SINK = 30 << 20;

/** A growing run of bytes. Hot writers call `reserve`, then fill `bytes` directly. */
export class ByteSink {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 4096) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Adds `count` zero bytes and returns their offset. `bytes` may be a new array afterwards. */
  reserve(count: number): number {
    const offset = this.length;
    this.length += count;
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(Math.max(this.length, 2 * this.bytes.length, offset > SMALL_SINK ? LARGE_SINK : 0));
      larger.set(this.bytes.subarray(0, offset));
      this.bytes = larger;
    }
    return offset;
  }

  append(part: Uint8Array): void {
    const offset = this.reserve(part.length);
    this.bytes.set(part, offset);
  }

  contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
