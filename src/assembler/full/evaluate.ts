import { TO_EBCDIC } from "../../media/ebcdic.js";
import { ABSOLUTE } from "../base-registers.js";
import { Flaw } from "../macro/faults.js";
import { integerAttribute } from "../macro/rules.js";
import type { FaultName } from "../statement.js";
import type { Language } from "./dialect.js";
import type { AssemblySymbol, SymbolTable } from "./symbol-table.js";
import {
  DamagedText,
  FIRST_OPERATOR,
  ITEM,
  type ItemReader,
  OPERATORS,
  type OperatorName,
  TOKEN,
} from "./text/items.js";

/** The section of a value whose relocatable terms do not come to one, added once. */
export const COMPLEX = -1;

/** The sections of the terms that do not pair off; negative for one that is subtracted. */
type Relocation = readonly number[];
const NONE: Relocation = [];

export interface Value {
  readonly value: number;
  readonly section: number;
  readonly relocation: Relocation;
  /** The length attribute: that of the leftmost term. */
  readonly length: number;
  /** The leftmost term, if it is a symbol. */
  readonly leftmost: AssemblySymbol | undefined;
  /** Where the expression stands in its statement. */
  readonly at: number;
  readonly width: number;
}

export type Extent = Pick<Value, "at" | "width">;

export function flawIn({ at, width }: Extent, name: FaultName, message: string, hint?: string): Flaw {
  return new Flaw(name, message, { at, width, hint });
}

export function absolute(value: Value, what: string): number {
  if (value.section === ABSOLUTE) return value.value;
  throw flawIn(value, "absolute-required", `${what} must be a number, and this is an address`);
}

/** `fault` is for a dialect that has one message for both ends of this range. */
export function inRange(value: Value, what: string, least: number, most: number, fault?: FaultName): number {
  const number = absolute(value, what);
  if (number >= least && number <= most) return number;
  const name = number < least ? "too-small" : (fault ?? "too-large");
  throw flawIn(value, name, `${what} must be from ${least} to ${most}, and this is ${number}`);
}

/** Division by zero gives zero, as the assemblers define it. */
const ARITHMETIC: Readonly<Record<OperatorName, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => (right === 0 ? 0 : Math.trunc(left / right)),
  "//": (left, right) => (right === 0 ? 0 : Math.trunc((left + right - 1) / right)),
  "*/": (left, right) => (Math.abs(right) > 31 ? 0 : right < 0 ? left >> -right : left << right),
  "**": (left, right) => left & right,
  "++": (left, right) => left | right,
  "--": (left, right) => left ^ right,
  "=": (left, right) => +(left === right),
  ">": (left, right) => +(left > right),
  "<": (left, right) => +(left < right),
};

export function applyOperator(name: OperatorName, left: number, right: number): number {
  return ARITHMETIC[name](left, right);
}

function combined(left: Relocation, right: Relocation, sign: number): Relocation {
  if (right.length === 0) return left;
  const sum = [...left];
  for (const section of right) {
    const opposite = sum.indexOf(-sign * section);
    if (opposite < 0) sum.push(sign * section);
    else sum.splice(opposite, 1);
  }
  return sum;
}

/** Works out translated expressions. Both phases use it: Phase I over offsets, Phase II over addresses. */
export class Evaluator {
  /** What `*` and its length attribute stand for. */
  section = ABSOLUTE;
  location = 0;
  length = 1;
  /** If set, it gets the position of each symbol that is used. */
  uses: number[] | undefined = undefined;
  /** Told when an address becomes a number. It gives the origins that the value still lacks. */
  relocationDropped: (flaw: Flaw, relocation: Relocation) => number = () => 0;
  private readonly values: number[] = [];
  private readonly relocations: Relocation[] = [];
  private readonly simple: Relocation[] = [NONE];

  constructor(
    private readonly table: SymbolTable,
    private readonly language: Language,
    /** Phase I's values are offsets, so it has no origins to add. */
    private readonly hasOrigins: boolean,
    /** If it does not throw, the symbol counts as zero. */
    private readonly undefinedSymbol: (symbol: AssemblySymbol, at: number) => void,
  ) {}

