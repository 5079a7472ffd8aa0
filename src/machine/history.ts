import { instructionLength } from "../isa/instructions.js";
import { ADDRESS_MASK } from "./storage.js";

/** An instruction that ran, with the condition code and program mask that were in force before it. */
export interface PastInstruction {
  readonly address: number;
  readonly bytes: Uint8Array;
  readonly conditionCode: number;
  readonly programMask: number;
}

const REMEMBERED = 10;
export const RING_SIZE = 16;

/** Marks an entry made by translated code, which does not copy the instruction: it is still to be found in storage. */
export const BYTES_IN_STORAGE = 1 << 30;
const EMPTY = -1;

export function historyEntry(address: number, conditionCode: number, programMask: number): number {
  return (conditionCode << 28) | (programMask << 24) | address;
}

class Ring {
  readonly entries = new Int32Array(new ArrayBuffer(4 * RING_SIZE)).fill(EMPTY);
  private readonly bytes = new Uint8Array(6 * RING_SIZE);
  newest = 0;

  constructor(private readonly storage: Uint8Array) {}

  add(entry: number): void {
    this.newest = (this.newest + 1) & (RING_SIZE - 1);
    this.keep(this.newest, entry);
  }

  settle(): void {
    this.entries.forEach((entry, slot) => {
      if (entry !== EMPTY && entry & BYTES_IN_STORAGE) this.keep(slot, entry & ~BYTES_IN_STORAGE);
    });
  }

  list(): PastInstruction[] {
    this.settle();
    const past: PastInstruction[] = [];
    for (let age = REMEMBERED - 1; age >= 0; age--) {
      const slot = (this.newest - age) & (RING_SIZE - 1);
      const entry = this.entries[slot];
      if (entry === EMPTY) continue;
      const bytes = this.bytes.slice(6 * slot, 6 * slot + instructionLength(this.bytes[6 * slot]));
      past.push({
        address: entry & ADDRESS_MASK,
        bytes,
        conditionCode: (entry >> 28) & 3,
        programMask: (entry >> 24) & 15,
      });
    }
    return past;
  }

  private keep(slot: number, entry: number): void {
    this.entries[slot] = entry;
    const length = instructionLength(this.storage[entry & ADDRESS_MASK]);
    for (let i = 0; i < length; i++) this.bytes[6 * slot + i] = this.storage[(entry + i) & ADDRESS_MASK];
  }
}

/** The last ten instructions and the last ten branches taken, for ASSIST's dump. EX stands for its target. */
export class History {
  readonly instructionRing: Ring;
  readonly branchRing: Ring;

  /** With the `detail` of `branches`, translated code keeps only those, and not their condition codes. */
  constructor(
    storage: Uint8Array,
    readonly detail: "instructions" | "branches",
  ) {
    this.instructionRing = new Ring(storage);
    this.branchRing = new Ring(storage);
  }

  /** Oldest first. An instruction that failed is the last. */
  instructions(): PastInstruction[] {
    return this.instructionRing.list();
  }

  /** Oldest first. */
  branches(): PastInstruction[] {
    return this.branchRing.list();
  }

  /** Notes that the latest instruction has branched. */
  addBranch(): void {
    this.branchRing.add(this.instructionRing.entries[this.instructionRing.newest]);
  }

  /** Copies the instructions that translated code left in storage, before a store changes them. */
  settle(): void {
    this.instructionRing.settle();
    this.branchRing.settle();
  }
}
