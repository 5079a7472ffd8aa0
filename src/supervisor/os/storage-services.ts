import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex, roundUp } from "../../media/bytes.js";
import { Abend } from "./abend.js";
import type { Region } from "./region.js";

const CONDITIONAL = 0x20;
const VARIABLE = 0xc0;
const NOT_AVAILABLE = 4;

function free(region: Region, address: number, length: number, code: string): void {
  if (region.release(address & ADDRESS_MASK, length)) return;
  const reason = `FREEMAIN was given ${length} bytes at ${hex(address & ADDRESS_MASK, 6)}, which GETMAIN has not given out`;
  throw new Abend(code, reason, "free an area once, with the address and length that GETMAIN had");
}

/** SVC 10, the R form: register 0 has the length, and register 1 is negative for GETMAIN. */
export function registerForm({ registers }: Cpu, region: Region): void {
  const length = registers[0] & ADDRESS_MASK;
  if (registers[1] < 0) registers[1] = region.demand(length, "S80A");
  else free(region, registers[1], length, "SA0A");
  registers[15] = 0;
}

/** SVC 120, the RC and RU forms: the low bits of register 15 say "free" and "unconditional". */
export function conditionalForm({ registers }: Cpu, region: Region): void {
  const [length, mode] = [registers[0] >>> 0, registers[15]];
  registers[15] = 0;
  if (mode & 1) {
    if (mode & 2) free(region, registers[1], length, "SA78");
    else if (!region.release(registers[1] & ADDRESS_MASK, length)) registers[15] = NOT_AVAILABLE;
    return;
  }
  const address = mode & 2 ? region.demand(length, "S878") : region.take(length);
  if (address === undefined) registers[15] = NOT_AVAILABLE;
  else registers[1] = address;
}

/** The E and V forms' list: a length (or the address of a least and a most), where to put the result, and a mode. */
function elementList(cpu: Cpu): { first: number; result: number; mode: number } {
  const list = cpu.registers[1] & ADDRESS_MASK;
  const [first, result] = [list, list + 4].map((address) => cpu.fetchWord(address) & ADDRESS_MASK);
  return { first, result, mode: cpu.fetchByte(list + 8) };
}

/** SVC 4. */
export function getElement(cpu: Cpu, region: Region): void {
  const { first, result, mode } = elementList(cpu);
  const isVariable = (mode & VARIABLE) === VARIABLE;
  const [least, most] = isVariable ? [first, first + 4].map((at) => cpu.fetchWord(at) & ADDRESS_MASK) : [first, first];
  const length = Math.max(least, Math.min(most, region.largest));
  const address = mode & CONDITIONAL ? region.take(length) : region.demand(length, "S804");
  cpu.registers[15] = address === undefined ? NOT_AVAILABLE : 0;
  if (address === undefined) return;
  cpu.storeWord(result, address);
  if (isVariable) cpu.storeWord(result + 4, roundUp(length, 8));
}

/** SVC 5. */
export function freeElement(cpu: Cpu, region: Region): void {
  const { first, result, mode } = elementList(cpu);
  free(region, cpu.fetchWord(result), (mode & VARIABLE) === VARIABLE ? cpu.fetchWord(result + 4) : first, "SA05");
  cpu.registers[15] = 0;
}
