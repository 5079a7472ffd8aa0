import type { Operand } from "../../machine/operands.js";
import { hex } from "../../media/bytes.js";
import { BLANK } from "../../media/ebcdic.js";
import { UNSET_BYTE } from "../assist/machine.js";
import type { Account, Scene } from "./scene.js";

/** The first thing that is wrong with a packed number. ED's source may have its sign anywhere. */
function packedFault(bytes: Uint8Array): string | undefined {
  for (const [at, byte] of bytes.entries()) {
    const isLast = at === bytes.length - 1;
    const digit = [byte >> 4, isLast ? 0 : byte & 15].find((half) => half > 9);
    if (digit !== undefined) return `${hex(digit, 1)} in byte ${at + 1} is not a decimal digit`;
    if (isLast && (byte & 15) <= 9) return `its last half-byte, ${byte & 15}, is not a sign (A to F)`;
  }
  return undefined;
}

function remedy(scene: Scene, operand: Operand): string {
  const bytes = scene.bytes(operand);
  const declared = scene.source.symbolAt(operand.address, operand.length);
  const name = scene.name(operand);
  if (bytes.every((byte) => byte === UNSET_BYTE || byte === 0))
    return `nothing has been stored there: give it a value with DC P'0' or ZAP ${name},=P'0'`;
  if (bytes.at(-1) === 0x04)
    return "a blank was packed in the sign's place: check the columns and the length of the field on the card";
  if (bytes.every((byte) => byte >= 0xf0 || byte === BLANK)) return "these are characters: PACK them first";
  if (declared?.address === operand.address && declared.symbol.length !== operand.length) {
    return `${name} is ${declared.symbol.length} bytes long, but the instruction takes ${operand.length}`;
  }
  return "look for the last instruction that stored into it";
}

export function dataException(scene: Scene): Account {
  const { mnemonic, operands, cpu } = scene;
  if (mnemonic === "ED" || mnemonic === "EDMK") {
    const byte = { address: cpu.faultAddress ?? operands[1].address, length: 1 };
    return {
      message: `${mnemonic} met ${scene.shown(byte)} at ${scene.name(byte)}, whose left half is not a decimal digit`,
      hint: "the source must be packed, and the pattern must have exactly as many X'20' and X'21' bytes as it has digits",
      notes: scene.definition(byte),
    };
  }
  for (const operand of mnemonic === "ZAP" ? operands.slice(1) : operands) {
    const fault = packedFault(scene.bytes(operand));
    if (fault === undefined) continue;
    const message = `${scene.name(operand)} is not a valid packed number: it holds ${scene.shown(operand)}, and ${fault}`;
    return { message, hint: remedy(scene, operand), notes: scene.definition(operand) };
  }
  if (mnemonic !== "MP")
    return {
      message:
        mnemonic === "SRP"
          ? "the rounding digit of SRP is not a decimal digit"
          : "an operand is not a valid packed number",
    };
  const [product, { length }] = operands;
  return {
    message: `MP needs ${length} bytes of leading zeros in ${scene.name(product)} to make room for the product, and it holds ${scene.shown(product)}`,
    hint: "ZAP the multiplicand into a field as long as both operands together",
    notes: scene.definition(product),
  };
}

export function decimalDivide(scene: Scene): Account {
  const [dividend, divisor] = scene.operands;
  if (!divisor) return { message: "a decimal division failed" };
  if (scene.bytes(divisor).every((byte, at) => (at === divisor.length - 1 ? byte >> 4 : byte) === 0)) {
    return {
      message: `DP divides by zero: ${scene.name(divisor)} holds ${scene.shown(divisor)}`,
      hint: "test the divisor with CP first",
      notes: scene.definition(divisor),
    };
  }
  return {
    message: `the quotient of ${scene.shown(dividend)} by ${scene.shown(divisor)} does not fit in the ${dividend.length - divisor.length} bytes of ${scene.name(dividend)} that the remainder leaves`,
    hint: "make the first operand as long as the quotient and the divisor together",
  };
}

export function fixedDivide(scene: Scene): Account {
  const { mnemonic, code, cpu, operands } = scene;
  if (mnemonic === "CVB")
    return {
      message: `${scene.name(operands[0])} holds ${scene.shown(operands[0])}, which is too large for a register`,
    };
  const even = code[1] >> 4;
  const isZero =
    mnemonic === "DR"
      ? cpu.registers[code[1] & 15] === 0
      : operands.every((operand) => scene.bytes(operand).every((byte) => byte === 0));
  if (isZero) {
    const divisor = mnemonic === "DR" || !operands[0] ? `register ${code[1] & 15}` : scene.name(operands[0]);
    return { message: `${mnemonic} divides by zero: ${divisor} holds 0`, hint: "test the divisor first" };
  }
  return {
    message: `the quotient does not fit in a register: the dividend in registers ${even} and ${even + 1} is ${hex(cpu.registers[even], 8)} ${hex(cpu.registers[even + 1], 8)}`,
    hint: `put the dividend in register ${even + 1}, then spread its sign into register ${even} with M ${even},=F'1'`,
  };
}
