import type { Cpu } from "../machine/cpu.js";
import { hex } from "../media/bytes.js";
import type { Ending, PlacedProgram } from "./execution.js";
import { SimpleExecution, serveUnitRecord, type UnitRecordDevices, type UnitRecordService } from "./unit-record.js";

/** By SVC number. The manual gives none, so these are Deckflow's, and the procs of SYS1.PROCS use them. */
const SERVICES: readonly (UnitRecordService | undefined)[] = [undefined, "read", "print", "punch", "type"];
const END_OF_JOB = 14;
const CANCEL = 15;
const RETURN_ADDRESS = 0xfffffe;

/** A program under OS/4. */
export class Os4Execution extends SimpleExecution {
  constructor(
    cpu: Cpu,
    program: PlacedProgram,
    mostInstructions: number,
    private readonly devices: UnitRecordDevices,
  ) {
    super(cpu, program, mostInstructions);
    this.returnAddress = cpu.registers[14] = RETURN_ADDRESS;
  }

  protected serve(number: number): Omit<Ending, "address"> | undefined {
    if (number === END_OF_JOB) return { returnCode: 0 };
    if (number === CANCEL) return { returnCode: 0, abend: "CANCEL", reason: "the program ended itself with CANCEL" };
    const service = SERVICES[number];
    if (service) {
      serveUnitRecord(this.cpu, service, this.devices);
      return undefined;
    }
    const hint = "the services are those of the procs READ, PRNT, PNCH, TYPE, EOJ and CANCEL";
    return {
      returnCode: 0,
      abend: `SF${hex(number, 2)}`,
      reason: `this supervisor does not serve SVC ${number}`,
      hint,
    };
  }
}
