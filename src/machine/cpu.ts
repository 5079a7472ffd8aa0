import type { Instruction } from "../isa/instructions.js";
import type { Model } from "../isa/models.js";
import { History } from "./history.js";
import { step } from "./interpreter.js";
import {
  ADDRESSING,
  type InterruptionClass,
  NEW_PSW_OFFSET,
  OLD_PSW,
  PROTECTION,
  ProgramCheck,
  SPECIFICATION,
} from "./interruptions.js";
import { MODEL_OPERATIONS } from "./operations/other-models.js";
import { STANDARD_OPERATIONS } from "./operations/standard.js";
import { type Operations, Repertoire } from "./repertoire.js";
import { ADDRESS_MASK, ADDRESS_SPACE, BLOCK_SHIFT, Storage } from "./storage.js";
import { canGenerateCode, Translator } from "./translator/translator.js";

/**
 * Why `run` returned. No PSW has been swapped: the caller serves the event itself, or calls `interrupt`.
 * - `budget`: exactly that many instructions ran.
 * - `wait`: the PSW was already in the wait state, so nothing ran.
 * - `svc`, `program`: see `interruptionCode`, `lengthCode`, `instructionAddress` and `faultAddress`. `address` is what
 *   the old PSW would hold. The instruction has been counted.
 * - `psw`: LPSW or SSM ran, so a pending interruption may now be allowed, or the machine may be waiting.
 * - `requested`: an operation or a channel called `requestStop`.
 * - `outside`: `address` lies outside the window. Nothing was fetched or counted there.
 */
export type Stop = "budget" | "wait" | "svc" | "program" | "psw" | "requested" | "outside";

/** What SIO, TIO, HIO and TCH talk to. `unit` is the low 16 bits of the operand address; each gives the condition code. */
export interface Channels {
  startIo(unit: number): number;
  testIo(unit: number): number;
  haltIo(unit: number): number;
  testChannel(unit: number): number;
}

/** The addresses to which a supervisor confines a program. Each end is the first address not allowed. */
export interface AddressWindow {
  readonly start: number;
  readonly fetchEnd: number;
  readonly storeStart: number;
  readonly storeEnd: number;
}

export interface CpuOptions {
  /** In bytes: 16M unless given. Storage that is never touched costs nothing. */
  readonly storageSize?: number;
  /** Overrides the model. */
  readonly checksAlignment?: boolean;
  /** The meanings, by mnemonic, of the model's own instructions and of standard ones that it performs differently. */
  readonly operations?: Operations;
  /** Whether to keep `history`, and how much of it. */
  readonly history?: History["detail"];
  /** Whether hot code is translated to JavaScript, as it is by default. Tests ask for it `always`, hot or not. */
  readonly translate?: boolean | "always";
}

/** Keeps `remaining` a small integer however large the budget is. */
const LONGEST_SLICE = 1 << 29;
/** A program that ends within this many pays nothing for the translator. */
const COLD_INSTRUCTIONS = 5000;

/** A System/360 processor and its storage. It starts with everything zero: supervisor state, key 0, disabled. */
export class Cpu {
  readonly storage: Storage;
  readonly registers = new Int32Array(new ArrayBuffer(64));
  /** Floating-point register r (0, 2, 4 or 6) is the words at r and r + 1. */
  readonly floatRegisters = new Int32Array(new ArrayBuffer(32));
  readonly repertoire: Repertoire;
  readonly history: History | undefined;

  // The PSW, field by field. Any of them may be set between runs.
  systemMask = 0;
  key = 0;
  /** Bit 12: ASCII signs and zones. System/370 gave the bit to EC mode, and there it is a specification exception. */
  ascii = false;
  machineCheckMask = false;
  waiting = false;
  problemState = false;
  interruptionCode = 0;
  /** The length of the latest instruction, in halfwords. */
  lengthCode = 0;
  conditionCode = 0;
  programMask = 0;
  /** The address of the next instruction. */
  address = 0;

  /** Where the latest instruction began; for the target of EX, where the EX did. */
  instructionAddress = 0;
  /** After a `program` stop, the address of the storage operand at fault, where there is one. */
  faultAddress: number | undefined = undefined;
  /** With none attached, every I/O instruction sets condition code 3. */
  channels: Channels | undefined = undefined;
  /** The time at instruction 0, in milliseconds since 1970. STCK adds a microsecond for each instruction. */
  clockOrigin = 0;

  // For the interpreter and the translator alone.
  remaining = 0;
  stop: Stop | undefined = undefined;
  window: AddressWindow;
  isConfined = false;
  private translator: Translator | undefined;
  private translates: boolean | "always";
  private countWhenSpent = 0;

