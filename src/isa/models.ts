import { IBM_9020_ADDITIONS, type Instruction, SYSTEM_360, SYSTEM_370_ADDITIONS } from "./instructions.js";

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

export const MODELS: Readonly<Record<string, Model>> & { s360: Model; s370: Model } = { s360, s370, "9020": ibm9020 };
