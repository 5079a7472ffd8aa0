import {
  AND,
  combineFields,
  compareFields,
  EXCLUSIVE_OR,
  moveField,
  NUMERICS,
  OR,
  ZONES,
} from "../arithmetic/fields.js";
import type { Cpu } from "../cpu.js";
import type { Operation, Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

export const TABLE_LENGTH = 256;

function combineChecked(cpu: Cpu, to: number, from: number, length: number, how: number): number {
  cpu.checkFetch(from, length);
  cpu.checkStore(to, length);
  return combineFields(cpu.storage, to, from, length, how);
}

function connective(how: number): Operation {
  return (cpu, field, to, from) => {
    cpu.conditionCode = combineChecked(cpu, to, from, field + 1, how);
  };
}

/** TRT and EDMK leave an address in register 1, and keep its high byte. */
export function markAddress({ registers }: Cpu, address: number): void {
  registers[1] = (registers[1] & ~ADDRESS_MASK) | (address & ADDRESS_MASK);
}

/** Fields of up to 256 characters. Of a table, only the bytes that are used need be accessible. */
export const CHARACTERS: Operations = {
  MVC(cpu, field, to, from) {
    cpu.checkFetch(from, field + 1);
    cpu.checkStore(to, field + 1);
    moveField(cpu.storage, to, from, field + 1);
  },
  MVN(cpu, field, to, from) {
    combineChecked(cpu, to, from, field + 1, NUMERICS);
  },
  MVZ(cpu, field, to, from) {
    combineChecked(cpu, to, from, field + 1, ZONES);
  },
  /** The second address is that of the rightmost byte. */
  MVCIN(cpu, field, to, from) {
    cpu.storeBytes(to, cpu.fetchBytes((from - field) & ADDRESS_MASK, field + 1).reverse());
  },
  NC: connective(AND),
  OC: connective(OR),
  XC: connective(EXCLUSIVE_OR),
  CLC(cpu, field, first, second) {
    cpu.checkFetch(first, field + 1);
    cpu.checkFetch(second, field + 1);
    cpu.conditionCode = compareFields(cpu.storage, first, second, field + 1);
  },
  TR(cpu, field, first, table) {
    const { bytes } = cpu.storage;
    cpu.checkStore(first, field + 1);
    if (!cpu.canFetchAtOnce(table, TABLE_LENGTH)) {
      for (const byte of cpu.fetchBytes(first, field + 1)) cpu.checkFetch((table + byte) & ADDRESS_MASK, 1);
    }
    for (let i = 0; i <= field; i++) {
      const at = (first + i) & ADDRESS_MASK;
      bytes[at] = bytes[(table + bytes[at]) & ADDRESS_MASK];
    }
  },
  TRT(cpu, field, first, table) {
    for (let i = 0; i <= field; i++) {
      const found = cpu.fetchByte((table + cpu.fetchByte((first + i) & ADDRESS_MASK)) & ADDRESS_MASK);
      if (found === 0) continue;
      markAddress(cpu, first + i);
      cpu.registers[2] = (cpu.registers[2] & ~0xff) | found;
      cpu.conditionCode = i === field ? 2 : 1;
      return;
    }
    cpu.conditionCode = 0;
  },
};
