import type { Placement } from "../../diagnostics/source-map.js";
import type { Cpu } from "../../machine/cpu.js";
import { ProgramCheck } from "../../machine/interruptions.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { hex } from "../../media/bytes.js";
import { decode } from "../../media/ebcdic.js";
import { type Ending, type Execution, outOfTime, type PlacedProgram, programCheck } from "../execution.js";
import { Abend, requestedAbend } from "./abend.js";
import { DCB, ddNameOf } from "./dcb.js";
import { abendDump, snapDump } from "./dump.js";
import { type Caller, EXIT_ROUTINE, GET_ROUTINE, PUT_ROUTINE, prepareEntry } from "./low-storage.js";
import { type ModuleFinder, Modules } from "./modules.js";
import { type DataSets, Qsam } from "./qsam.js";
import { Region } from "./region.js";
import { conditionalForm, freeElement, getElement, registerForm } from "./storage-services.js";
import { time } from "./time.js";

/** What the supervisor needs of the step. */
export interface OsHost extends Caller {
  readonly dataSets: DataSets;
  readonly findModule: ModuleFinder;
  /** REGION, in bytes. */
  readonly region?: number;
  readonly mostInstructions: number;
  tellOperator(line: string): void;
}

const PROBLEM_KEY_SYSTEM_MASK = 0xff;
const RETURN_CODE_MASK = 0xfff;

/** A program running under OS/360. The services have IBM's SVC numbers and parameter lists. */
export class OsExecution implements Execution {
  readonly sections: Placement[];
  private readonly region: Region;
  private readonly qsam: Qsam;
  private readonly modules: Modules;
  private dumps = true;
  /** By SVC number. */
  private readonly services: Readonly<Record<number, () => void>> = {
    4: () => getElement(this.cpu, this.region),
    5: () => freeElement(this.cpu, this.region),
    6: () => this.modules.link(),
    7: () => this.modules.transfer(),
    8: () => this.modules.load(),
    9: () => this.modules.delete(),
    10: () => registerForm(this.cpu, this.region),
    11: () => time(this.cpu),
    19: () => this.qsam.open(),
    20: () => this.qsam.close(),
    35: () => this.writeToOperator(),
    51: () => this.snap(),
    120: () => conditionalForm(this.cpu, this.region),
  };

  constructor(
    readonly cpu: Cpu,
    { storage, start, end, entry, sections }: PlacedProgram,
    private readonly host: OsHost,
  ) {
    this.sections = [...sections];
    cpu.storage.write(start, storage.subarray(start, end));
    prepareEntry(cpu, host);
    cpu.address = cpu.registers[15] = entry;
    cpu.problemState = true;
    cpu.systemMask = PROBLEM_KEY_SYSTEM_MASK;
    this.region = new Region(cpu, end, Math.min(start + (host.region || Infinity), cpu.storage.size));
    this.qsam = new Qsam(cpu, this.region, host.dataSets);
    this.modules = new Modules(cpu, this.region, this.sections, host.findModule);
  }

  advance(instructions: number): Ending | undefined {
    const { cpu, host } = this;
    const last = Math.min(cpu.instructions + instructions, host.mostInstructions);
    while (cpu.instructions < last) {
      const stop = cpu.run(last - cpu.instructions);
      if (stop === "program") return this.interrupted();
      if (stop === "outside")
        return { returnCode: 0, abend: "S0C4", kind: "wild-branch", address: cpu.instructionAddress };
      const ending = stop === "svc" ? this.serve() : undefined;
      if (ending) return ending;
    }
    if (cpu.instructions < host.mostInstructions) return undefined;
    return { ...outOfTime(host.mostInstructions), address: cpu.instructionAddress };
  }

  /** Closes the program's files, and gives the dump if its ending calls for one. */
  finish(ending: Ending | undefined): string[] | undefined {
    this.qsam.closeAll();
    if (!ending?.abend || !this.dumps) return undefined;
    return [...abendDump(this.cpu, this.host, ending.abend, this.sections, this.region.top)];
  }

  private serve(): Ending | undefined {
    const { cpu } = this;
    const isAccessMethod = cpu.instructionAddress === GET_ROUTINE || cpu.instructionAddress === PUT_ROUTINE;
    const address = isAccessMethod ? this.callingBranch() : cpu.instructionAddress;
    try {
      if (cpu.instructionAddress === GET_ROUTINE) this.qsam.get();
      else if (cpu.instructionAddress === PUT_ROUTINE) this.qsam.put();
      else if (cpu.interruptionCode !== 3) this.call(cpu.interruptionCode);
      else if (!this.modules.exit()) return { returnCode: cpu.registers[15] & RETURN_CODE_MASK, address };
      return undefined;
    } catch (thrown) {
      if (thrown instanceof ProgramCheck) {
        const reason = `the system was given the address ${hex(thrown.operandAddress ?? 0, 6)}, which is not the program's`;
        return {
          returnCode: 0,
          abend: "S0C4",
          address,
          reason,
          hint: "check the macro's operands and the base register",
        };
      }
      if (!(thrown instanceof Abend)) throw thrown;
      this.dumps = thrown.dumps;
      return { returnCode: 0, abend: thrown.code, address, reason: thrown.reason, hint: thrown.hint };
    }
  }

  private call(number: number): void {
    const { cpu, services } = this;
    if (number === 13) throw requestedAbend(cpu.registers[1]);
    if (!services[number]) throw new Abend(`SF${hex(number, 2)}`, `this supervisor has no SVC ${number}`);
    services[number]();
  }

  private writeToOperator(): void {
    const { cpu } = this;
    const list = cpu.registers[1] & ADDRESS_MASK;
    const length = cpu.fetchHalfword(list) - 4;
    if (length < 0 || length > 251) throw new Abend("SD23", "the message of this WTO has no valid length");
    this.host.tellOperator(decode(cpu.fetchBytes(list + 4, length)).trimEnd());
    cpu.registers[15] = 0;
  }

  private snap(): void {
    const { cpu } = this;
    const list = cpu.registers[1] & ADDRESS_MASK;
    cpu.registers[15] = this.qsam.print(cpu.fetchWord(list + 8) & ADDRESS_MASK, snapDump(cpu, list)) ? 0 : 4;
  }

  private callingBranch(): number {
    return (this.cpu.registers[14] - 2) & ADDRESS_MASK;
  }

  private interrupted(): Ending {
    const { cpu } = this;
    const dcb = cpu.registers[1] & ADDRESS_MASK;
    const ending = { ...programCheck(cpu, 0), input: this.qsam.lastRecord };
    if (cpu.instructionAddress >= EXIT_ROUTINE) return ending;
    const wentByDcb =
      cpu.instructionAddress > 0 &&
      cpu.canFetchAtOnce(dcb, DCB.routine + 4) &&
      (cpu.fetchWord(dcb + DCB.routine) & ADDRESS_MASK) === cpu.instructionAddress;
    if (!wentByDcb) return ending;
    const reason = `GET or PUT used the DCB of ${ddNameOf(cpu, dcb)}, which is not open`;
    return {
      ...ending,
      address: this.callingBranch(),
      reason,
      hint: "OPEN it first, and give the step a DD of that name",
    };
  }
}
