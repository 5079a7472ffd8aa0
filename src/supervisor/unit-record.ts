import type { Placement } from "../diagnostics/source-map.js";
import type { Cpu, Stop } from "../machine/cpu.js";
import { ProgramCheck } from "../machine/interruptions.js";
import { ADDRESS_MASK } from "../machine/storage.js";
import { hex, roundUp } from "../media/bytes.js";
import { CARD_WIDTH } from "../media/deck.js";
import { decode, encode } from "../media/ebcdic.js";
import { type Ending, type Execution, outOfTime, type PlacedProgram, programCheck } from "./execution.js";

/** The reader, printer, punch and console that a simple supervisor gives its program. */
export interface UnitRecordDevices {
  /** Nothing at the end of the deck. */
  read(): string | undefined;
  /** The line's first character is its carriage control. */
  print(line: string): void;
  punch(card: Uint8Array): void;
  type(line: string): void;
}

export type UnitRecordService = keyof UnitRecordDevices;

const LONGEST_LINE = 133;

/** Register 1 points to a card or a line, and register 0 has a line's length. The end of the deck sets condition code 1. */
export function serveUnitRecord(cpu: Cpu, service: UnitRecordService, devices: UnitRecordDevices): void {
  const area = cpu.registers[1] & ADDRESS_MASK;
  if (service === "punch") devices.punch(cpu.fetchBytes(area, CARD_WIDTH));
  else if (service !== "read")
    devices[service](decode(cpu.fetchBytes(area, Math.min(cpu.registers[0] >>> 0, LONGEST_LINE))) || " ");
  else {
    const card = devices.read();
    if (card !== undefined) cpu.storeBytes(area, encode(card, CARD_WIDTH));
    cpu.conditionCode = card === undefined ? 1 : 0;
  }
}

/** Runs a program in the problem state at the address where it was loaded, and gives it its SVCs to serve. */
export abstract class SimpleExecution implements Execution {
  readonly sections: readonly Placement[];
  /** If there is one, a branch to it ends the program. */
  protected returnAddress: number | undefined;
  private undescribed: string | undefined;

  constructor(
    readonly cpu: Cpu,
    { storage, start, end, entry, sections }: PlacedProgram,
    private readonly mostInstructions: number,
  ) {
    const top = roundUp(end + 1, 4096);
    this.sections = sections;
    cpu.storage.write(start, storage.subarray(start, end));
    cpu.confine({ start: 0, fetchEnd: top, storeStart: 0, storeEnd: top });
    cpu.problemState = true;
    cpu.address = cpu.registers[15] = entry;
    for (const instruction of cpu.model.instructions.filter(
      ({ opcode }) => !cpu.repertoire.definitions[opcode].mnemonic,
    )) {
      cpu.repertoire.define({ ...instruction, privileged: false }, () => {
        this.undescribed = instruction.mnemonic;
        cpu.requestStop();
      });
    }
  }

  /** Gives the ending, if the call ends the program. */
  protected abstract serve(number: number): Omit<Ending, "address"> | undefined;

  protected run(budget: number): Stop {
    return this.cpu.run(budget);
  }

  advance(instructions: number): Ending | undefined {
    const { cpu, mostInstructions } = this;
    const last = Math.min(cpu.instructions + instructions, mostInstructions);
    while (cpu.instructions < last) {
      const ending = this.endingAfter(this.run(last - cpu.instructions));
      if (ending) return { ...ending, address: cpu.instructionAddress };
    }
    return cpu.instructions < mostInstructions
      ? undefined
      : { ...outOfTime(mostInstructions), address: cpu.instructionAddress };
  }

  private endingAfter(stop: Stop): Omit<Ending, "address"> | undefined {
    const { cpu, undescribed } = this;
    if (stop === "program") return programCheck(cpu, 0);
    if (stop === "outside" && cpu.address === this.returnAddress) return { returnCode: 0 };
    if (stop === "outside") return { returnCode: 0, abend: "S0C4", kind: "wild-branch" };
    if (undescribed)
      return {
        returnCode: 0,
        abend: "S0C1",
        reason: `the manual does not say what ${undescribed} does, so it cannot be run`,
      };
    try {
      return stop === "svc" ? this.serve(cpu.interruptionCode) : undefined;
    } catch (thrown) {
      if (!(thrown instanceof ProgramCheck)) throw thrown;
      return {
        returnCode: 0,
        abend: "S0C4",
        reason: `register 1 points to ${hex(cpu.registers[1], 6)}, which is not the program's`,
      };
    }
  }
}