  evaluate(reader: ItemReader): Value {
    const { values, relocations } = this;
    reader.expect(ITEM.expression);
    const at = reader.take(2);
    const width = reader.take(2) - at;
    let top = -1;
    let length = -1;
    let leftmost: AssemblySymbol | undefined;
    for (let token = reader.take(); token !== TOKEN.end; token = reader.take()) {
      if (token >= TOKEN.negate) {
        top = this.operate(token, top, at, width);
        continue;
      }
      let section = ABSOLUTE;
      let termLength = 1;
      top++;
      if (token === TOKEN.number) values[top] = reader.take(4);
      else if (token === TOKEN.lengthHere) values[top] = this.length;
      else if (token === TOKEN.here) {
        section = this.section;
        values[top] = this.location;
        termLength = this.length;
      } else if (token === TOKEN.place) {
        section = reader.take(2);
        if (!this.table.sections[section]) throw new DamagedText();
        values[top] = reader.take(4) + (this.hasOrigins ? this.table.sections[section].origin : 0);
      } else {
        const symbol = this.symbol(reader);
        const { typeCodes } = this.language;
        values[top] =
          token === TOKEN.typeOf && typeCodes
            ? Math.max(typeCodes.indexOf(symbol.type), 0)
            : attributeOf(symbol, token);
        if (token === TOKEN.symbol) {
          section = symbol.section;
          termLength = symbol.length;
          if (length < 0) leftmost = symbol;
        }
      }
      this.simple[section] ??= [section];
      relocations[top] = this.simple[section];
      if (length < 0) length = termLength;
    }
    if (top !== 0) throw new DamagedText();
    const relocation = relocations[0];
    const section =
      relocation.length === 0 ? ABSOLUTE : relocation.length === 1 && relocation[0] > 0 ? relocation[0] : COMPLEX;
    return { value: values[0], section, relocation, length, leftmost, at, width };
  }

  private symbol(reader: ItemReader): AssemblySymbol {
    const symbol = this.table.symbols[reader.take(3)];
    const at = reader.take(2);
    if (!symbol) throw new DamagedText();
    this.uses?.push(symbol.position);
    if (symbol.statement === 0) this.undefinedSymbol(symbol, at);
    return symbol;
  }

  /** Returns the new top of the stack. */
  private operate(token: number, top: number, at: number, width: number): number {
    const { values, relocations } = this;
    if (token === TOKEN.negate && top >= 0) {
      values[top] = -values[top] | 0;
      relocations[top] = combined(NONE, relocations[top], -1);
      return top;
    }
    const name = OPERATORS[token - FIRST_OPERATOR];
    if (name === undefined || top < 1) throw new DamagedText();
    const [left, right] = [relocations[top - 1], relocations[top]];
    if (name === "+" || name === "-") relocations[top - 1] = combined(left, right, name === "+" ? 1 : -1);
    else if ("=><".includes(name)) relocations[top - 1] = NONE;
    else if (left.length + right.length > 0) this.dropRelocation(name, top, { at, width });
    const { arithmetic } = this.language;
    const result =
      arithmetic?.[name]?.(values[top - 1], values[top], { at, width }) ??
      ARITHMETIC[name](values[top - 1], values[top]);
    if ((result | 0) !== result && !arithmetic)
      throw flawIn({ at, width }, "too-large", "this value does not fit in 32 bits");
    values[top - 1] = result | 0;
    return top - 1;
  }

  private dropRelocation(name: OperatorName, top: number, place: Extent): void {
    const { values, relocations } = this;
    const hint = "subtract an address of the same section first, as in (FIELD-START)*2";
    if (!this.language.dropsRelocation)
      throw flawIn(place, "relocatable-product", `an address cannot be an operand of ${name}`, hint);
    const is = (index: number, number: number): boolean => relocations[index].length === 0 && values[index] === number;
    if ((name === "*" || name === "/") && is(top, 1)) return;
    if (name === "*" && is(top - 1, 1)) {
      relocations[top - 1] = relocations[top];
      return;
    }
    if (name !== "*" || !(is(top, 0) || is(top - 1, 0))) {
      const flaw = flawIn(
        place,
        "relocatable-product",
        `${name} makes a plain number of this address, which the loader will not adjust`,
        hint,
      );
      for (const index of [top - 1, top])
        if (relocations[index].length > 0) values[index] += this.relocationDropped(flaw, relocations[index]);
    }
    relocations[top - 1] = NONE;
  }
}

function attributeOf(symbol: AssemblySymbol, token: number): number {
  switch (token) {
    case TOKEN.symbol:
      return symbol.value;
    case TOKEN.lengthOf:
      return symbol.length;
    case TOKEN.scaleOf:
      return symbol.scale;
    case TOKEN.integerOf:
      return integerAttribute(symbol) ?? 0;
    case TOKEN.typeOf:
      return TO_EBCDIC[symbol.type.charCodeAt(0)] ?? 0;
    default:
      throw new DamagedText();
  }
}
