import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";

const DAY = 86_400_000;
const TIMER_UNITS_PER_SECOND = 38_400;
const [TIMER_UNITS, BINARY, DECIMAL, MICROSECONDS] = [0, 1, 2, 3];

const digits = (value: number, count: number): string => String(value).padStart(count, "0");
const packed = (text: string): number => Number.parseInt(text, 16);

/**
 * SVC 11. The low bits of register 1 choose the unit. Bits 20 to 23 are Deckflow's own: they choose the DATETYPE of
 * LINKAGE=SYSTEM, which on z/OS is no SVC, and ask for the result in the 16 bytes that register 0 points to.
 */
export function time(cpu: Cpu): void {
  const { registers } = cpu;
  const now = new Date(cpu.clockOrigin + Math.floor(cpu.instructions / 1000));
  const [unit, dateType, area] = [registers[1] & 15, (registers[1] >> 8) & 15, registers[0] & ADDRESS_MASK];
  const [year, month, day, ...clock] = now.toISOString().split(/\D/);
  const dayOfYear = digits(Math.floor((now.getTime() - Date.UTC(+year, 0, 0)) / DAY), 3);
  const milliseconds = now.getTime() - Date.UTC(+year, +month - 1, +day);

  let words = [packed(clock.join("").slice(0, 8)), packed(clock.join("").slice(8).padEnd(8, "0"))];
  if (unit === TIMER_UNITS) words = [Math.floor((milliseconds * TIMER_UNITS_PER_SECOND) / 1000), 0];
  else if (unit === BINARY) words = [Math.floor(milliseconds / 10), 0];
  else if (unit !== DECIMAL) {
    const since = unit === MICROSECONDS ? milliseconds : now.getTime() - Date.UTC(1900, 0, 1);
    const value = (BigInt(since) * 1000n) << 12n;
    words = [value >> 32n, value].map((word) => Number(BigInt.asIntN(32, word)));
  }

  const dates = [year + dayOfYear, month + day + year, day + month + year, year + month + day];
  if (dateType > 0) words.push(packed(dates[(dateType - 1) & 3]), 0);
  if (dateType > 0 || unit > DECIMAL)
    for (const [index, word] of words.entries()) cpu.storeWord(area + 4 * index, word);
  else registers[0] = words[0];
  registers[1] = packed(`${digits(+year - 1900, 4)}${dayOfYear}F`);
  registers[15] = 0;
}
