import type { Flaw } from "../../macro/faults.js";
import type { FaultName } from "../../statement.js";
import { ITEM, type ItemWriter, TOKEN } from "../text/items.js";
import { CONSTANT_TYPES, type ConstantType, type Modifiers, type Nominal } from "./constant-types.js";
import type { Scanner } from "./scanner.js";
import type { Translation } from "./translation.js";

/** One operand of DC or DS, or a literal. */
export interface Constant {
  /** The type, length and scale attributes that it gives its name. */
  readonly type: string;
  readonly length: number;
  readonly scale: number;
  /** 0 for a field that begins at the next bit. */
  readonly boundary: number;
  /** Of all its copies. */
  readonly bits: number;
  /** Where its offset within the statement is to be written. */
  readonly offsetAt: number;
}

/** `storage` needs no value and leaves no mark on the assembly, so it also serves for looking ahead. */
export type ConstantUse = "constant" | "storage" | "literal";

const LONGEST_AREA = 65_535;
const LARGEST_DUPLICATION = 2 ** 24 - 1;

export function readConstant(translation: Translation, scanner: Scanner, out: ItemWriter, use: ConstantUse): Constant {
  return new ConstantReader(translation, scanner, out, use).read();
}

class ConstantReader {
  private count = 0;
  private bits = 0;
  private first: Pick<Nominal, "bits" | "scale"> | undefined;

  constructor(
    private readonly translation: Translation,
    private readonly scanner: Scanner,
    private readonly out: ItemWriter,
    private readonly use: ConstantUse,
  ) {}

