import { OPERAND_SLOTS, type OperandSlot } from "../../../isa/encode.js";
import type { MachineOperation } from "../dialect.js";
import { ITEM } from "../text/items.js";
import type { Scanner } from "./scanner.js";
import type { Translation } from "./translation.js";

const ORDINALS = ["the first operand", "the second operand", "the third operand"];

/** An address is always three items: displacement, index or length, and base. Those not written are absent. */
export function translateInstruction(translation: Translation, scanner: Scanner, operation: MachineOperation): void {
  const { record, operands, expressions } = translation;
  const isAlone = operation.alone !== undefined && scanner.hasNoOperands;
  const instruction = (isAlone && operation.alone) || operation.instruction;
  record.type = "instruction";
  record.operation = (instruction.opcode << 8) | (instruction.subcode ?? 0);
  translation.occupy(instruction.length, 2);
  translation.defineLabel(instruction.length, "I");
  if (isAlone) return;
  let written = 0;
  let suppliesMask = operation.mask !== undefined;
  for (const slot of OPERAND_SLOTS[instruction.form]) {
    if (suppliesMask) {
      operands.number(operation.mask ?? 0, scanner.at);
      suppliesMask = false;
      continue;
    }
    if (slot.kind === "count" && scanner.isAtEnd && operation.usualCount !== undefined) {
      operands.number(operation.usualCount, scanner.at);
      break;
    }
    if (written > 0) scanner.comma(ORDINALS[written]);
    else if (scanner.isAtEnd)
      throw scanner.flaw("missing-operand", `${translation.statement.operation} needs its operands`);
    if (slot.addressAt === 0) expressions.expression(scanner, operands);
    else if (slot.kind === "count") translateCount(translation, scanner);
    else translateAddress(translation, scanner, slot, instruction.stores && !hasAddressBefore(instruction.form, slot));
    written++;
  }
  scanner.finish();
}

function hasAddressBefore(form: keyof typeof OPERAND_SLOTS, slot: OperandSlot): boolean {
  return OPERAND_SLOTS[form].find(({ addressAt }) => addressAt > 0) !== slot;
}

/** A length, or in parentheses the register that holds it. */
function translateCount({ expressions, operands }: Translation, scanner: Scanner): void {
  const isRegister = /^\([^()]*\)( |$)/.test(scanner.text.slice(scanner.at));
  if (isRegister) {
    operands.number(0, scanner.at);
    operands.put(ITEM.absent);
  }
  expressions.expression(scanner, operands);
}

function translateAddress(translation: Translation, scanner: Scanner, slot: OperandSlot, isChanged: boolean): void {
  const { expressions, operands } = translation;
  if (scanner.peek() === "=") translateLiteral(translation, scanner, isChanged);
  else expressions.expression(scanner, operands);
  if (!scanner.accept("(")) {
    operands.put(ITEM.absent);
    operands.put(ITEM.absent);
    return;
  }
  const hasTwo = slot.kind !== "address";
  if (hasTwo && scanner.peek() !== ",") expressions.expression(scanner, operands);
  else operands.put(ITEM.absent);
  if (!hasTwo || scanner.accept(",")) expressions.expression(scanner, operands);
  else operands.put(ITEM.absent);
  if (!hasTwo && scanner.peek() === ",") {
    throw scanner.flaw(
      "invalid-delimiter",
      "this operand has no index or length",
      scanner.at,
      "write it as displacement(base)",
    );
  }
  scanner.close();
}

function translateLiteral(translation: Translation, scanner: Scanner, isChanged: boolean): void {
  const at = scanner.at;
  translation.literals.translate(scanner, translation.operands);
  if (!isChanged || translation.language.hasLateLiterals) return;
  const message = `${translation.statement.operation} changes this operand, so it cannot be a literal`;
  throw scanner.flaw("literal-misused", message, at, "define the field with DC, and give it a name");
}
