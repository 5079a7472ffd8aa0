import {
  addFloat,
  COMPARING,
  divideFloat,
  floatCode,
  halveFloat,
  LONG,
  multiplyFloat,
  SHORT,
  SIGN,
  UNNORMALIZED,
} from "../arithmetic/hex-float.js";
import type { Cpu } from "../cpu.js";
import type { Operation, Operations } from "../repertoire.js";
import { ADDRESS_MASK } from "../storage.js";

type FloatAction = (cpu: Cpu, r: number, high: number, low: number, mode: number) => void;

/** What a floating-point instruction does with its second operand. The translator calls the same actions. */
export interface FloatMeaning {
  readonly action: FloatAction;
  readonly mode: number;
  readonly inStorage: boolean;
  readonly setsCode: boolean;
}

function load({ floatRegisters }: Cpu, r: number, high: number, low: number, mode: number): void {
  floatRegisters[r] = high;
  if ((mode & SHORT) === 0) floatRegisters[r + 1] = low;
}

function loadAndTest(cpu: Cpu, r: number, high: number, low: number, mode: number): void {
  load(cpu, r, high, low, mode);
  cpu.conditionCode = floatCode(high, low);
}

const loadPositive: FloatAction = (cpu, r, high, low, mode) => loadAndTest(cpu, r, high & ~SIGN, low, mode);
const loadNegative: FloatAction = (cpu, r, high, low, mode) => loadAndTest(cpu, r, high | SIGN, low, mode);
const loadComplement: FloatAction = (cpu, r, high, low, mode) => loadAndTest(cpu, r, high ^ SIGN, low, mode);
const subtract: FloatAction = (cpu, r, high, low, mode) => addFloat(cpu, r, high ^ SIGN, low, mode);

/** `mnemonics` are the long ones, then as many short ones. One that ends in R takes a register. */
function family(mnemonics: string, action: FloatAction, setsCode: boolean, mode = 0): [string, FloatMeaning][] {
  return mnemonics.split(" ").map((mnemonic, i, all) => {
    const length = i < all.length / 2 ? LONG : SHORT;
    return [mnemonic, { action, mode: mode | length, inStorage: !mnemonic.endsWith("R"), setsCode }];
  });
}

export const FLOAT_MEANINGS: readonly [string, FloatMeaning][] = [
  ...family("LDR LD LER LE", load, false),
  ...family("LTDR LTER", loadAndTest, true),
  ...family("LPDR LPER", loadPositive, true),
  ...family("LNDR LNER", loadNegative, true),
  ...family("LCDR LCER", loadComplement, true),
  ...family("ADR AD AER AE", addFloat, true),
  ...family("AWR AW AUR AU", addFloat, true, UNNORMALIZED),
  ...family("SDR SD SER SE", subtract, true),
  ...family("SWR SW SUR SU", subtract, true, UNNORMALIZED),
  ...family("CDR CD CER CE", subtract, true, COMPARING),
  ...family("MDR MD MER ME", multiplyFloat, false),
  ...family("DDR DD DER DE", divideFloat, false),
  ...family("HDR HER", halveFloat, false),
];

function operationOf({ action, mode, inStorage }: FloatMeaning): Operation {
  const short = (mode & SHORT) !== 0;
  if (!inStorage) {
    return (cpu, field) => {
      const { floatRegisters } = cpu;
      action(cpu, field >> 4, floatRegisters[field & 15], short ? 0 : floatRegisters[(field & 15) + 1], mode);
    };
  }
  return (cpu, field, address) => {
    const { storage } = cpu;
    cpu.checkFetch(address, short ? 4 : 8);
    action(cpu, field >> 4, storage.wordAt(address), short ? 0 : storage.wordAt((address + 4) & ADDRESS_MASK), mode);
  };
}

export const FLOATING_POINT: Operations = {
  ...Object.fromEntries(FLOAT_MEANINGS.map(([mnemonic, meaning]) => [mnemonic, operationOf(meaning)])),
  STE: (cpu, field, address) => cpu.storeWord(address, cpu.floatRegisters[field >> 4]),
  STD(cpu, field, address) {
    cpu.checkStore(address, 8);
    cpu.storage.putWord(address, cpu.floatRegisters[field >> 4]);
    cpu.storage.putWord((address + 4) & ADDRESS_MASK, cpu.floatRegisters[(field >> 4) + 1]);
  },
};
