import { toText } from "./conversions.js";
import { arithmetic } from "./expression.js";
import { attempt, Flaw, suggestion } from "./faults.js";
import { upperCase } from "./fields.js";
import type { Evaluator, Frame } from "./frame.js";
import { isSymbol, sublist } from "./operands.js";
import type { Scanner } from "./scanner.js";
import {
  type Declaration,
  freeSymbol,
  globalSymbol,
  naming,
  type SetSymbol,
  type SetType,
  type Value,
} from "./scope.js";
import { substitution } from "./substitution.js";

/** Later assemblers let an array outgrow its declaration, up to this. */
export const LARGEST_SUBSCRIPT = 1_000_000;

/** A use of a variable symbol, with its subscripts. */
export interface Reference {
  readonly value: Evaluator<Value>;
  /** What N' gives. */
  readonly count?: Evaluator<number>;
  /** Set if only N' may be asked of it: it is &SYSLIST or an array, with no subscript. */
  readonly incomplete?: Flaw;
}

/** The name of a variable symbol, or for &(...) the way to create it. */
export type Name = string | Evaluator<string>;

export function variableName(scanner: Scanner): Name {
  if (scanner.peek(1) !== "(" || !scanner.take("&")) return scanner.markedName("&");
  scanner.needExtensions("created SET symbols");
  const text = scanner.parenthesized(() => substitution(scanner, "name"));
  return (frame) => upperCase(text(frame));
}

export function subscript(scanner: Scanner): Evaluator<number> | undefined {
  return scanner.peek() === "(" ? scanner.parenthesized(() => arithmetic(scanner)) : undefined;
}

export function reference(scanner: Scanner): Reference {
  const { at, scope } = scanner;
  scanner.countTerm();
  const name = variableName(scanner);
  if (typeof name !== "string") return createdReference(name, subscript(scanner), at);
  const symbol = scope.find(name);
  if (!symbol) throw undeclared(scanner, name, at);
  if (symbol.kind === "set") return setReference(scanner, symbol, name, at);
  if (symbol.kind === "system") return { value: symbol.value };
  const subscripts = sublistSubscripts(scanner, name);
  if (symbol.kind === "parameter") return operandReference(symbol.value, subscripts, name, at);
  const [position, ...rest] = subscripts;
  if (position) return operandReference(positionalOperand(position, at), rest, name, at);
  return { value: () => "", count: (frame) => frame.operands.length - 1, incomplete: needsSubscript(name, at) };
}

/** A reference whose value is wanted. */
export function variableValue(scanner: Scanner): Evaluator<Value> {
  const { value, incomplete } = reference(scanner);
  if (incomplete) throw incomplete;
  return value;
}

export function variableText(scanner: Scanner): Evaluator<string> {
  const value = variableValue(scanner);
  return (frame) => toText(value(frame));
}

export function undeclared({ scope }: Scanner, name: string, at: number): Flaw {
  const hint =
    suggestion(name, scope.names(), "&") ?? "declare it with LCLA, LCLB or LCLC, or write && for an ampersand";
  return new Flaw("undeclared-symbol", `&${name} is not declared`, { ...naming(name, at), hint });
}

export function needsSubscript(name: string, at: number): Flaw {
  return new Flaw("subscript-count", `&${name} needs a subscript`, naming(name, at));
}

export function takesNoSubscript(name: string, at: number): Flaw {
  const hint = `for a parenthesis after its value, write &${name}.(`;
  return new Flaw("subscript-count", `&${name} takes no subscript`, { ...naming(name, at), hint });
}

function sublistSubscripts(scanner: Scanner, name: string): Evaluator<number>[] {
  if (scanner.peek() !== "(") return [];
  if (scanner.peek(1) === ",") {
    const hint = `for a parenthesis after its value, write &${name}.(`;
    throw scanner.flaw("syntax", `a parenthesis after &${name} begins a subscript`, hint);
  }
  return scanner.parenthesized(() => scanner.list(() => arithmetic(scanner)));
}