  read(): Constant {
    const { scanner, out } = this;
    const { language } = this.translation;
    const start = scanner.at;
    const duplication = this.factor(false) ?? 1;
    if (duplication < (this.use === "literal" ? 1 : 0) || duplication > LARGEST_DUPLICATION) {
      throw scanner.flaw(
        "duplication",
        `${duplication} cannot be the duplication factor${this.use === "literal" ? " of a literal" : ""}`,
        start,
      );
    }
    const letter =
      scanner.acceptLetter(language.constantTypes) ??
      ("'L".includes(scanner.peek()) ? language.defaultType : undefined);
    if (letter === undefined) throw this.unknownType();
    const type = CONSTANT_TYPES[letter];
    const modifiersAt = scanner.at;
    const modifiers = this.modifiers(letter, type);
    const isBitField = /\.[\d(]/.test(scanner.text.slice(modifiersAt, scanner.at));
    out.put(ITEM.constant);
    out.put(letter.charCodeAt(0));
    out.put(duplication, 4);
    const offsetAt = out.reserve(6);
    if (scanner.peek() === (type.convert ? "'" : "(")) {
      if (type.convert) this.values(letter, type, modifiers);
      else this.addresses(letter, modifiers.bits ?? 8 * type.length);
    } else if (this.use === "storage" || duplication === 0) this.note({ bits: modifiers.bits ?? 8 * type.length }, 0);
    else throw this.noValue(type);
    out.patch(offsetAt, 0, 4);
    out.patch(offsetAt + 4, this.count, 2);
    return {
      type: (modifiers.bits !== undefined && !language.typeCodes && type.unaligned) || letter,
      length: Math.ceil((this.first?.bits ?? 8) / 8),
      scale: this.first?.scale ?? modifiers.scale,
      boundary: isBitField ? 0 : modifiers.bits === undefined ? type.boundary : 1,
      bits: duplication * this.bits,
      offsetAt,
    };
  }

  /** A decimal number, or an absolute expression in parentheses. */
  private factor(isSigned: boolean): number | undefined {
    const { scanner } = this;
    const sign = isSigned && scanner.accept("-") ? -1 : 1;
    if (isSigned && sign > 0) scanner.accept("+");
    if (scanner.isAtDigit) return sign * scanner.digits();
    if (!scanner.accept("(")) return undefined;
    const value = this.translation.absoluteNow(scanner, "a duplication factor or modifier");
    scanner.close();
    return sign * value;
  }

  private modifier(what: string, least: number, most: number): number {
    const start = this.scanner.at;
    const value = this.factor(least < 0);
    if (value === undefined)
      throw this.scanner.flaw("invalid-modifier", `the ${what} needs a number, or an expression in parentheses`);
    if (value >= least && value <= most) return value;
    const name = what.includes("length") ? (value > most ? "length-range" : "too-small") : "invalid-modifier";
    throw this.scanner.flaw(name, `the ${what} must be from ${least} to ${most}, and this is ${value}`, start);
  }

  private modifiers(letter: string, { shortest, longest, takesScale }: ConstantType): Modifiers {
    const { scanner } = this;
    const most = this.use === "storage" && "CX".includes(letter) ? LONGEST_AREA : longest;
    let bits: number | undefined;
    if (this.translation.language.hasMixedLengths)
      bits = scanner.acceptLetter("L") ? this.mixedLength(letter, most) : undefined;
    else if (scanner.acceptLetter("L")) {
      const inBits = this.translation.language.hasBitLengths && !"SVQ".includes(letter) && scanner.accept(".");
      bits = inBits
        ? this.modifier("bit length", 1, 8 * most)
        : 8 * this.modifier(`length of type ${letter}`, shortest, most);
    }
    const isFixed = letter === "F" || letter === "H";
    const scale =
      takesScale && scanner.acceptLetter("S")
        ? this.modifier("scale", isFixed ? -187 : 0, isFixed ? 346 : 2 * longest - 2)
        : 0;
    const exponent = takesScale && scanner.acceptLetter("E") ? this.modifier("exponent", -85, 75) : 0;
    return { bits, scale, exponent };
  }

  private mixedLength(letter: string, most: number): number {
    const { scanner } = this;
    const start = scanner.at;
    const bits = 8 * (this.factor(false) ?? 0) + (scanner.accept(".") ? (this.factor(false) ?? 0) : 0);
    if (bits > 0 && bits <= 8 * most && letter !== "S" && (letter !== "A" || bits % 8 === 0)) return bits;
    throw scanner.flaw("invalid-modifier", `a constant of type ${letter} cannot have this length`, start);
  }

  private values(letter: string, type: ConstantType, modifiers: Modifiers): void {
    const { scanner, out, translation } = this;
    const start = scanner.at;
    const text = scanner.quoted();
    const flag = (name: FaultName, message: string): void => translation.flag(scanner.flaw(name, message, start));
    for (const each of letter === "C" ? [text] : text.split(",")) {
      const value =
        translation.dialect.convert && type.convert && this.use !== "storage"
          ? translation.dialect.convert({ letter, text: each, modifiers, flag }, type.convert)
          : type.convert?.(each, modifiers);
      if (!value)
        throw scanner.flaw(
          "invalid-constant",
          `'${each}' is no value of type ${letter}, which takes ${type.expects}`,
          start,
        );
      if (modifiers.bits === undefined && value.bytes.length > type.longest) {
        throw scanner.flaw(
          "constant-too-long",
          `a constant of type ${letter} may be ${type.longest} bytes at most`,
          start,
        );
      }
      if (value.fault && this.use !== "storage") {
        const isLarge = value.fault === "too-large" || type.longest === 16;
        const message = isLarge
          ? `${each} does not fit in ${value.bits % 8 ? `${value.bits} bits` : `${value.bits / 8} bytes`}`
          : `${each} loses all its precision`;
        translation.flag(scanner.flaw(value.fault === "too-large" ? "truncated" : "precision-lost", message, start));
      }
      out.put(ITEM.bytes);
      out.put(value.bits, 4);
      out.append(value.bytes);
      this.note(value, 1);
    }
  }

  private addresses(letter: string, bits: number): void {
    const { scanner, out, translation } = this;
    scanner.at++;
    do {
      out.put(ITEM.address);
      out.put(bits);
      if (letter === "V" || letter === "Q") this.externalName(letter);
      else if (scanner.peek() === "=" && translation.language.hasLateLiterals && this.use === "constant")
        translation.literals.translate(scanner, out);
      else translation.expressions.expression(scanner, out);
      if (letter === "S" && scanner.accept("(")) {
        translation.expressions.expression(scanner, out);
        scanner.close();
      } else if (letter === "S") out.put(ITEM.absent);
      else if (scanner.peek() === "(" && translation.language.isFussy) this.skipRegister();
      this.note({ bits }, 1);
    } while (scanner.accept(","));
    scanner.close();
  }

  /** ASSIST ends an address constant's value at a parenthesis, and takes no notice of what is inside. */
  private skipRegister(): void {
    const { scanner } = this;
    const [inside] = /^\([^() ]*\)/.exec(scanner.text.slice(scanner.at)) ?? [""];
    if (inside === "") return;
    const message = `an address constant cannot use a register, so ${inside} is ignored`;
    const hint = "work the address out as the program runs, with LA and ST";
    this.translation.warn(scanner.at, { code: "register-in-constant", message, hint, width: inside.length });
    scanner.at += inside.length;
  }

  private externalName(letter: string): void {
    const { scanner, out, translation } = this;
    const { expressions } = translation;
    const at = scanner.at;
    const start = expressions.begin(scanner, out);
    if (letter === "Q" || translation.language.isSelfContained || this.use === "storage") {
      const symbol = translation.symbol(scanner);
      if (letter === "Q") translation.sections.offsetsWanted.push(symbol);
      expressions.symbolToken(out, TOKEN.symbol, symbol.position, at);
    } else expressions.placeToken(out, translation.sections.reference(translation.externalName(scanner)).number, 0);
    expressions.end(scanner, out, start);
  }

  private note(value: Pick<Nominal, "bits" | "scale">, count: number): void {
    this.first ??= value;
    this.bits += value.bits;
    this.count += count;
  }

  private unknownType(): Flaw {
    const { scanner } = this;
    if (scanner.isAtEnd) return scanner.flaw("missing-operand", "the constant's type is missing");
    const hint = `the types are ${[...this.translation.language.constantTypes].join(" ")}`;
    return scanner.flaw("constant-type", `${scanner.peek()} is not a type of constant`, scanner.at, hint);
  }

  private noValue({ convert }: ConstantType): Flaw {
    const { scanner } = this;
    const hint = this.use === "constant" && scanner.isAtEnd ? "to reserve storage without a value, use DS" : undefined;
    const message = `the constant needs a value in ${convert ? "quotes" : "parentheses"}`;
    return scanner.flaw(scanner.isAtEnd ? "missing-delimiter" : "invalid-delimiter", message, scanner.at, hint);
  }
}
