import { allowsRegister } from "../../isa/encode.js";
import type { Operand } from "../../machine/operands.js";
import { hex, hexBytes } from "../../media/bytes.js";
import { type Account, noteAt, type Scene } from "./scene.js";

const BOUNDARIES: Readonly<Record<number, string>> = { 2: "halfword", 4: "fullword", 8: "doubleword" };

function faulty({ operands, cpu }: Scene): Operand | undefined {
  const outside = operands.find(({ address, length }) => length > 0 && !cpu.canFetchAtOnce(address, length));
  return operands.find(({ address }) => address === cpu.faultAddress) ?? outside ?? operands[0];
}

function registerNotes(scene: Scene, operand: Operand): Account["notes"] {
  return scene.registersOf(operand).map((number) => ({ message: scene.register(number) }));
}

export function badAddress(scene: Scene): Account {
  const operand = faulty(scene);
  const { mnemonic, instruction, cpu, operands } = scene;
  if (!operand)
    return {
      message: `${mnemonic} used the address ${hex(cpu.faultAddress ?? scene.address, 6)}, which is not the program's`,
    };
  const verb = instruction?.stores && operand === operands[0] ? "store at" : "fetch from";
  const { storeStart: start, fetchEnd } = cpu.window;
  const isOutside = operand.address < start || operand.address + operand.length > fetchEnd;
  const why = isOutside ? `outside the program's storage (${hex(start, 6)} to ${hex(fetchEnd - 1, 6)})` : "protected";
  const hasBase = scene.registersOf(operand).length > 0;
  return {
    message: `${mnemonic} tried to ${verb} ${hex(operand.address, 6)}, which is ${why}`,
    notes: registerNotes(scene, operand),
    hint: hasBase
      ? "a base or index register is wrong: it was never loaded, was overwritten, or ran past the end of a table"
      : "a number was written where an address is meant",
  };
}

export function specification(scene: Scene): Account {
  const { instruction, mnemonic, code, operands } = scene;
  if (scene.address & 1) return wildBranch(scene, `the program branched to the odd address ${hex(scene.address, 6)}`);
  if (!instruction) return { message: "the PSW is not valid" };
  for (const [wanted, number] of [
    [instruction.r1, code[1] >> 4],
    [instruction.r2, code[1] & 15],
  ] as const) {
    if (allowsRegister(wanted, number)) continue;
    const needs =
      wanted === "even"
        ? "the even register of a pair"
        : `floating-point register ${wanted === "float" ? "0, 2, 4 or 6" : "0 or 4"}`;
    return { message: `${mnemonic} needs ${needs}, and was given ${number}` };
  }
  if (mnemonic === "MP" || mnemonic === "DP") {
    const [first, second] = operands.map(({ length }) => length);
    return {
      message: `the second operand of ${mnemonic} must be shorter than the first, and 8 bytes at most: they are ${first} and ${second} bytes long`,
    };
  }
  const [operand] = operands;
  if (!operand || operand.address % instruction.alignment === 0)
    return { message: `an operand of ${mnemonic} breaks a rule of that instruction` };
  const name = scene.source.nameAt(operand.address);
  return {
    message: `${mnemonic} needs an address on a ${BOUNDARIES[instruction.alignment]} boundary, and ${hex(operand.address, 6)}${name ? ` (${name})` : ""} is not a multiple of ${instruction.alignment}`,
    notes: [...(registerNotes(scene, operand) ?? []), ...scene.definition(operand)],
    hint: `align the field by defining it with type ${"  H F   D"[instruction.alignment]}, and step through a table by a multiple of ${instruction.alignment}`,
  };
}

/** The last branch taken, where the supervisor keeps a history, is what led here. */
function wildBranch(scene: Scene, message: string, hint?: string): Account {
  const last = scene.cpu.history?.branches().at(-1);
  const blames = last && scene.source.statementAt(last.address);
  const register = last?.bytes.length === 2 ? last.bytes[1] & 15 : undefined;
  return { message, hint, blames, notes: register === undefined ? [] : [{ message: scene.register(register) }] };
}

export function leftTheProgram(scene: Scene): Account {
  const { cpu, code, instruction, operands } = scene;
  const target = hex(cpu.address, 6);
  if (!/^B/.test(scene.mnemonic))
    return { message: `the program ran off its end, at ${target}`, hint: "return with BR 14" };
  const registers = instruction?.length === 2 ? [code[1] & 15] : scene.registersOf(operands[0]);
  return {
    message: `this branch goes to ${target}, which is outside the program`,
    notes: registers.map((number) => ({ message: scene.register(number) })),
    hint: registers.includes(14)
      ? "register 14 no longer has the return address: save it before a call, and restore it after"
      : "the register was never loaded, or has been overwritten",
  };
}

export function noOperation(scene: Scene): Account {
  const { statement, source, address, cpu } = scene;
  const bytes = `X'${hexBytes(scene.code.subarray(0, 2))}'`;
  if (statement?.statement.type === "instruction" && statement.address === address) {
    const hint = "look for a store or MVC with a wrong address or length, or for an error in its assembly";
    return {
      message: `this instruction is ${bytes} in storage, which is no operation of this machine: it may have been overwritten`,
      hint,
    };
  }
  const where = source.nameAt(address) ?? hex(address, 6);
  const past = cpu.history?.instructions().slice(0, -1).reverse() ?? [];
  const before = past
    .map((each) => source.statementAt(each.address))
    .find((each) => each?.statement.type === "instruction");
  const notes = statement ? [noteAt(statement, "this is what was taken for an instruction")] : [];
  if (statement?.statement.type === "instruction")
    return { ...wildBranch(scene, `the program branched into the middle of an instruction, at ${where}`), notes };
  const hasBranched = before && cpu.history?.branches().at(-1)?.address === before.address;
  if (hasBranched)
    return {
      message: `this branch goes to ${where}, where ${bytes} is data and not an instruction`,
      blames: before,
      notes,
    };
  const message = `the program ran on into data at ${where}, where ${bytes} is not an instruction`;
  return {
    message,
    blames: before,
    notes: before ? notes : [],
    hint: "a BR 14 or a branch around the data is missing",
  };
}