  constructor(
    readonly model: Model,
    options: CpuOptions = {},
  ) {
    const size = options.storageSize ?? ADDRESS_SPACE;
    this.storage = new Storage(size);
    this.window = { start: 0, fetchEnd: size, storeStart: 0, storeEnd: size };
    this.history = options.history ? new History(this.storage.bytes, options.history) : undefined;
    this.translates = options.translate ?? true;
    this.repertoire = new Repertoire(options.checksAlignment ?? model.checksAlignment);
    this.install(model.instructions, { ...MODEL_OPERATIONS[model.name], ...options.operations });
  }

  /** How many instructions have begun, the current one included. EX and its target count as one. */
  get instructions(): number {
    return this.countWhenSpent - this.remaining;
  }

  /** For a debugger that goes back in time. Only between runs. */
  set instructions(count: number) {
    this.countWhenSpent = count + this.remaining;
  }

  /** Adds or replaces operation codes. An instruction that `operations` does not name gets its standard meaning. */
  install(instructions: readonly Instruction[], operations: Operations): void {
    for (const instruction of instructions) {
      const operation = operations[instruction.mnemonic] ?? STANDARD_OPERATIONS[instruction.mnemonic];
      if (operation) this.repertoire.define(instruction, operation);
    }
  }

  /** From now on an operand outside the window is a protection exception, and an instruction there stops the run. */
  confine({ start, fetchEnd, storeStart, storeEnd }: AddressWindow): void {
    const { size } = this.storage;
    this.window = { start, fetchEnd: Math.min(fetchEnd, size), storeStart, storeEnd: Math.min(storeEnd, size) };
    this.isConfined = true;
  }

  /** Runs at most `budget` instructions, which may be Infinity. */
  run(budget: number): Stop {
    if (this.waiting) return "wait";
    this.stop = undefined;
    try {
      for (let left = budget; left > 0 && this.stop === undefined; left -= LONGEST_SLICE) {
        const slice = Math.min(left, LONGEST_SLICE) | 0;
        this.countWhenSpent += slice - this.remaining;
        this.remaining = slice;
        if (this.ascii && this.model.name === "s370") this.refusePsw();
        this.spendBudget();
      }
    } catch (thrown) {
      if (!(thrown instanceof ProgramCheck)) throw thrown;
      this.interruptionCode = thrown.code;
      this.faultAddress = thrown.operandAddress;
      return "program";
    }
    return this.stop ?? "budget";
  }

  /** Ends the run once the current instruction is complete. */
  requestStop(): void {
    this.stop = "requested";
  }

  /** Ends the current instruction with a program interruption. Outside `run`, catch the `ProgramCheck` yourself. */
  fail(code: number, operandAddress?: number): never {
    throw new ProgramCheck(code, operandAddress);
  }

  /** Takes a branch. */
  branch(target: number): void {
    this.address = target & ADDRESS_MASK;
    this.history?.addBranch();
  }

  /** The first word of the PSW, as a signed number. */
  get pswHigh(): number {
    const state = (+this.ascii << 3) | (+this.machineCheckMask << 2) | (+this.waiting << 1) | +this.problemState;
    return (this.systemMask << 24) | (this.key << 20) | (state << 16) | this.interruptionCode;
  }

  /** The second word of the PSW, which is also what BAL puts in its link register. */
  get pswLow(): number {
    return (this.lengthCode << 30) | (this.conditionCode << 28) | (this.programMask << 24) | this.address;
  }

  loadPsw(high: number, low: number): void {
    this.systemMask = high >>> 24;
    this.key = (high >> 20) & 15;
    this.ascii = (high & 0x80000) !== 0;
    this.machineCheckMask = (high & 0x40000) !== 0;
    this.waiting = (high & 0x20000) !== 0;
    this.problemState = (high & 0x10000) !== 0;
    this.interruptionCode = high & 0xffff;
    this.lengthCode = low >>> 30;
    this.conditionCode = (low >> 28) & 3;
    this.programMask = (low >> 24) & 15;
    this.address = low & ADDRESS_MASK;
  }

  /** Loads the PSW from a doubleword of storage, without regard to protection. */
  loadPswFrom(address: number): void {
    this.loadPsw(this.storage.view.getInt32(address), this.storage.view.getInt32(address + 4));
  }

