import { ASSIST_INSTRUCTIONS } from "../../isa/instructions.js";
import { MODELS, type Model } from "../../isa/models.js";
import { Cpu, type CpuOptions } from "../../machine/cpu.js";
import { ADDRESS_MASK, BLOCK_SHIFT } from "../../machine/storage.js";
import { roundUp } from "../../media/bytes.js";
import type { PlacedProgram } from "../execution.js";

export const ASSIST_MODEL: Model = { ...MODELS.s360, name: "assist", instructions: ASSIST_INSTRUCTIONS };

/** What register 14 holds at entry. A branch to it ends the program. */
const RETURN_LINK = 0xfffe7960 | 0;
export const RETURN_ADDRESS = RETURN_LINK & ADDRESS_MASK;
export const UNSET_REGISTER = 0xf4f4f4f4 | 0;
export const UNSET_BYTE = 0xf5;

/** After the program come a save area of 72 bytes and 256 spare ones. */
const EXTRA_STORAGE = 328;

/** The first address that the program may not use. */
function endOfStorage({ end }: PlacedProgram): number {
  return roundUp(end, 8) + EXTRA_STORAGE;
}

export function fitsInStorage(program: PlacedProgram): boolean {
  return endOfStorage(program) < RETURN_ADDRESS;
}

/** The machine as a program finds it at entry. */
export function machineAtEntry(program: PlacedProgram, model: Model, options: CpuOptions): Cpu {
  const { start, end, entry } = program;
  const [saveArea, limit] = [roundUp(end, 8), endOfStorage(program)];
  const cpu = new Cpu(model, {
    ...options,
    storageSize: roundUp(limit + 8, 1 << BLOCK_SHIFT),
    history: "instructions",
  });
  cpu.storage.write(start, program.storage.subarray(start, end));
  cpu.storage.fill(end, limit - end, UNSET_BYTE);
  cpu.storage.writeWord(saveArea + 4, 0);
  // ASSIST's test for a store is a byte looser than its test for a fetch.
  cpu.confine({ start, fetchEnd: limit, storeStart: start, storeEnd: limit + 1 });
  cpu.floatRegisters.fill(UNSET_REGISTER);
  cpu.registers.fill(UNSET_REGISTER).set([saveArea, RETURN_LINK, entry], 13);
  cpu.problemState = true;
  cpu.address = entry;
  return cpu;
}
