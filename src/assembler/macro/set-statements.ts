import { arithmetic, characters, condition } from "./expression.js";
import { Flaw } from "./faults.js";
import type { Action, Evaluator, Frame } from "./frame.js";
import type { Scanner } from "./scanner.js";
import { naming, type SetSymbol, type SetType, type Value } from "./scope.js";
import {
  create,
  hasElement,
  LARGEST_SUBSCRIPT,
  needsSubscript,
  subscript,
  takesNoSubscript,
  undeclared,
  variableName,
} from "./variables.js";

const VALUE_READERS = { A: arithmetic, B: condition, C: characters };

/** LCLx and GBLx. A name that is written out is declared at once, so no branch can skip it. */
export function declaration(operand: Scanner, type: SetType, isGlobal: boolean): Action {
  const declarations = operand.list(() => ({
    at: operand.at,
    name: variableName(operand),
    dimension: dimensionOf(operand),
  }));
  operand.expectEnd();
  for (const { name, ...rest } of declarations) {
    if (typeof name === "string") operand.scope.declare({ name, type, isGlobal, ...rest });
  }
  return (frame) => {
    for (const { name, at, dimension } of declarations) {
      if (typeof name !== "string") create(frame, { name: name(frame), type, isGlobal, at, dimension });
    }
    return undefined;
  };
}

function dimensionOf(operand: Scanner): number {
  if (operand.peek() !== "(") return 0;
  const { at } = operand;
  const digits = operand.match(/\(\d+\)/y);
  // Where arrays grow as they are used, a computed dimension only says that there is one.
  if (!digits && operand.rules.extensions && subscript(operand)) return 1;
  const dimension = Number(digits?.slice(1, -1));
  if (dimension >= 1 && dimension <= LARGEST_SUBSCRIPT) return dimension;
  throw new Flaw("invalid-dimension", `a dimension is a number from 1 to ${LARGEST_SUBSCRIPT}`, { at });
}

/** Where the dialect allows it, the name field of a SETx declares its symbol. */
export function declareImplicitly(label: Scanner, type: SetType): void {
  const { at, scope, rules } = label;
  if (!rules.extensions || label.peek() !== "&" || label.peek(1) === "(") return;
  const name = label.markedName("&");
  if (!scope.find(name)) scope.declare({ name, type, dimension: Number(label.peek() === "("), isGlobal: false, at });
  label.at = at;
}

/** SETA, SETB and SETC. Several operands go to successive elements of an array. */
export function assignment(label: Scanner, operand: Scanner, type: SetType): Action {
  const { at } = label;
  declareImplicitly(label, type);
  const name = variableName(label);
  const position = subscript(label);
  label.expectEnd();
  const declared = typeof name === "string" ? targetOf(label, name, type, position !== undefined, at) : undefined;
  const values = valuesOf(operand, type, position !== undefined);
  if (declared && !position) {
    const [{ cells }, [value]] = [declared, values];
    return (frame) => {
      cells(frame)[0] = value?.(frame) ?? 0;
      return undefined;
    };
  }
  return (frame) => {
    const actual = typeof name === "string" ? name : name(frame);
    const symbol = declared ?? create(frame, { name: actual, type, dimension: position ? 1 : 0, isGlobal: false, at });
    if (symbol) store(frame, symbol, position?.(frame), values, actual, at);
    return undefined;
  };
}

type Values = readonly (Evaluator<Value> | undefined)[];

function store(frame: Frame, symbol: SetSymbol, first: number | undefined, values: Values, name: string, at: number) {
  for (const [offset, value] of values.entries()) {
    const index = (first ?? 0) + offset;
    if (value && (first === undefined || hasElement(frame, symbol, index, name, at))) {
      symbol.cells(frame)[index] = value(frame);
    }
  }
}

function valuesOf(operand: Scanner, type: SetType, isArray: boolean): Values {
  const read = (): Evaluator<Value> => VALUE_READERS[type](operand);
  const several = isArray && operand.rules.extensions;
  const values = several ? operand.list(() => (operand.peek() === "," ? undefined : read())) : [read()];
  operand.expectEnd();
  return values;
}

function targetOf(label: Scanner, name: string, type: SetType, hasSubscript: boolean, at: number): SetSymbol {
  const symbol = label.scope.find(name);
  if (!symbol) throw undeclared(label, name, at);
  if (symbol.kind !== "set") {
    const what = symbol.kind === "parameter" ? "a parameter" : "a system variable";
    const details = { ...naming(name, at), hint: "copy it to a SET symbol, and change that" };
    throw new Flaw("wrong-type", `&${name} is ${what}, which cannot be set`, details);
  }
  if (symbol.type !== type) {
    throw new Flaw("wrong-type", `&${name} is set by SET${symbol.type}, not SET${type}`, naming(name, at));
  }
  if (hasSubscript !== symbol.dimension > 0) throw (hasSubscript ? takesNoSubscript : needsSubscript)(name, at);
  return symbol;
}