function positionalOperand(position: Evaluator<number>, at: number): Evaluator<string> {
  return (frame) => {
    const index = position(frame);
    if (index >= 0) return frame.operands[index] ?? "";
    frame.fault("syslist-range", `the subscript of &SYSLIST is ${index}`, { at, subject: String(index) });
    return "";
  };
}

function operandReference(whole: Evaluator<string>, path: Evaluator<number>[], name: string, at: number): Reference {
  const entryOf =
    (list: Evaluator<string>, position: Evaluator<number>): Evaluator<string> =>
    (frame) => {
      const index = position(frame);
      if (index < 1) outOfRange(frame, index, "entries count from 1", name, at);
      return sublist(frame.handle(list(frame)))[index - 1] ?? "";
    };
  const value = path.reduce(entryOf, whole);
  return { value, count: (frame) => sublist(frame.handle(value(frame))).length };
}

function outOfRange(frame: Frame, index: number, range: string, name: string, at: number): void {
  const details = { ...naming(name, at), subject: String(index) };
  frame.fault("subscript-range", `the subscript of &${name} is ${index}, but ${range}`, details);
}

/** Whether an array has such an element. If not, that is reported. */
export function hasElement(frame: Frame, symbol: SetSymbol, index: number, name: string, at: number): boolean {
  const last = frame.assembly.rules.extensions ? LARGEST_SUBSCRIPT : symbol.dimension;
  if (index >= 1 && index <= last) return true;
  outOfRange(frame, index, index < 1 ? "elements count from 1" : `the last element is ${last}`, name, at);
  return false;
}

function initialValue(type: SetType): Value {
  return type === "C" ? "" : 0;
}

function highestSet(cells: readonly Value[]): number {
  return Math.max(cells.length - 1, 0);
}

function setReference(scanner: Scanner, symbol: SetSymbol, name: string, at: number): Reference {
  const { cells, dimension } = symbol;
  const initial = initialValue(symbol.type);
  if (dimension === 0) {
    if (scanner.peek() === "(" && !scanner.rules.extensions) throw takesNoSubscript(name, at);
    return { value: (frame) => cells(frame)[0] ?? initial, count: scanner.rules.extensions ? () => 0 : undefined };
  }
  const position = subscript(scanner);
  if (!position) {
    return { value: () => initial, count: (frame) => highestSet(cells(frame)), incomplete: needsSubscript(name, at) };
  }
  return {
    value(frame) {
      const index = position(frame);
      return hasElement(frame, symbol, index, name, at) ? (cells(frame)[index] ?? initial) : initial;
    },
  };
}

function findCreated(frame: Frame, name: string): SetSymbol | undefined {
  const symbol = frame.created?.get(name) ?? frame.scope.find(name);
  return symbol?.kind === "set" ? symbol : undefined;
}

/** A symbol takes memory for good, so making one counts as many steps. */
const STEPS_TO_CREATE = 20;

export function create(frame: Frame, declaration: Declaration): SetSymbol | undefined {
  const { name, at, isGlobal } = declaration;
  const known = findCreated(frame, name);
  if (known) return known;
  frame.spend("macro-steps", STEPS_TO_CREATE);
  const symbol = attempt(() => {
    if (!isSymbol(name)) throw new Flaw("invalid-symbol", `&${name} cannot be the name of a SET symbol`, { at });
    return isGlobal ? globalSymbol(frame.assembly, declaration) : freeSymbol(declaration);
  });
  if (symbol instanceof Flaw) return void frame.fault(symbol.fault, symbol.message, symbol.details);
  frame.created = (frame.created ?? new Map()).set(name, symbol);
  return symbol;
}

function createdReference(created: Evaluator<string>, position: Evaluator<number> | undefined, at: number): Reference {
  return {
    value(frame) {
      const name = created(frame);
      const symbol = findCreated(frame, name);
      if (!symbol) frame.fault("undeclared-symbol", `&${name} is not declared`, { at, subject: `&${name}` });
      return symbol ? (symbol.cells(frame)[position?.(frame) ?? 0] ?? initialValue(symbol.type)) : "";
    },
    count: (frame) => highestSet(findCreated(frame, created(frame))?.cells(frame) ?? []),
  };
}
