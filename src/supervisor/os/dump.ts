import type { Placement } from "../../diagnostics/source-map.js";
import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex } from "../../media/bytes.js";
import { dumpLines } from "../dump-lines.js";
import { type Caller, SAVE_AREA } from "./low-storage.js";

const LONGEST_CHAIN = 20;
const MOST_RANGES = 100;

function registerLines({ registers, floatRegisters }: Cpu, at: string): string[] {
  const words = Array.from(registers, (value) => hex(value, 8));
  const floats = [0, 2, 4, 6].map((r) => hex(floatRegisters[r], 8) + hex(floatRegisters[r + 1], 8));
  return [
    `0REGS AT ENTRY TO ${at}`,
    `0    FLTR 0-6     ${floats.join("     ")}`,
    `0    REGS 0-7     ${words.slice(0, 8).join("  ")}`,
    `     REGS 8-15    ${words.slice(8).join("  ")}`,
  ];
}

/** From the current save area back along the chain. */
function* saveAreaLines(cpu: Cpu): Generator<string> {
  const names = ["WD1", "HSA", "LSA", "RET", "EPA", ...Array.from({ length: 13 }, (_, r) => `R${r}`)];
  yield "0SAVE AREA TRACE";
  let area = cpu.registers[13] & ADDRESS_MASK;
  for (let count = 0; count < LONGEST_CHAIN && area > 0 && cpu.canFetchAtOnce(area, 72); count++) {
    const words = names.map((name, index) => `${name.padEnd(3)} ${hex(cpu.fetchWord(area + 4 * index), 8)}`);
    yield `0SA   ${hex(area, 6)}  ${words.slice(0, 6).join("   ")}`;
    for (const first of [6, 12]) yield `${" ".repeat(14)}${words.slice(first, first + 6).join("   ")}`;
    area = cpu.fetchWord(area + 4) & ADDRESS_MASK;
  }
}

function pswLine(cpu: Cpu, at: string): string {
  return `0PSW AT ENTRY TO ${at}  ${hex(cpu.pswHigh, 8)} ${hex(cpu.pswLow, 8)}`;
}

/** What SYSUDUMP gets. `end` is the top of the storage in use. */
export function* abendDump(
  cpu: Cpu,
  caller: Caller,
  code: string,
  sections: readonly Placement[],
  end: number,
): Generator<string> {
  yield `1JOB ${caller.jobName.padEnd(16)}STEP ${caller.stepName}`;
  yield `0COMPLETION CODE       ${code[0] === "U" ? "USER" : "SYSTEM"} = ${code.slice(1)}`;
  yield pswLine(cpu, "ABEND");
  yield* registerLines(cpu, "ABEND");
  yield* saveAreaLines(cpu);
  yield "0CONTROL SECTIONS";
  for (const { name, address, length } of sections)
    yield `     ${(name || "$PRIVATE").padEnd(10)}${hex(address, 6)}  LENGTH ${hex(length, 6)}`;
  yield "0USER STORAGE";
  yield* dumpLines(cpu.storage.bytes, SAVE_AREA, end);
  yield "0END OF DUMP";
}

/** SVC 51. The list has the ID at 0, and at 16 the address of pairs of first and last bytes. */
export function* snapDump(cpu: Cpu, list: number): Generator<string> {
  yield `1SNAP DUMP    ID = ${String(cpu.fetchByte(list)).padStart(3, "0")}`;
  yield pswLine(cpu, "SNAP");
  yield* registerLines(cpu, "SNAP");
  yield* saveAreaLines(cpu);
  const pairs = cpu.fetchWord(list + 16) & ADDRESS_MASK;
  for (let pair = pairs; pairs > 0 && pair < pairs + 8 * MOST_RANGES; pair += 8) {
    const [first, last] = [cpu.fetchWord(pair), cpu.fetchWord(pair + 4)];
    if (last === 0) break;
    yield "0STORAGE";
    yield* dumpLines(cpu.storage.bytes, first & ADDRESS_MASK, Math.min((last & ADDRESS_MASK) + 1, cpu.window.fetchEnd));
    if (last < 0) break;
  }
  yield "0END OF DUMP";
}
