import type { Cpu } from "../cpu.js";
import type { Operation, Operations } from "../repertoire.js";

/** Does what the instruction does besides branching, and says whether to branch. */
type Decision = (cpu: Cpu, field: number) => boolean;

function toAddress(decide: Decision): Operation {
  return (cpu, field, target) => {
    if (decide(cpu, field)) cpu.branch(target);
  };
}

/** Register 0 means no branch. The target is read first, because the decision may change its register. */
function toRegister(decide: Decision): Operation {
  return (cpu, field) => {
    const target = cpu.registers[field & 15];
    if (decide(cpu, field) && field & 15) cpu.branch(target);
  };
}

const onCondition: Decision = (cpu, field) => (field & (0x80 >> cpu.conditionCode)) !== 0;

const onCount: Decision = ({ registers }, field) => {
  registers[field >> 4]--;
  return registers[field >> 4] !== 0;
};

const andLink: Decision = (cpu, field) => {
  cpu.registers[field >> 4] = cpu.pswLow;
  return true;
};

const andSave: Decision = (cpu, field) => {
  cpu.registers[field >> 4] = cpu.address;
  return true;
};

const onIndexHigh: Decision = ({ registers }, field) => {
  const limit = registers[(field & 15) | 1];
  registers[field >> 4] += registers[field & 15];
  return registers[field >> 4] > limit;
};

export const BRANCHES: Operations = {
  BC: toAddress(onCondition),
  BCR: toRegister(onCondition),
  BCT: toAddress(onCount),
  BCTR: toRegister(onCount),
  BAL: toAddress(andLink),
  BALR: toRegister(andLink),
  BAS: toAddress(andSave),
  BASR: toRegister(andSave),
  BXH: toAddress(onIndexHigh),
  BXLE: toAddress((cpu, field) => !onIndexHigh(cpu, field)),
};
