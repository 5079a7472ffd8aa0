import type { Placement } from "../diagnostics/source-map.js";
import { disassemble } from "../isa/disassemble.js";
import { instructionLength } from "../isa/instructions.js";
import type { Cpu } from "../machine/cpu.js";
import { hexBytes } from "../media/bytes.js";
import type { Driver } from "../steps/drive.js";
import type { Ending, Execution } from "../supervisor/execution.js";
import type { Census } from "./census.js";
import type { Moment, Stretch } from "./model.js";
import { writtenRegisters } from "./written-registers.js";

const RECORDED_AT_START = 2000;
const RECORDED_AT_END = 4000;
const MOST_BYTES_OF_A_STORE = 256;
const MOST_STORES_OF_AN_INSTRUCTION = 300;
const MOST_BYTES_OF_A_SECTION = 2 ** 20;
const LONGEST_INSTRUCTION = 6;

export interface Recording {
  readonly census: Census;
  readonly stretches: Stretch[];
  /** Where the program's sections lay when it ended. */
  sections: readonly Placement[];
  ending?: Ending;
}

/** A driver for a second replay: the censuses of the first say where the last stretch of each program begins. */
export function recorder(censuses: readonly Census[], recordings: Recording[]): Driver {
  return async (execution) => {
    const { cpu } = execution;
    const recording: Recording = { census: censuses[recordings.length], stretches: [], sections: [] };
    recordings.push(recording);
    const lastStretch = recording.census.instructions - RECORDED_AT_END;
    try {
      if (lastStretch > RECORDED_AT_START) {
        recordStretch(execution, recording, RECORDED_AT_START);
        while (!recording.ending && cpu.instructions < lastStretch) {
          recording.ending = execution.advance(lastStretch - cpu.instructions);
        }
      }
      if (!recording.ending) recordStretch(execution, recording, Infinity);
      return recording.ending;
    } finally {
      recording.sections = [...execution.sections];
    }
  };
}

/** Records until the program has run `end` instructions, or has ended. */
function recordStretch(execution: Execution, recording: Recording, end: number): void {
  const { cpu, sections } = execution;
  const moments: Moment[] = [];
  const storage = sections.map(({ address, length }) => ({
    address,
    hex: storedHex(cpu, address, Math.min(length, MOST_BYTES_OF_A_SECTION)),
  }));
  recording.stretches.push({ start: cpu.instructions, registers: registersOf(cpu), storage, moments });
  const watcher = new InstructionWatcher(cpu);
  try {
    while (!recording.ending && cpu.instructions < end) {
      recording.ending = execution.advance(1);
      const moment = watcher.takeMoment(recording.ending);
      if (moment) moments.push(moment);
    }
  } finally {
    watcher.stop();
  }
}

/** Notes what changes from one instruction to the next. */
class InstructionWatcher {
  private readonly otherObserver;
  private stores: { address: number; length: number; before: string }[] = [];
  private registers: number[];
  private instructions: number;
  /** The next instruction, copied beforehand because it may store into itself. */
  private next: { address: number; code: Uint8Array };

  constructor(private readonly cpu: Cpu) {
    this.registers = registersOf(cpu);
    this.instructions = cpu.instructions;
    this.next = this.instructionAt(cpu.address);
    this.otherObserver = cpu.storage.observer;
    cpu.storage.observer = (address, length) => {
      this.otherObserver?.(address, length);
      if (length === 0 || this.stores.length === MOST_STORES_OF_AN_INSTRUCTION) return;
      this.stores.push({ address, length, before: storedHex(cpu, address, Math.min(length, MOST_BYTES_OF_A_STORE)) });
    };
  }

  stop(): void {
    this.cpu.storage.observer = this.otherObserver;
  }

  /** Nothing if no instruction has run, as in a wait. What a channel stored meanwhile is put down to the next. */
  takeMoment(ending: Ending | undefined): Moment | undefined {
    const { cpu } = this;
    if (cpu.instructions === this.instructions) return undefined;
    const { address, code } =
      this.next.address === cpu.instructionAddress ? this.next : this.instructionAt(cpu.instructionAddress);
    const { instruction, mnemonic, operands } = disassemble(cpu.model.instructions, code, 0);
    const written = instruction && !ending?.abend ? writtenRegisters(instruction.mnemonic, code[1]) : [];
    const registers = registersOf(cpu);
    const stores = this.stores.map((store) => ({
      ...store,
      after: storedHex(cpu, store.address, store.before.length / 2),
    }));
    const moment: Moment = {
      address,
      hex: hexBytes(code.subarray(0, instructionLength(code[0]))),
      instruction: `${mnemonic} ${operands}`,
      conditionCode: cpu.conditionCode,
      registers: [...registers.entries()].filter(([at, value]) => value !== this.registers[at] || written.includes(at)),
      // An instruction that fails has announced its store, and may not have made it.
      stores: ending?.abend ? stores.filter(({ before, after }) => before !== after) : stores,
    };
    this.stores = [];
    this.registers = registers;
    this.instructions = cpu.instructions;
    this.next = this.instructionAt(cpu.address);
    return moment;
  }

  private instructionAt(address: number): { address: number; code: Uint8Array } {
    const code = new Uint8Array(LONGEST_INSTRUCTION);
    code.set(this.cpu.storage.bytes.subarray(address, address + LONGEST_INSTRUCTION));
    return { address, code };
  }
}

function registersOf({ registers, floatRegisters }: Cpu): number[] {
  return [...registers, ...floatRegisters];
}

function storedHex({ storage }: Cpu, address: number, length: number): string {
  return hexBytes(storage.bytes.subarray(address, address + length));
}
