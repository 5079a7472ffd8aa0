import type { Cpu, Stop } from "../../machine/cpu.js";
import { hex } from "../../media/bytes.js";
import { SYSTEM_SYMBOLS } from "../../media/monitor-services.js";
import type { Ending, PlacedProgram } from "../execution.js";
import { SimpleExecution, serveUnitRecord, type UnitRecordDevices, type UnitRecordService } from "../unit-record.js";
import { Debugging } from "./debugging.js";

export interface MonitorDevices extends UnitRecordDevices {
  /** The blocks of each file of a logical tape drive, if it has a tape. */
  tape(drive: number): Uint8Array[][] | undefined;
}

const SERVICES: Readonly<Record<string, UnitRecordService>> = {
  SYSRDS: "read",
  SYSPRS: "print",
  SYSPUN: "punch",
  SYSTWR: "type",
};
const NORMAL_ENDS = ["SYSEOJ", "SYSRET"];
const ABNORMAL_ENDS = ["SYSDMP", "SYSCDP", "SYSDTH"];

/** A program under the 9020's utility monitor. */
export class MonitorExecution extends SimpleExecution {
  readonly debugging: Debugging;

  constructor(
    cpu: Cpu,
    program: PlacedProgram,
    mostInstructions: number,
    private readonly devices: MonitorDevices,
    debugCards: readonly string[],
  ) {
    super(cpu, program, mostInstructions);
    this.debugging = new Debugging(cpu, debugCards, devices);
  }

  protected override run(budget: number): Stop {
    const { debugging, cpu } = this;
    if (!debugging.isWatching) return cpu.run(budget);
    debugging.before();
    const stop = cpu.run(1);
    if (stop === "budget" || stop === "svc") debugging.after();
    return stop;
  }

  protected serve(number: number): Omit<Ending, "address"> | undefined {
    const [name = ""] = [...SYSTEM_SYMBOLS].find(([, value]) => value === number) ?? [];
    if (NORMAL_ENDS.includes(name)) return { returnCode: 0 };
    if (ABNORMAL_ENDS.includes(name))
      return { returnCode: 0, abend: name, reason: `the program ended itself with ${name}` };
    if (Object.hasOwn(SERVICES, name)) {
      serveUnitRecord(this.cpu, SERVICES[name], this.devices);
      return undefined;
    }
    const hint = `the services are ${[...NORMAL_ENDS, ...ABNORMAL_ENDS, ...Object.keys(SERVICES)].join(", ")}`;
    return {
      returnCode: 0,
      abend: `SF${hex(number, 2)}`,
      reason: `this monitor does not serve ${name || `SVC ${number}`}`,
      hint,
    };
  }
}
