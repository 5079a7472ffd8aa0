import type { Statement } from "../statement.js";
import { Flaw } from "./faults.js";
import { labelScanner } from "./instructions.js";
import { isSymbol, splitOperands, throughOperand } from "./operands.js";
import { Scanner } from "./scanner.js";
import type { Scope } from "./scope.js";

/** The keyword parameters of a macro, in the order written. */
export interface Keywords {
  readonly names: string[];
  readonly defaults: string[];
}

/** Adds the parameters of a prototype to `scope` and `keywords`, as far as the first that is flawed. */
export function readParameters(prototype: Statement, scope: Scope, keywords: Keywords): void {
  const addPositional = (scanner: Scanner, at: number, name: string, position: number) => {
    scope.add(name, { kind: "parameter", value: ({ operands }) => operands[position] ?? "" }, at);
    scanner.expectEnd();
  };
  if (prototype.label !== "") {
    const label = labelScanner(prototype, scope);
    addPositional(label, label.at, label.markedName("&"), 0);
  }
  const joined = throughOperand(prototype, scope.columns);
  let position = 0;
  for (const { text, at } of splitOperands(joined, prototype.operandAt)) {
    if (text === "") continue;
    const scanner = new Scanner(scope, joined.slice(0, at + text.length), at);
    const name = scanner.markedName("&");
    if (scanner.take("=")) {
      const slot = keywords.names.length;
      scope.add(name, { kind: "parameter", value: (frame) => frame.keywords[slot] }, at);
      keywords.names.push(name);
      keywords.defaults.push(scanner.text.slice(scanner.at));
      continue;
    }
    addPositional(scanner, at, name, ++position);
    if (keywords.names.length > 0 && !scanner.rules.extensions) {
      throw new Flaw("out-of-order", `the positional parameter &${name} must come before the keywords`, { at });
    }
  }
}

/** Why a macro cannot have the name that its prototype gives it, if it cannot. */
export function nameFlaw({ operation, operationAt }: Statement, scope: Scope, isTaken: boolean): Flaw | undefined {
  const { symbolLength } = scope.assembly.rules;
  const details = { at: operationAt, subject: operation, width: operation.length };
  if (isTaken) return new Flaw("invalid-macro-name", `${operation} is already an operation or a macro`, details);
  if (isSymbol(operation) && operation.length <= symbolLength) return undefined;
  const hint = "the statement after MACRO is the prototype, with the macro's name as its operation";
  const message = `the name of a macro is a symbol of up to ${symbolLength} characters`;
  return new Flaw("invalid-macro-name", message, { ...details, hint });
}
