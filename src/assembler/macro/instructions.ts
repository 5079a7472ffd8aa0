import type { Statement } from "../statement.js";
import { arithmetic, condition } from "./expression.js";
import { Flaw } from "./faults.js";
import type { Action } from "./frame.js";
import { mnote } from "./mnote.js";
import { throughOperand } from "./operands.js";
import { Scanner } from "./scanner.js";
import type { Scope, SetType } from "./scope.js";
import { assignment, declaration } from "./set-statements.js";

/** What an action returns to end the expansion. No sequence symbol has this name. */
export const EXIT = ".";

/** An instruction of the macro language. */
export interface Instruction {
  /** The type of the SET symbol in its name field. Other instructions take a sequence symbol there. */
  readonly sets?: SetType;
  /** For a declaration or ACTR, its place among them: they come first, in this order, unless the dialect is freer. */
  readonly rank?: number;
  compile(statement: Statement, scope: Scope): Action;
}

export const NO_ACTION: Action = () => undefined;
export const ACTR_RANK = 2;

export function labelScanner({ text, label }: Statement, scope: Scope): Scanner {
  const at = text.indexOf(label);
  return new Scanner(scope, text.slice(0, at + label.length), at);
}

/** The sequence symbol in a statement's name field, if there is one. */
export function sequenceSymbol(statement: Statement, scope: Scope): string | undefined {
  if (statement.label[0] !== ".") return undefined;
  const label = labelScanner(statement, scope);
  const name = label.markedName(".");
  if (!label.done) throw label.flaw("invalid-symbol", "a sequence symbol holds only letters and digits");
  return name;
}

function operandScanner(statement: Statement, scope: Scope): Scanner {
  const operand = new Scanner(scope, throughOperand(statement, scope.columns, true), statement.operandAt);
  if (operand.done) throw operand.flaw("missing-operand", `${statement.operation} needs an operand`);
  return operand;
}

function withOperand(read: (operand: Scanner) => Action): Instruction["compile"] {
  return (statement, scope) => {
    const operand = operandScanner(statement, scope);
    const action = read(operand);
    operand.expectEnd();
    return action;
  };
}

function conditionalBranch(operand: Scanner): Action {
  const read = () => ({ holds: operand.parenthesized(() => condition(operand)), target: operand.markedName(".") });
  const branches = operand.rules.extensions ? operand.list(read) : [read()];
  return (frame) => {
    for (const { holds, target } of branches) if (holds(frame)) return target;
    return undefined;
  };
}

function branch(operand: Scanner): Action {
  if (operand.peek() !== "(") {
    const target = operand.markedName(".");
    return () => target;
  }
  operand.needExtensions("computed AGO");
  const choice = operand.parenthesized(() => arithmetic(operand));
  const targets = operand.list(() => operand.markedName("."));
  return (frame) => targets[choice(frame) - 1];
}

function branchCounter(operand: Scanner): Action {
  const count = arithmetic(operand);
  return (frame) => {
    frame.branchesLeft = count(frame);
    return undefined;
  };
}

function exit({ operation, operationAt: at }: Statement, scope: Scope): Action {
  if (!scope.inMacro) throw new Flaw("out-of-order", `${operation} is outside a macro definition`, { at });
  return () => EXIT;
}

function setInstructions(type: SetType): [string, Instruction][] {
  const set: Instruction["compile"] = (statement, scope) => {
    if (statement.label === "") {
      throw new Flaw("label-required", `SET${type} needs a SET symbol in its name field`, { at: 0 });
    }
    return assignment(labelScanner(statement, scope), operandScanner(statement, scope), type);
  };
  return [
    [`GBL${type}`, { rank: 0, compile: withOperand((operand) => declaration(operand, type, true)) }],
    [`LCL${type}`, { rank: 1, compile: withOperand((operand) => declaration(operand, type, false)) }],
    [`SET${type}`, { sets: type, compile: set }],
  ];
}

export const INSTRUCTIONS: ReadonlyMap<string, Instruction> = new Map([
  ...(["A", "B", "C"] as const).flatMap(setInstructions),
  ["ACTR", { rank: ACTR_RANK, compile: withOperand(branchCounter) }],
  ["AIF", { compile: withOperand(conditionalBranch) }],
  ["AIFB", { compile: withOperand(conditionalBranch) }],
  ["AGO", { compile: withOperand(branch) }],
  ["AGOB", { compile: withOperand(branch) }],
  ["ANOP", { compile: () => NO_ACTION }],
  ["AEJECT", { compile: () => NO_ACTION }],
  ["ASPACE", { compile: () => NO_ACTION }],
  ["MEXIT", { compile: exit }],
  ["MEND", { compile: exit }],
  ["MNOTE", { compile: mnote }],
]);

export function compileInstruction(instruction: Instruction, statement: Statement, scope: Scope): Action {
  const { label, operation, text } = statement;
  if (label !== "" && label[0] !== "." && !instruction.sets) {
    const details = { at: text.indexOf(label), width: label.length, hint: "a sequence symbol begins with a full stop" };
    throw new Flaw("label-not-allowed", `${operation} takes only a sequence symbol in its name field`, details);
  }
  return instruction.compile(statement, scope);
}
