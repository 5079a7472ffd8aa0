import type { Placement } from "../../diagnostics/source-map.js";
import type { Cpu } from "../../machine/cpu.js";
import { PRIVILEGED_OPERATION, PROTECTION, SPECIFICATION } from "../../machine/interruptions.js";
import { type Ending, type Execution, programCheck } from "../execution.js";
import { completionDump } from "./dump.js";
import { instructionLimit, type OwnAbend, outOfArea, readPastEnd, recordLimit, timeLimit } from "./endings.js";
import { RETURN_ADDRESS } from "./machine.js";
import { completionCode, EXECUTION_BEGINNING, executionTime, FIRST_CARD_NOT_READ, NORMAL_END } from "./messages.js";
import type { AssistOptions } from "./options.js";
import { type Devices, XInstructions } from "./x-instructions.js";

/** Time limits are counted in instructions, at about the real system's pace, so that a run ends alike everywhere. */
const INSTRUCTIONS_PER_SECOND = 3_000_000;

/** A program running under ASSIST, from the line that announces it to its last message or its dump. */
export class AssistExecution implements Execution {
  private readonly xInstructions: XInstructions;
  private readonly seconds: number;
  private readonly mostInstructions: number;

  constructor(
    readonly cpu: Cpu,
    readonly sections: readonly Placement[],
    private readonly options: AssistOptions,
    private readonly devices: Devices,
  ) {
    this.xInstructions = new XInstructions(cpu, devices);
    this.xInstructions.install();
    this.seconds = Math.max(Math.min(options.T, options.TX) - options.TD, 0);
    this.mostInstructions = Math.min(options.I, Math.round(this.seconds * INSTRUCTIONS_PER_SECOND));
    devices.printer.announce(`0${EXECUTION_BEGINNING}`);
  }

  advance(instructions: number): Ending | undefined {
    const { cpu, xInstructions, devices } = this;
    const stop = cpu.run(Math.min(instructions, this.mostInstructions - cpu.instructions));
    if (stop === "svc") return this.interrupted(PRIVILEGED_OPERATION);
    if (stop === "program") return this.interrupted(cpu.interruptionCode);
    if (xInstructions.halt === "read-past-end") return this.abend(readPastEnd(devices.reader));
    if (xInstructions.halt === "record-limit") return this.abend(recordLimit(devices.printer));
    if (cpu.address === RETURN_ADDRESS) return { returnCode: 0, address: cpu.instructionAddress };
    if (cpu.isOutsideWindow(cpu.address)) return this.abend(outOfArea());
    if (cpu.instructions < this.mostInstructions) return undefined;
    return this.abend(cpu.instructions < this.options.I ? timeLimit(this.seconds) : instructionLimit(this.options.I));
  }

  /** Prints the closing lines, and the dump after an abend. */
  finish({ abend }: Ending, milliseconds: number): void {
    const { cpu, options } = this;
    const { printer, reader } = this.devices;
    printer.beginDump();
    printer.announce(`0${executionTime(milliseconds, cpu.instructions)}`);
    const unread = reader.firstUnread();
    if (unread !== undefined) printer.announce(`0${FIRST_CARD_NOT_READ}${unread}`);
    if (abend === undefined) {
      printer.announce(`0${NORMAL_END}`);
      return;
    }
    const range = this.xInstructions.dumpRange ?? { start: cpu.window.start, end: cpu.window.fetchEnd };
    printer.printAll(completionDump(cpu, completionCode(abend), options.DUMP === 0 ? range : undefined));
  }

  private interrupted(code: number): Ending {
    const { cpu } = this;
    // ASSIST tests an operand's range as it decodes the instruction, before a wrong boundary can be noticed.
    const outside = code === SPECIFICATION && cpu.faultAddress !== undefined && cpu.isOutsideWindow(cpu.faultAddress);
    cpu.interruptionCode = outside ? PROTECTION : code;
    if (cpu.instructionAddress & 1) this.blameBranch();
    const card = this.devices.reader.currentCard();
    return { ...programCheck(cpu, 0), input: card };
  }

  /** ASSIST refuses an odd address as part of the branch, where the machine would fail in fetching from it. */
  private blameBranch(): void {
    const { cpu } = this;
    cpu.instructions--;
    cpu.address = cpu.instructionAddress;
    cpu.lengthCode = (cpu.history?.branches().at(-1)?.bytes.length ?? 0) >> 1;
  }

  private abend(details: OwnAbend): Ending {
    this.cpu.interruptionCode = 0;
    return { ...details, returnCode: 0, address: this.cpu.instructionAddress };
  }
}
