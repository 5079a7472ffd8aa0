import {
  IBM_9020_ADDITIONS,
  type Instruction,
  SYSTEM_360,
  SYSTEM_370_ADDITIONS,
  UNIVAC_9060_ADDITIONS,
  UNIVAC_9400_ADDITIONS,
  UNIVAC_ADDITIONS,
} from "./instructions.js";

export interface Model {
  readonly name: string;
  readonly title: string;
  /** Whether a halfword, fullword or doubleword operand must lie on its boundary. */
  readonly checksAlignment: boolean;
  readonly instructions: readonly Instruction[];
}

const s360: Model = { name: "s360", title: "System/360", checksAlignment: true, instructions: SYSTEM_360 };

const s370: Model = {
  name: "s370",
  title: "System/370",
  checksAlignment: false,
  instructions: [...SYSTEM_360, ...SYSTEM_370_ADDITIONS],
};

const ibm9020: Model = {
  ...s360,
  name: "9020",
  title: "IBM 9020",
  instructions: [
    ...SYSTEM_360.filter(({ opcode }) => !IBM_9020_ADDITIONS.some((own) => own.opcode === opcode)),
    ...IBM_9020_ADDITIONS,
  ],
};

const SHARED_BY_9400 =
  `A AH AP AR BAL BALR BC BCR BCT BCTR C CH CL CLC CLI CLR CP CR DP ED IC L LA LH LM LPSW LR LTR MP MVC
MVI MVN MVO MVZ N NC NI NR O OC OI OR PACK S SH SIO SLL SP SPM SR SRL SSM ST STC STH STM SVC TM TR UNPK X XC XI XR ZAP`.split(
    /\s/,
  );

const univac9400: Model = {
  ...s360,
  name: "9400",
  title: "UNIVAC 9400/9480",
  instructions: [
    ...SYSTEM_360.filter(({ mnemonic }) => SHARED_BY_9400.includes(mnemonic)),
    ...UNIVAC_ADDITIONS,
    ...UNIVAC_9400_ADDITIONS,
  ],
};

/** It runs AI under both codes. The later in the list is the one that is assembled. */
const univac9060: Model = {
  ...s360,
  name: "9060",
  title: "UNIVAC 90/60,70",
  instructions: [
    ...SYSTEM_360.filter(({ mnemonic }) => mnemonic !== "TS"),
    ...UNIVAC_ADDITIONS,
    ...UNIVAC_9060_ADDITIONS,
  ],
};

export const MODELS: Readonly<Record<string, Model>> & { s360: Model; s370: Model } = {
  s360,
  s370,
  "9020": ibm9020,
  "9060": univac9060,
  "9400": univac9400,
};
