import type { Channels, Cpu } from "../cpu.js";
import { checkInstructionFetch, perform } from "../interpreter.js";
import { ADDRESSING, EXECUTE, SPECIFICATION } from "../interruptions.js";
import type { Operation, Operations } from "../repertoire.js";
import { ADDRESS_MASK, BLOCK_SHIFT } from "../storage.js";

const NOT_OPERATIONAL = 3;
const MILLISECONDS_FROM_1900_TO_1970 = 2_208_988_800_000;

/** The block that SSK or ISK names in its second register. */
function keyedAddress(cpu: Cpu, field: number): number {
  const address = cpu.registers[field & 15] & ADDRESS_MASK;
  if (address & 15) cpu.fail(SPECIFICATION, address);
  if (address >= cpu.storage.size) cpu.fail(ADDRESSING, address);
  return address;
}

function inputOutput(request: keyof Channels): Operation {
  return (cpu, _field, address) => {
    cpu.conditionCode = cpu.channels ? cpu.channels[request](address & 0xffff) : NOT_OPERATIONAL;
  };
}

/** Status switching, EX and input/output. */
export const CONTROL: Operations = {
  SPM(cpu, field) {
    const value = cpu.registers[field >> 4];
    cpu.conditionCode = (value >> 28) & 3;
    cpu.programMask = (value >> 24) & 15;
  },
  SVC(cpu, field) {
    cpu.interruptionCode = field;
    cpu.stop = "svc";
  },
  EX(cpu, field, target) {
    checkInstructionFetch(cpu, target);
    if (cpu.repertoire.definitions[cpu.storage.bytes[target]].mnemonic === "EX") cpu.fail(EXECUTE, target);
    perform(cpu, target, field >> 4 ? cpu.registers[field >> 4] & 0xff : 0);
  },
  LPSW(cpu, _field, address) {
    cpu.checkFetch(address, 8);
    cpu.loadPswFrom(address);
    cpu.stop = "psw";
  },
  SSM(cpu, _field, address) {
    cpu.systemMask = cpu.fetchByte(address);
    cpu.stop = "psw";
  },
  SSK(cpu, field) {
    cpu.storage.setKey(keyedAddress(cpu, field), cpu.registers[field >> 4]);
  },
  ISK(cpu, field) {
    const key = cpu.storage.keys[keyedAddress(cpu, field) >> BLOCK_SHIFT];
    cpu.registers[field >> 4] = (cpu.registers[field >> 4] & ~0xff) | key;
  },
  SIO: inputOutput("startIo"),
  TIO: inputOutput("testIo"),
  HIO: inputOutput("haltIo"),
  TCH: inputOutput("testChannel"),

  // Nothing is connected to the direct-control lines: what is written is lost, and they read as zero.
  WRD(cpu, _field, address) {
    cpu.checkFetch(address, 1);
  },
  RDD(cpu, _field, address) {
    cpu.storeByte(address, 0);
  },

  /** The monitor masks stay zero, as after a reset, so no class is ever monitored. */
  MC(cpu, field) {
    if (field & 0xf0) cpu.fail(SPECIFICATION);
  },
  /** Bit 51 of the clock is a microsecond. */
  STCK(cpu, _field, address) {
    const microseconds = (cpu.clockOrigin + MILLISECONDS_FROM_1900_TO_1970) * 1000 + cpu.instructions;
    cpu.checkStore(address, 8);
    cpu.storage.putWord(address, Math.floor(microseconds / 2 ** 20));
    cpu.storage.putWord((address + 4) & ADDRESS_MASK, microseconds << 12);
    cpu.conditionCode = 0;
  },
};
