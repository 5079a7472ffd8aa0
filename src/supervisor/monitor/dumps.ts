import { disassemble } from "../../isa/disassemble.js";
import { type Instruction, instructionLength } from "../../isa/instructions.js";
import type { Cpu } from "../../machine/cpu.js";
import { hex, hexBytes, split } from "../../media/bytes.js";
import { decode } from "../../media/ebcdic.js";
import { hexGroups } from "../dump-lines.js";

const ALPHAMERIC_WIDTH = 64;

/** Bytes in one of the formats of the debugging statements. `origin` is the address of the first. */
export function* formatted(
  format: string,
  bytes: Uint8Array,
  origin: number,
  instructions: readonly Instruction[],
): Generator<string> {
  const width = { ALPH: ALPHAMERIC_WIDTH, SPFL: 16, DPFL: 32 }[format] ?? 32;
  for (let at = 0; at < bytes.length; ) {
    const length = format === "HEXI" ? instructionLength(bytes[at]) : width;
    const piece = bytes.subarray(at, at + length);
    yield ` ${hex(origin + at, 6)}  ${shown(format, piece, instructions)}`;
    at += length;
  }
}

function shown(format: string, bytes: Uint8Array, instructions: readonly Instruction[]): string {
  if (format === "ALPH") return decode(bytes);
  if (format === "HEX") return hexGroups(bytes, 4);
  if (format !== "HEXI")
    return split(bytes, format === "SPFL" ? 4 : 8)
      .map((number) =>
        floatValue(number)
          .toExponential(format === "SPFL" ? 6 : 15)
          .toUpperCase()
          .padStart(24),
      )
      .join("");
  const { instruction, mnemonic, operands } = disassemble(instructions, bytes, 0);
  return `${hexBytes(bytes).padEnd(14)}${instruction ? `${mnemonic.padEnd(6)}${operands}` : ""}`;
}

function floatValue([first, ...fraction]: Uint8Array): number {
  return (
    (first & 0x80 ? -1 : 1) *
    fraction.reduceRight((value, byte) => (value + byte) / 256, 0) *
    16 ** ((first & 127) - 64)
  );
}

export function registerLine({ registers }: Cpu, first: number): string {
  return ` R${String(first).padEnd(2)}     ${Array.from(registers.subarray(first, first + 8), (value) => hex(value, 8)).join(" ")}`;
}
