import { Scanner } from "../../../full/first/scanner.js";
import { Flaw } from "../../../macro/faults.js";
import { upperCase } from "../../../macro/fields.js";
import type { FaultName } from "../../../statement.js";
import { asNumber, basicExpression } from "./basic-expression.js";
import { plainName, subfields } from "./definitions.js";
import { type Level, sublist } from "./level.js";

/** `call`: only references with an ampersand count. `constant`: the type letter is never one. `basic`: set symbols stay terms. */
export type FieldUse = "call" | "constant" | "basic" | "plain";

const WORD = /[\w$#@]*/y;
const TYPE_LETTER = /^[CXBPZHFYASV]L?$/;

/** Replaces the paraforms and set symbols in one field of a statement, by the rules of section 13.3. */
export function replaced(field: string, offset: number, level: Level, use: FieldUse): string {
  return new Replacement(field, offset, level, use).result();
}

class Replacement {
  private at = 0;

  constructor(
    private readonly field: string,
    /** Of the field in its statement. */
    private readonly offset: number,
    private readonly level: Level,
    private readonly use: FieldUse,
    private readonly depth = 0,
  ) {}

  result(): string {
    const { field } = this;
    let out = "";
    let isQuoted = false;
    let parentheses = 0;
    while (this.at < field.length) {
      const start = this.at;
      const next = field[start];
      if (field.startsWith("&&", start)) {
        out += "&&";
        this.at += 2;
      } else if (this.isAtMarked()) out += this.reference(isQuoted);
      else if (isQuoted || !/[\w$#@]/.test(next)) {
        if (next === "'") isQuoted = !isQuoted;
        else if (!isQuoted) parentheses += next === "(" ? 1 : next === ")" ? -1 : 0;
        this.at++;
        // A period may stand for the ampersand after a letter or digit.
        if (isQuoted || next !== "." || !/[\w$#@]/.test(field[start - 1] ?? "") || !this.isAtBare(false)) out += next;
      } else if (this.isAtBare(parentheses === 0 && (this.use === "constant" || /(^|,)=$/.test(out.slice(-2)))))
        out += this.reference(false);
      else out += this.wordOrAttribute();
    }
    return out;
  }

  private wordAt(at: number): string {
    WORD.lastIndex = at;
    return WORD.exec(this.field)?.[0] ?? "";
  }

  private isAtMarked(): boolean {
    return /^&[A-Z$#@]/i.test(this.field.slice(this.at, this.at + 2));
  }

  private isAtBare(mayBeType: boolean): boolean {
    const word = upperCase(this.wordAt(this.at));
    const [name, after] = [plainName(word), this.field[this.at + word.length]];
    if (this.use === "call" || word === "" || after === "'" || (mayBeType && TYPE_LETTER.test(word))) return false;
    return name === this.level.parameters ? after === "(" : this.level.has(name) && !name.startsWith("SYS");
  }

  private wordOrAttribute(): string {
    const word = this.wordAt(this.at);
    this.at += word.length;
    if (!/^[LN]'[A-Z$#@&*]/i.test(word + this.field.slice(this.at, this.at + 2))) return word;
    this.at++;
    if (upperCase(word) === "L") return `${word}'`;
    const start = this.at;
    const name = this.name();
    if (name === this.level.parameters && this.field[this.at] !== "(") return String(this.level.positionalCount);
    if (name !== this.level.parameters && !this.level.given.has(name))
      this.flag("invalid-attribute", "N' needs a paraform", start);
    return String(sublist(this.parameter(name) ?? "").length);
  }

  private name(): string {
    if (this.field[this.at] === "&") this.at++;
    const word = this.wordAt(this.at);
    this.at += word.length;
    return plainName(word);
  }

  private reference(isQuoted: boolean): string {
    const start = this.at;
    const name = this.name();
    const parameter = this.parameter(name);
    const value = parameter ?? this.level.home(name)?.get(name);
    const isAlone = !isQuoted && !/[\w$#@.&]/.test((this.field[start - 1] ?? "") + (this.field[this.at] ?? ""));
    if (this.field[this.at] === ".") this.at++;
    if (value === undefined)
      this.flag("undeclared-symbol", `&${name} is not a parameter, and no LCL or GBL declares it`, start);
    // Without the parentheses, A-B would become the exclusive OR when B is negative.
    if (typeof value === "number")
      return value < 0 && /[-+*/]/.test(this.field[start - 1] ?? "") && isAlone ? `(${value})` : String(value);
    const isTerm = this.use === "basic" && isAlone && parameter === undefined && !/^\d+$/.test(value ?? "");
    return isTerm ? `'${(value ?? "").replace(/['&]/g, "$&$&")}'` : (value ?? "");
  }

  private parameter(name: string): string | undefined {
    const { level } = this;
    if (name !== level.parameters && !level.given.has(name)) return undefined;
    const subscripts = this.subscripts();
    const whole = level.given.get(name) ?? level.subfields[subscripts.shift() ?? -1] ?? "";
    return subscripts.reduce((list, index) => sublist(list)[index - 1] ?? "", whole);
  }

  private subscripts(): number[] {
    const { field, depth } = this;
    const { host } = this.level;
    const start = this.at;
    if (field[start] !== "(") return [];
    const at = this.offset + start;
    if (depth > host.deepest) throw new Flaw("too-deep", `parentheses may be ${host.deepest} deep at most`, { at });
    let open = 0;
    do {
      if (this.at >= field.length) throw new Flaw("missing-delimiter", "a closing parenthesis is missing", { at });
      open += field[this.at] === "(" ? 1 : field[this.at] === ")" ? -1 : 0;
      this.at++;
    } while (open > 0);
    const inside = new Replacement(
      field.slice(start + 1, this.at - 1),
      at + 1,
      this.level,
      "basic",
      depth + 1,
    ).result();
    return subfields(inside).map((each) =>
      asNumber(basicExpression(new Scanner(" ".repeat(at) + each, at), host), host, at),
    );
  }

  private flag(name: FaultName, message: string, from: number): void {
    this.level.host.flag(new Flaw(name, message, { at: this.offset + from, width: this.at - from }));
  }
}
