import { OPERAND_SLOTS, type OperandSlot } from "../../isa/encode.js";
import { type Form, type Instruction, SYSTEM_360 } from "../../isa/instructions.js";
import { TERMS, type TermField } from "./text.js";

/** The fields of the text that one operand fills. An address has a displacement, and `inner` is its index or length. */
export interface OperandPlace {
  readonly slot: OperandSlot;
  readonly main: TermField;
  readonly inner?: TermField;
  readonly base?: TermField;
}

type Places = Omit<OperandPlace, "slot">;
const { R1, R2, R3, X2, I, I2, L, L1, L2, D1, B1, D2, B2, secondD2, secondB2 } = TERMS;
const RR = [{ main: R1 }, { main: R2 }];
const RX = [{ main: R1 }, { main: D2, inner: X2, base: B2 }];

const PLACES: Readonly<Partial<Record<Form, readonly Places[]>>> = {
  "R1,R2": RR,
  "M1,R2": RR,
  R1: [{ main: R1 }],
  I: [{ main: I }],
  "R1,D2(X2,B2)": RX,
  "M1,D2(X2,B2)": RX,
  "R1,R3,D2(B2)": [{ main: R1 }, { main: R3 }, { main: D2, base: B2 }],
  "R1,D2(B2)": [{ main: R1 }, { main: D2, base: B2 }],
  "D1(B1),I2": [{ main: D1, base: B1 }, { main: I2 }],
  "D1(B1)": [{ main: D1, base: B1 }],
  "D1(L,B1),D2(B2)": [
    { main: D1, inner: L, base: B1 },
    { main: secondD2, base: secondB2 },
  ],
  "D1(L1,B1),D2(L2,B2)": [
    { main: D1, inner: L1, base: B1 },
    { main: secondD2, inner: L2, base: secondB2 },
  ],
};

export const BY_MNEMONIC: ReadonlyMap<string, Instruction> = new Map(SYSTEM_360.map((each) => [each.mnemonic, each]));
export const BY_OPCODE: ReadonlyMap<number, Instruction> = new Map(SYSTEM_360.map((each) => [each.opcode, each]));

/** In the order in which the operands are written. */
export function operandPlaces({ form }: Instruction): OperandPlace[] {
  return (PLACES[form] ?? []).map((places, index) => ({ ...places, slot: OPERAND_SLOTS[form][index] }));
}
