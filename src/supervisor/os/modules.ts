import type { Placement } from "../../diagnostics/source-map.js";
import type { Cpu } from "../../machine/cpu.js";
import { ADDRESS_MASK } from "../../machine/storage.js";
import { decode } from "../../media/ebcdic.js";
import type { PlacedProgram } from "../execution.js";
import { Abend } from "./abend.js";
import { EXIT_ROUTINE } from "./low-storage.js";
import type { Region } from "./region.js";

/** Finds a module in the step's libraries, or throws an `Abend`. What it gives places the module at an address. */
export type ModuleFinder = (name: string) => (origin: number) => PlacedProgram;

interface Resident {
  readonly program: PlacedProgram;
  users: number;
}

const DEEPEST_LINK = 1000;

/** LINK, XCTL, LOAD and DELETE. A module keeps its place, and is a fresh copy whenever nothing is using it. */
export class Modules {
  private readonly residents = new Map<string, Resident>();
  private readonly callers: { address: number; registers: Int32Array; callee: Resident }[] = [];

  constructor(
    private readonly cpu: Cpu,
    private readonly region: Region,
    private readonly sections: Placement[],
    private readonly find: ModuleFinder,
  ) {}

  /** SVC 6. Register 15 points to the address of the name. */
  link(): void {
    const { cpu, callers } = this;
    if (callers.length >= DEEPEST_LINK)
      throw new Abend("S878", `LINK has gone ${DEEPEST_LINK} levels deep without a return`);
    const callee = this.use(cpu.fetchWord(cpu.registers[15] & ADDRESS_MASK));
    callers.push({ address: cpu.address, registers: cpu.registers.slice(2, 15), callee });
    this.enter(callee);
  }

  /** SVC 7. */
  transfer(): void {
    this.enter(this.use(this.cpu.fetchWord(this.cpu.registers[15] & ADDRESS_MASK)));
  }

  /** SVC 8. Register 0 points to the name, and gets the entry point. */
  load(): void {
    const { registers } = this.cpu;
    const { entry, start, end } = this.use(registers[0]).program;
    registers.set([entry, Math.ceil((end - start) / 8)]);
    registers[15] = 0;
  }

  /** SVC 9. */
  delete(): void {
    const resident = this.residents.get(this.nameAt(this.cpu.registers[0]));
    this.cpu.registers[15] = resident?.users ? 0 : 4;
    if (resident?.users) resident.users--;
  }

  /** Returns whether there was a caller to go back to. */
  exit(): boolean {
    const caller = this.callers.pop();
    if (!caller) return false;
    caller.callee.users = Math.max(caller.callee.users - 1, 0);
    this.cpu.registers.set(caller.registers, 2);
    this.cpu.address = caller.address;
    return true;
  }

  private enter({ program }: Resident): void {
    this.cpu.registers.set([EXIT_ROUTINE, program.entry], 14);
    this.cpu.address = program.entry;
  }

  private nameAt(address: number): string {
    return decode(this.cpu.fetchBytes(address & ADDRESS_MASK, 8)).trimEnd();
  }

  private use(nameAddress: number): Resident {
    const name = this.nameAt(nameAddress);
    let resident = this.residents.get(name);
    if (!resident) {
      const place = this.find(name);
      resident = { program: place(this.region.demand(place(0).end, "S106")), users: 0 };
      this.residents.set(name, resident);
      this.sections.push(...resident.program.sections);
    }
    const { storage, start, end } = resident.program;
    if (resident.users++ === 0) this.cpu.storage.write(start, storage.subarray(start, end));
    return resident;
  }
}
