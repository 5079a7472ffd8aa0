/** How far one base register reaches. */
export const BASE_RANGE = 4096;

/** The section of a value that is not relocatable. Other sections are numbered as the assembler likes. */
export const ABSOLUTE = 0;

const UNUSED = -1;
const REGISTERS = 16;

/** What USING has promised that each register holds. */
export class BaseRegisters {
  private readonly sections = new Int32Array(REGISTERS).fill(UNUSED);
  private readonly values = new Int32Array(REGISTERS);

  use(register: number, section: number, value: number): void {
    this.sections[register] = section;
    this.values[register] = value;
  }

  /** Returns whether the register was in use. */
  drop(register: number): boolean {
    const wasUsed = this.isInUse(register);
    this.sections[register] = UNUSED;
    return wasUsed;
  }

  isInUse(register: number): boolean {
    return this.sections[register] !== UNUSED;
  }

  dropAll(): void {
    this.sections.fill(UNUSED);
  }

  /**
   * The base and displacement of an address, as the halfword BDDD, or -1 if no register reaches it.
   * The least displacement wins, and then the highest register. Absolute addresses below 4096 need no base.
   */
  resolve(section: number, address: number): number {
    let best = section === ABSOLUTE && address >= 0 && address < BASE_RANGE ? address : -1;
    let least = best < 0 ? BASE_RANGE - 1 : address;
    for (let register = 0; register < REGISTERS; register++) {
      if (this.sections[register] !== section) continue;
      const displacement = address - this.values[register];
      if (displacement < 0 || displacement > least) continue;
      least = displacement;
      best = (register << 12) | displacement;
    }
    return best;
  }

  /** The registers that address a section, to explain why `resolve` failed. */
  inUse(section: number): { register: number; value: number }[] {
    return Array.from(this.values, (value, register) => ({ register, value })).filter(
      ({ register }) => this.sections[register] === section,
    );
  }

  hasAny(): boolean {
    return this.sections.some((section) => section !== UNUSED);
  }

  copy(): BaseRegisters {
    const copy = new BaseRegisters();
    copy.sections.set(this.sections);
    copy.values.set(this.values);
    return copy;
  }
}