  /** Takes an interruption as the hardware does: stores the old PSW in low storage and loads the new one. */
  interrupt(kind: InterruptionClass, code: number = this.interruptionCode): void {
    this.interruptionCode = code;
    this.storage.writeWord(OLD_PSW[kind], this.pswHigh);
    this.storage.writeWord(OLD_PSW[kind] + 4, this.pswLow);
    this.loadPswFrom(kind === "restart" ? 0 : OLD_PSW[kind] + NEW_PSW_OFFSET);
  }

  // Storage as the program sees it. Each of these fails as an instruction would, and wraps at 16M.

  checkFetch(address: number, length: number): void {
    if (!this.canFetchAtOnce(address, length)) this.checkAccess(address, length, false);
  }

  /** Checks and announces a store, after which the caller may change these bytes of `storage.bytes`. */
  checkStore(address: number, length: number): void {
    const { window, storage } = this;
    if (address < window.storeStart || address + length > window.storeEnd || this.key !== 0) {
      this.checkAccess(address, length, true);
      const wrapped = address + length - ADDRESS_SPACE;
      if (wrapped > 0) storage.willStore(0, wrapped);
      storage.willStore(address, wrapped > 0 ? length - wrapped : length);
    } else storage.willStore(address, length);
  }

  /** A copy. */
  fetchBytes(address: number, length: number): Uint8Array {
    this.checkFetch(address, length);
    const copy = new Uint8Array(length);
    for (let i = 0; i < length; i++) copy[i] = this.storage.bytes[(address + i) & ADDRESS_MASK];
    return copy;
  }

  storeBytes(address: number, data: ArrayLike<number>): void {
    this.checkStore(address, data.length);
    for (let i = 0; i < data.length; i++) this.storage.bytes[(address + i) & ADDRESS_MASK] = data[i];
  }

  fetchByte(address: number): number {
    this.checkFetch(address, 1);
    return this.storage.bytes[address];
  }

  storeByte(address: number, value: number): void {
    this.checkStore(address, 1);
    this.storage.bytes[address] = value;
  }

  /** Signed, as are words. */
  fetchHalfword(address: number): number {
    this.checkFetch(address, 2);
    const { bytes } = this.storage;
    return ((bytes[address] << 24) >> 16) | bytes[(address + 1) & ADDRESS_MASK];
  }

  storeHalfword(address: number, value: number): void {
    this.checkStore(address, 2);
    this.storage.bytes[address] = value >> 8;
    this.storage.bytes[(address + 1) & ADDRESS_MASK] = value;
  }

  fetchWord(address: number): number {
    this.checkFetch(address, 4);
    return this.storage.wordAt(address);
  }

  storeWord(address: number, value: number): void {
    this.checkStore(address, 4);
    this.storage.putWord(address, value);
  }

  /** A quick test. True means that the bytes may be fetched and do not wrap; false, only that it takes a closer look. */
  canFetchAtOnce(address: number, length: number): boolean {
    const { start, fetchEnd } = this.window;
    return address >= start && address + length <= fetchEnd && (this.key === 0 || !this.storage.hasFetchProtection);
  }

  isOutsideWindow(address: number): boolean {
    return this.isConfined && (address < this.window.start || address >= this.window.fetchEnd);
  }

  /** Fails unless every byte may be used. Announces nothing. */
  checkAccess(address: number, length: number, storing: boolean): void {
    const { window, storage } = this;
    const end = address + length;
    if (length === 0) return;
    const isOutside = storing
      ? address < window.storeStart || end > window.storeEnd
      : address < window.start || end > window.fetchEnd;
    if (this.isConfined && isOutside) this.fail(PROTECTION, address);
    if (end > storage.size && storage.size < ADDRESS_SPACE) this.fail(ADDRESSING, address);
    for (let block = address >> BLOCK_SHIFT; block <= (end - 1) >> BLOCK_SHIFT; block++) {
      if (!storage.permits(this.key, (block << BLOCK_SHIFT) & ADDRESS_MASK, storing)) this.fail(PROTECTION, address);
    }
  }

  private spendBudget(): void {
    const coldUntil = this.translates === "always" ? 0 : COLD_INSTRUCTIONS;
    while (!this.translator && this.remaining > 0 && this.stop === undefined) {
      if (!this.translates || this.instructions < coldUntil) step(this);
      else if (canGenerateCode()) this.translator = new Translator(this, this.translates === "always");
      else this.translates = false;
    }
    this.translator?.run();
  }

  /** Counts as an instruction, so that a loop of such interruptions reaches its limit. */
  private refusePsw(): never {
    this.remaining--;
    this.lengthCode = 0;
    this.instructionAddress = this.address;
    this.fail(SPECIFICATION);
  }
}
