import { allowsRegister, encodeInstruction, largestValue, type OperandFields } from "../../../isa/encode.js";
import type { Instruction } from "../../../isa/instructions.js";
import { hex } from "../../../media/bytes.js";
import { BASE_RANGE } from "../../base-registers.js";
import type { BpsValue } from "../expressions.js";
import { Flag } from "../flags.js";
import { BY_OPCODE, type OperandPlace, operandPlaces } from "../formats.js";
import { idOf } from "../text.js";
import type { PhaseTwo } from "./phase-two.js";

/** After an error the operation code stands, and the operands are zeros. */
export function assembleInstruction(phase: PhaseTwo): void {
  const instruction = BY_OPCODE.get(phase.text[1]);
  if (!instruction) throw new Flag("O", `${hex(phase.text[1], 2)} in byte 2 of the text is not an operation code`);
  phase.align(1);
  let operands: OperandFields[] = [];
  if (idOf(phase.text) !== "M") {
    phase.fails(() => {
      operands = operandPlaces(instruction).map((place, index) => operand(phase, instruction, place, index));
    });
  }
  const code = encodeInstruction(instruction, operands);
  phase.generate(operands.length > 0 ? code : code.fill(0, 1), 1, true);
}

function operand(phase: PhaseTwo, instruction: Instruction, place: OperandPlace, index: number): OperandFields {
  const { slot, main, inner, base } = place;
  if (!base) {
    const value = phase.absolute(main, largestValue(slot));
    if (slot.kind === "register" && !allowsRegister(index === 0 ? instruction.r1 : instruction.r2, value)) {
      const wanted = instruction.r1 === "even" ? "an even register" : "register 0, 2, 4 or 6";
      phase.current.flags.push(new Flag("S", `${instruction.mnemonic} needs ${wanted}, and this is ${value}`));
    }
    return { value, base: 0, displacement: 0 };
  }
  const address = phase.required(main, instruction.length);
  const written = inner && phase.evaluate(inner);
  const implied = { value: slot.kind === "sized" ? address.length : 0, relocation: 0, length: 1 };
  const value = inner ? phase.absolute(inner, largestValue(slot), written ?? implied) : 0;
  if (address.value < 0) phase.current.flags.push(new Flag("Y", `the address, ${address.value}, is negative`));
  const register = phase.evaluate(base);
  if (register) return { value, base: phase.absolute(base, 15, register), displacement: displacement(phase, address) };
  const halfword = phase.bases.resolve(address.relocation, address.value);
  if (halfword < 0) {
    const hint =
      address.relocation > 1
        ? "load an external address from a DC A"
        : "a USING reaches the 4,096 bytes from the address that it names";
    throw new Flag("I", `no base register reaches the address ${hex(address.value >>> 0, 6)}`, { hint });
  }
  if (address.relocation !== 0 && address.value % instruction.alignment !== 0) {
    const message = `${instruction.mnemonic} needs an address that is a multiple of ${instruction.alignment}, and this is ${hex(address.value, 6)}`;
    phase.current.flags.push(new Flag("S", message));
  }
  return { value, base: halfword >> 12, displacement: halfword & 0xfff };
}

/** One that is written with its base is flagged and truncated, not made zero. */
function displacement({ current }: PhaseTwo, { value, relocation }: BpsValue): number {
  if (relocation !== 0)
    current.flags.push(new Flag("R", "with a base register written, the displacement must be a number"));
  if (value >= BASE_RANGE)
    current.flags.push(new Flag("T", `a displacement may be 4095 at most, and this is ${value}`));
  return value & (BASE_RANGE - 1);
}
