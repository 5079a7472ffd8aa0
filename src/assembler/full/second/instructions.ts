import {
  allowsRegister,
  encodeOperand,
  encodeOperation,
  largestValue,
  OPERAND_SLOTS,
  type OperandSlot,
} from "../../../isa/encode.js";
import type { Instruction, Registers } from "../../../isa/instructions.js";
import { hex } from "../../../media/bytes.js";
import { ABSOLUTE } from "../../base-registers.js";
import { absolute, flawIn, inRange, type Value } from "../evaluate.js";
import { DamagedText, type ItemReader } from "../text/items.js";
import { baseAndDisplacement, fitted, registerField } from "./addresses.js";
import type { Assembled, Assembly } from "./assembly.js";

const REGISTERS_WANTED: Readonly<Record<Registers, string>> = {
  any: "",
  even: "the even register of a pair",
  float: "floating-point register 0, 2, 4 or 6",
  extended: "floating-point register 0 or 4",
};
const BOUNDARY_NAMES: Readonly<Record<number, string>> = { 2: "halfword", 4: "fullword", 8: "doubleword" };

/** A faulty instruction keeps its length, and is all zeros. */
export function assembleInstruction(assembly: Assembly, assembled: Assembled): void {
  const { record } = assembled;
  const instruction = assembly.instructions.get(record.operation);
  if (!instruction || (record.length !== instruction.length && !record.isRejected)) throw new DamagedText();
  const slots = OPERAND_SLOTS[instruction.form];
  assembled.instruction = instruction;
  assembled.code = assembly.zeros(record.length);
  if (record.length === 0) return;
  if (record.isRejected && !assembly.dialect.language.keepsFaultyCode) return;
  const code = assembly.instructionBuffer(instruction.length);
  const reader = record.operands();
  const addresses = [0, 0];
  let count = 0;
  encodeOperation(instruction, code);
  for (let index = 0; index < slots.length && reader.hasMore; index++) {
    const slot = slots[index];
    const value = assembly.evaluator.evaluate(reader);
    if (slot.addressAt > 0) addresses[count++] = value.value;
    try {
      if (slot.addressAt > 0) encodeAddress(assembly, reader, slot, value, count === 1 ? instruction : undefined, code);
      else
        encodeOperand(
          slot,
          { value: field(assembly, slot, value, instruction, index), base: 0, displacement: 0 },
          code,
        );
    } catch (error) {
      assembly.forgive(error);
    }
  }
  assembled.code = code;
  assembled.firstAddress = addresses[0];
  assembled.secondAddress = addresses[1];
}

function field(assembly: Assembly, slot: OperandSlot, value: Value, instruction: Instruction, index: number): number {
  if (slot.kind === "mask") return fitted(assembly, value, "a mask", 15, "immediate-range");
  if (slot.kind === "signed" && value.value >= -128 && value.value < 0)
    return absolute(value, "an immediate operand") & 255;
  if (slot.kind !== "register")
    return fitted(assembly, value, "an immediate operand", largestValue(slot), "immediate-range");
  const number = registerField(assembly, value);
  const wanted = index === 0 ? instruction.r1 : instruction.r2;
  if (!allowsRegister(wanted, number)) {
    assembly.flag(
      flawIn(value, "odd-register", `${instruction.mnemonic} needs ${REGISTERS_WANTED[wanted]}, and this is ${number}`),
    );
  }
  return number;
}

/** `instruction` is given for the operand whose boundary matters. */
function encodeAddress(
  assembly: Assembly,
  reader: ItemReader,
  slot: OperandSlot,
  address: Value,
  instruction: Instruction | undefined,
  code: Uint8Array,
): void {
  const { evaluator } = assembly;
  const middle = reader.isAbsent() ? undefined : evaluator.evaluate(reader);
  const base = reader.isAbsent() ? undefined : evaluator.evaluate(reader);
  if (slot.kind === "count" && !base) inRange(address, "a length", 0, 4095);
  const halfword = slot.kind === "count" && !base ? address.value : baseAndDisplacement(assembly, address, base);
  // With an index a number is an offset, and in a shift it is a count.
  const isOffset =
    (middle && slot.kind === "indexed" && address.section === ABSOLUTE) || instruction?.form === "R1,D2(B2)";
  if (!base && !isOffset) assembly.dialect.covered?.(assembly, address, halfword);
  let value = 0;
  if (slot.kind === "sized")
    value = middle
      ? fitted(assembly, middle, "a length", largestValue(slot), "length-range")
      : impliedLength(slot, address);
  else if (middle) value = registerField(assembly, middle);
  encodeOperand(slot, { value, base: halfword >> 12, displacement: halfword & 0xfff }, code);
  const isKnown = !base && (address.section !== 0 || !middle);
  if (instruction && isKnown && address.value % instruction.alignment !== 0) {
    const boundary = BOUNDARY_NAMES[instruction.alignment];
    const message = `${instruction.mnemonic} needs an address on a ${boundary} boundary, and this is ${hex(address.value >>> 0, 6)}`;
    assembly.flag(
      flawIn(
        address,
        "misaligned",
        message,
        `align the field with DS 0${"  H F   D"[instruction.alignment]} before it`,
      ),
    );
  }
}

function impliedLength(slot: OperandSlot, address: Value): number {
  if (address.length <= largestValue(slot)) return address.length;
  const name = address.leftmost?.name ?? "this field";
  const message = `${name} is ${address.length} bytes long, and this instruction takes ${largestValue(slot)} at most`;
  throw flawIn(address, "length-range", message, `give a length, as in ${name}(${largestValue(slot)})`);
}
