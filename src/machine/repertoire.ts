import type { Instruction, Registers } from "../isa/instructions.js";
import type { Cpu } from "./cpu.js";
import { OPERATION } from "./interruptions.js";

/**
 * What an instruction does. `field` is its second byte (registers, mask, lengths or immediate data); `first` and
 * `second` are the addresses of its storage operands in the order written, already indexed and cut to 24 bits.
 * Privilege, register numbers and alignment have been checked, and `cpu.address` is that of the next instruction.
 */
export type Operation = (cpu: Cpu, field: number, first: number, second: number) => void;

/** By mnemonic. */
export type Operations = Readonly<Record<string, Operation>>;

/** One operation code, as the interpreter and the translator need it. */
export interface Definition {
  readonly mnemonic: string;
  readonly operation: Operation;
  /** Whether the low half of the second byte names an index register. */
  readonly indexed: boolean;
  readonly privileged: boolean;
  /** The bits that must be zero in the second byte, and in the first operand's address. */
  readonly registerBits: number;
  readonly alignmentBits: number;
}

const FORBIDDEN_BITS: Readonly<Record<Registers, number>> = { any: 0, even: 1, float: 9, extended: 11 };

/** An odd branch address is only noticed when the next instruction is fetched. */
const BRANCHES = ["BC", "BAL", "BAS", "BCT", "BXH", "BXLE"];
const ALWAYS_ALIGNED = ["EX", "LPSW", "CS", "CDS"];

const UNASSIGNED: Definition = {
  mnemonic: "",
  operation: (cpu) => cpu.fail(OPERATION),
  indexed: false,
  privileged: false,
  registerBits: 0,
  alignmentBits: 0,
};

/** The operation codes that one CPU knows. */
export class Repertoire {
  readonly definitions: Definition[] = new Array(256).fill(UNASSIGNED);
  /** All that have been defined, latest first, for disassembly. */
  readonly instructions: Instruction[] = [];
  private readonly bySubcode = new Map<number, Operation>();

  constructor(private readonly checksAlignment: boolean) {}

  define(instruction: Instruction, operation: Operation): void {
    const { mnemonic, opcode, subcode, form, privileged } = instruction;
    this.instructions.unshift(instruction);
    const indexed = form.includes("(X");
    const aligned = this.checksAlignment ? !BRANCHES.includes(mnemonic) : ALWAYS_ALIGNED.includes(mnemonic);
    if (subcode !== undefined) this.bySubcode.set((opcode << 8) | subcode, operation);
    this.definitions[opcode] = {
      mnemonic,
      operation: subcode === undefined ? operation : this.chooser(opcode, indexed ? 0xf0 : 0xff),
      indexed,
      privileged,
      registerBits: (FORBIDDEN_BITS[instruction.r1] << 4) | FORBIDDEN_BITS[instruction.r2],
      alignmentBits: aligned ? instruction.alignment - 1 : 0,
    };
  }

  private chooser(opcode: number, subcodeBits: number): Operation {
    return (cpu, field, first, second) => {
      const operation = this.bySubcode.get((opcode << 8) | (field & subcodeBits)) ?? UNASSIGNED.operation;
      operation(cpu, field, first, second);
    };
  }
}
