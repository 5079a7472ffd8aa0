import type { Cpu } from "../../machine/cpu.js";
import type { Operations } from "../../machine/repertoire.js";
import { hex } from "../../media/bytes.js";
import { BLANK, encodeInto } from "../../media/ebcdic.js";

const [PLUS, MINUS, ZERO, LETTER_A] = [0x4e, 0x60, 0xf0, 0xc1];
const MOST_DECIMAL_DIGITS = 9;
const DECIMAL_WIDTH = 12;
const HEX_WIDTH = 8;
const NO_NUMBER = 3;

/** Numbers to and from characters. Register 1 is set last, so the scan pointer wins when the target is register 1. */
export const CONVERSIONS: Operations = {
  XDECI(cpu, field, address) {
    const { bytes } = cpu.storage;
    let at = firstNonBlank(cpu, address);
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (bytes[at] === PLUS || bytes[at] === MINUS) at++;
    const firstDigit = at;
    let value = 0;
    while (isDigit(bytes[at])) value = value * 10 + sign * (bytes[at++] - ZERO);
    if (at === firstDigit || at - firstDigit > MOST_DECIMAL_DIGITS) cpu.conditionCode = NO_NUMBER;
    else {
      cpu.registers[field >> 4] = value;
      cpu.conditionCode = value === 0 ? 0 : value < 0 ? 1 : 2;
    }
    cpu.registers[1] = at;
  },
  XHEXI(cpu, field, address) {
    const { bytes } = cpu.storage;
    const firstDigit = firstNonBlank(cpu, address);
    let at = firstDigit;
    let value = 0;
    while (at < firstDigit + HEX_WIDTH && hexDigit(bytes[at]) >= 0) value = (value << 4) | hexDigit(bytes[at++]);
    if (at > firstDigit) cpu.registers[field >> 4] = value;
    cpu.conditionCode = at === firstDigit ? NO_NUMBER : at - firstDigit === HEX_WIDTH ? 0 : 2;
    cpu.registers[1] = at;
  },
  XDECO(cpu, field, address) {
    storeText(cpu, address, String(cpu.registers[field >> 4]).padStart(DECIMAL_WIDTH));
  },
  XHEXO(cpu, field, address) {
    storeText(cpu, address, hex(cpu.registers[field >> 4], HEX_WIDTH));
  },
};

function firstNonBlank(cpu: Cpu, address: number): number {
  cpu.checkFetch(address, 1);
  let at = address;
  while (cpu.storage.bytes[at] === BLANK) at++;
  return at;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** -1 if the character is none. */
function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  return byte >= LETTER_A && byte < LETTER_A + 6 ? byte - LETTER_A + 10 : -1;
}

function storeText(cpu: Cpu, address: number, text: string): void {
  cpu.checkStore(address, text.length);
  encodeInto(cpu.storage.bytes, address, text);
}
