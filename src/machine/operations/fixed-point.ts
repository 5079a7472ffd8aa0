import {
  compareLogical,
  compareSigned,
  differenceCode,
  LEAST_INTEGER,
  logicalDifferenceCode,
  logicalSumCode,
  OVERFLOW,
  productHigh,
  quotientOf,
  sumCode,
} from "../arithmetic/binary.js";
import type { Cpu } from "../cpu.js";
import { FIXED_POINT_DIVIDE, FIXED_POINT_OVERFLOW, FIXED_POINT_OVERFLOW_MASK } from "../interruptions.js";
import type { Operation, Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

/** What an instruction does with register `r` and its second operand, wherever that came from. */
type Action = (cpu: Cpu, r: number, operand: number) => void;

const fromRegister =
  (action: Action): Operation =>
  (cpu, field) =>
    action(cpu, field >> 4, cpu.registers[field & 15]);
const fromWord =
  (action: Action): Operation =>
  (cpu, field, address) =>
    action(cpu, field >> 4, cpu.fetchWord(address));
const fromHalfword =
  (action: Action): Operation =>
  (cpu, field, address) =>
    action(cpu, field >> 4, cpu.fetchHalfword(address));

/** Sets the condition code of a signed result that is already in place. */
export function finishSigned(cpu: Cpu, code: number): void {
  cpu.conditionCode = code;
  if (code === OVERFLOW && cpu.programMask & FIXED_POINT_OVERFLOW_MASK) cpu.fail(FIXED_POINT_OVERFLOW);
}

/** How many registers LM or STM covers. */
export function registerCount(field: number): number {
  return (((field & 15) - (field >> 4)) & 15) + 1;
}

const load: Action = (cpu, r, operand) => {
  cpu.registers[r] = operand;
};

const loadAndTest: Action = (cpu, r, operand) => {
  cpu.registers[r] = operand;
  cpu.conditionCode = compareSigned(operand, 0);
};

const loadComplement: Action = (cpu, r, operand) => {
  cpu.registers[r] = 0 - operand;
  finishSigned(cpu, operand === LEAST_INTEGER ? OVERFLOW : compareSigned(0, operand));
};

const add: Action = (cpu, r, operand) => {
  const code = sumCode(cpu.registers[r], operand);
  cpu.registers[r] += operand;
  finishSigned(cpu, code);
};

const subtract: Action = (cpu, r, operand) => {
  const code = differenceCode(cpu.registers[r], operand);
  cpu.registers[r] -= operand;
  finishSigned(cpu, code);
};

const addLogical: Action = (cpu, r, operand) => {
  cpu.conditionCode = logicalSumCode(cpu.registers[r], operand);
  cpu.registers[r] += operand;
};

const subtractLogical: Action = (cpu, r, operand) => {
  cpu.conditionCode = logicalDifferenceCode(cpu.registers[r], operand);
  cpu.registers[r] -= operand;
};

const compare: Action = (cpu, r, operand) => {
  cpu.conditionCode = compareSigned(cpu.registers[r], operand);
};

const compareUnsigned: Action = (cpu, r, operand) => {
  cpu.conditionCode = compareLogical(cpu.registers[r], operand);
};

const multiply: Action = ({ registers }, r, operand) => {
  registers[r] = productHigh(registers[r + 1], operand);
  registers[r + 1] = Math.imul(registers[r + 1], operand);
};

const divide: Action = (cpu, r, divisor) => {
  const { registers } = cpu;
  const quotient = quotientOf(registers[r], registers[r + 1], divisor);
  if (quotient !== (quotient | 0)) cpu.fail(FIXED_POINT_DIVIDE);
  registers[r] = registers[r + 1] - Math.imul(quotient, divisor);
  registers[r + 1] = quotient;
};

function setBits(cpu: Cpu, r: number, bits: number): void {
  cpu.registers[r] = bits;
  cpu.conditionCode = +(bits !== 0);
}

const and: Action = (cpu, r, operand) => setBits(cpu, r, cpu.registers[r] & operand);
const or: Action = (cpu, r, operand) => setBits(cpu, r, cpu.registers[r] | operand);
const exclusiveOr: Action = (cpu, r, operand) => setBits(cpu, r, cpu.registers[r] ^ operand);

/** CS and CDS. */
function compareAndSwap(words: number): Operation {
  return (cpu, field, address) => {
    const { registers, storage } = cpu;
    const [expected, replacement] = [field >> 4, field & 15];
    cpu.checkStore(address, 4 * words);
    let differs = false;
    for (let i = 0; i < words; i++) differs ||= registers[expected + i] !== storage.wordAt(address + 4 * i);
    for (let i = 0; i < words; i++) {
      if (differs) registers[expected + i] = storage.wordAt(address + 4 * i);
      else storage.putWord(address + 4 * i, registers[replacement + i]);
    }
    cpu.conditionCode = +differs;
  };
}

/** Loads, stores, arithmetic and logic on the general registers. */
export const FIXED_POINT: Operations = {
  LR: fromRegister(load),
  L: fromWord(load),
  LH: fromHalfword(load),
  LA: (cpu, field, address) => load(cpu, field >> 4, address),
  LTR: fromRegister(loadAndTest),
  LCR: fromRegister(loadComplement),
  LPR: fromRegister((cpu, r, operand) => (operand < 0 ? loadComplement : loadAndTest)(cpu, r, operand)),
  LNR: fromRegister((cpu, r, operand) => (operand > 0 ? loadComplement : loadAndTest)(cpu, r, operand)),
  AR: fromRegister(add),
  A: fromWord(add),
  AH: fromHalfword(add),
  SR: fromRegister(subtract),
  S: fromWord(subtract),
  SH: fromHalfword(subtract),
  ALR: fromRegister(addLogical),
  AL: fromWord(addLogical),
  SLR: fromRegister(subtractLogical),
  SL: fromWord(subtractLogical),
  CR: fromRegister(compare),
  C: fromWord(compare),
  CH: fromHalfword(compare),
  CLR: fromRegister(compareUnsigned),
  CL: fromWord(compareUnsigned),
  MR: fromRegister(multiply),
  M: fromWord(multiply),
  MH: fromHalfword((cpu, r, operand) => load(cpu, r, Math.imul(cpu.registers[r], operand))),
  DR: fromRegister(divide),
  D: fromWord(divide),
  NR: fromRegister(and),
  N: fromWord(and),
  OR: fromRegister(or),
  O: fromWord(or),
  XR: fromRegister(exclusiveOr),
  X: fromWord(exclusiveOr),
  ST: (cpu, field, address) => cpu.storeWord(address, cpu.registers[field >> 4]),
  STH: (cpu, field, address) => cpu.storeHalfword(address, cpu.registers[field >> 4]),
  CS: compareAndSwap(1),
  CDS: compareAndSwap(2),
  LM(cpu, field, address) {
    const count = registerCount(field);
    cpu.checkFetch(address, 4 * count);
    for (let i = 0; i < count; i++) {
      cpu.registers[((field >> 4) + i) & 15] = cpu.storage.wordAt((address + 4 * i) & ADDRESS_MASK);
    }
  },
  STM(cpu, field, address) {
    const count = registerCount(field);
    cpu.checkStore(address, 4 * count);
    for (let i = 0; i < count; i++) {
      cpu.storage.putWord((address + 4 * i) & ADDRESS_MASK, cpu.registers[((field >> 4) + i) & 15]);
    }
  },
};
