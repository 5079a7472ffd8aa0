import { hex, hexBytes, parseHex } from "../../media/bytes.js";
import { compareSigned, OVERFLOW } from "../arithmetic/binary.js";
import { isMinus, isSign, preferredSign } from "../arithmetic/packed.js";
import type { Cpu } from "../cpu.js";
import { DATA, DECIMAL_DIVIDE, OPERATION, SPECIFICATION } from "../interruptions.js";
import type { Operation, Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";
import { finishSigned } from "./fixed-point.js";
import { STANDARD_OPERATIONS } from "./standard.js";

const ADDRESS_BITS_9400 = 0x3ffff;
const LONGEST_SCAN = 32;

/** Of the 9020's own instructions, the manual gives the action of this one alone. */
const IBM_9020: Operations = {
  MVW(cpu, field, to, from) {
    for (let at = 0; at < 4 * (field + 1); at += 4)
      cpu.storeWord((to + at) & ADDRESS_MASK, cpu.fetchWord((from + at) & ADDRESS_MASK));
  },
};

/** For those that only a supervisor may use, and that work on hardware which is not here. */
const absent: Operation = (cpu) => cpu.fail(OPERATION);

const UNIVAC: Operations = {
  AI(cpu, field, address) {
    const sum = cpu.fetchHalfword(address) + ((field << 24) >> 24);
    const overflows = sum !== (sum << 16) >> 16;
    cpu.storeHalfword(address, sum);
    finishSigned(cpu, overflows ? OVERFLOW : compareSigned(sum, 0));
  },
  SLM: STANDARD_OPERATIONS.LM,
  SSTM: STANDARD_OPERATIONS.STM,
  HPR: absent,
};

/** The relocation register is always zero here, so relative addresses are the real ones. */
const UNIVAC_9060: Operations = {
  ...UNIVAC,
  ...{ DIAG: absent, LCHR: absent, SCHR: absent, LCS: absent },
  BCRE: STANDARD_OPERATIONS.BCR,
  LBR(cpu, field) {
    if (field & 15) cpu.registers[field & 15] = cpu.address;
  },
  BALE(cpu, field, indexed) {
    const index = field & 15 ? cpu.registers[field & 15] : 0;
    const pointer = (indexed - index) & ADDRESS_MASK;
    const hasBase = cpu.storage.bytes[cpu.instructionAddress + 2] >> 4 !== 0;
    if (hasBase && pointer % 4 !== 0) cpu.fail(SPECIFICATION);
    const target = hasBase ? cpu.fetchWord(pointer) + index : undefined;
    cpu.registers[field >> 4] = cpu.address;
    if (target !== undefined) cpu.branch(target & ADDRESS_MASK);
  },
};

/** The digits by which the second operand is longer than the first are ignored. */
function cutToFirst(operation: Operation): Operation {
  return (cpu, field, first, second) => {
    const surplus = Math.max((field & 15) - (field >> 4), 0);
    operation(cpu, field - surplus, first, (second + surplus) & ADDRESS_MASK);
  };
}

interface Packed {
  readonly magnitude: bigint;
  readonly negative: boolean;
  readonly length: number;
}

function packed(cpu: Cpu, address: number, length: number): Packed {
  const [, digits, sign] = /^(\d+)([A-F])$/.exec(hexBytes(cpu.fetchBytes(address, length))) ?? cpu.fail(DATA, address);
  return { magnitude: BigInt(digits), negative: isMinus(Number.parseInt(sign, 16)), length };
}

/** MP and DP take no notice of the first length: the operand ends at its sign. */
function toSign(cpu: Cpu, address: number): Packed {
  let length = 1;
  while (length < LONGEST_SCAN && !isSign(cpu.fetchBytes(address, length)[length - 1] & 15)) length++;
  return packed(cpu, address, length);
}

function digitsOf({ ascii }: Cpu, { magnitude, negative, length }: Packed): string | undefined {
  const digits = String(magnitude).padStart(2 * length - 1, "0");
  return digits.length < 2 * length ? digits + hex(preferredSign(negative, ascii), 1) : undefined;
}

const UNIVAC_9400: Operations = {
  ...UNIVAC,
  AP: cutToFirst(STANDARD_OPERATIONS.AP),
  SP: cutToFirst(STANDARD_OPERATIONS.SP),
  CP: cutToFirst(STANDARD_OPERATIONS.CP),
  MP(cpu, field, first, second) {
    const [left, right] = [toSign(cpu, first), packed(cpu, second, (field & 15) + 1)];
    const product = {
      ...left,
      magnitude: left.magnitude * right.magnitude,
      negative: left.negative !== right.negative,
    };
    cpu.storeBytes(first, parseHex(digitsOf(cpu, product) ?? cpu.fail(DATA, first)));
  },
  DP(cpu, field, first, second) {
    const [left, right] = [toSign(cpu, first), packed(cpu, second, (field & 15) + 1)];
    if (right.length >= left.length) cpu.fail(SPECIFICATION);
    if (right.magnitude === 0n) cpu.fail(DECIMAL_DIVIDE);
    const quotient = {
      magnitude: left.magnitude / right.magnitude,
      negative: left.negative !== right.negative,
      length: left.length - right.length,
    };
    const remainder = { ...left, magnitude: left.magnitude % right.magnitude, length: right.length };
    cpu.storeBytes(first, parseHex((digitsOf(cpu, quotient) ?? cpu.fail(DECIMAL_DIVIDE)) + digitsOf(cpu, remainder)));
  },
  LA(cpu, field, address) {
    cpu.registers[field >> 4] = address & ADDRESS_BITS_9400;
  },
  SPM(cpu, field, first, second) {
    STANDARD_OPERATIONS.SPM(cpu, field, first, second);
    cpu.programMask &= 0b1100;
  },
  /** Code 1 says that there is no storage protection. */
  LLR(cpu) {
    cpu.conditionCode = 1;
  },
};

/** By the model's name: what it adds to System/360's operations, or does otherwise. */
export const MODEL_OPERATIONS: Readonly<Record<string, Operations | undefined>> = {
  "9020": IBM_9020,
  "9060": UNIVAC_9060,
  "9400": UNIVAC_9400,
};
