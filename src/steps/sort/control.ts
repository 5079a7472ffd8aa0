import { type Diagnostic, Refusal } from "../../diagnostics/diagnostic.js";
import { parseHex } from "../../media/bytes.js";
import type { Deck } from "../../media/deck.js";
import { BLANK, encode } from "../../media/ebcdic.js";
import { parmOptions, splitOperands } from "../../media/parm.js";
import { compareValues, KEY_FORMATS, type Key, type KeyValue, keyValue } from "./keys.js";

export type Selector = (record: Uint8Array, number: number) => boolean;

export interface SortPlan {
  /** None for a copy. */
  keys?: (Key & { readonly descends: boolean })[];
  keeps?: Selector;
  /** SUM FIELDS=NONE: only the first record of each key. */
  isUnique?: boolean;
}

const RELATIONS: Readonly<Record<string, readonly number[]>> = {
  EQ: [0],
  NE: [-1, 1],
  LT: [-1],
  LE: [-1, 0],
  GT: [1],
  GE: [0, 1],
};
const DEEPEST = 50;

/** The items of a parenthesised list, taken one at a time. */
class Items {
  private readonly items: string[];

  constructor(
    list: string,
    readonly fail: (message: string) => never,
    private readonly commonFormat?: string,
  ) {
    if (!/^\(.*\)$/.test(list)) fail(`${list || "the operand"} must be a list in parentheses`);
    this.items = splitOperands(list.slice(1, -1));
  }

  get next(): string | undefined {
    return this.items[0]?.toUpperCase();
  }

  /** Whether a position and a length come next, where a constant might. */
  get atKey(): boolean {
    return this.items.length > 1 && this.items.slice(0, 2).every((item) => /^\d+$/.test(item));
  }

  take(): string {
    return this.items.shift() ?? this.fail("the list ends too soon");
  }

  inner(): Items {
    return new Items(this.take(), this.fail, this.commonFormat);
  }

  key(): Key {
    const [position, length] = [this.take(), this.take()];
    if (![position, length].every((item) => /^0*[1-9]\d{0,4}$/.test(item)))
      this.fail(`${position},${length} is not a position and a length`);
    const format = KEY_FORMATS.includes(this.next ?? "") ? this.take().toUpperCase() : this.commonFormat;
    if (!format || !KEY_FORMATS.includes(format))
      this.fail(`the field at ${position} needs one of the formats ${KEY_FORMATS.join(", ")}`);
    return { start: +position - 1, length: +length, format };
  }
}

export function readPlan(decks: readonly Deck[]): SortPlan {
  const plan: SortPlan = {};
  for (const { verb, operands, at } of decks.flatMap(statementsOf)) {
    const fail = (message: string): never => {
      throw new Refusal("ICE007A", message, at);
    };
    const given = new Map(parmOptions(operands).map(({ name, value = "" }) => [name, value]));
    const list = (name: string): Items => new Items(given.get(name) ?? "", fail, given.get("FORMAT")?.toUpperCase());
    const fields = given.get("FIELDS")?.toUpperCase();
    for (const name of given.keys()) if (/^(SKIPREC|STOPAFT)$/.test(name)) fail(`this sort has no ${name}`);
    if (verb === "END") break;
    if (verb === "SORT") plan.keys = fields === "COPY" ? [] : sortKeys(list("FIELDS"));
    else if (verb === "OPTION" && given.has("COPY")) plan.keys = [];
    else if (verb === "SUM" && fields === "NONE") plan.isUnique = true;
    else if (verb === "INCLUDE" || verb === "OMIT") {
      if (plan.keeps) fail("only one INCLUDE or OMIT statement is allowed");
      const holds = anyOf(list("COND"), 0);
      plan.keeps = (record, number) => holds(record, number) === (verb === "INCLUDE");
    } else if (verb !== "OPTION" && verb !== "RECORD") {
      fail(`this sort has no ${verb} statement: it takes SORT, INCLUDE, OMIT, OPTION and SUM FIELDS=NONE`);
    }
  }
  return plan;
}

/** A statement whose operands end in a comma goes on on the next card. */
function statementsOf({ file, firstLine, cards }: Deck): { verb: string; operands: string; at: Partial<Diagnostic> }[] {
  const statements: ReturnType<typeof statementsOf> = [];
  const operandsIn = (text: string): string => /^(?:[^ ']|'[^']*')*/.exec(text.trimStart())?.[0] ?? "";
  for (const [index, card] of cards.entries()) {
    const text = card.slice(0, 71).trim();
    const last = statements.at(-1);
    if (text === "" || card.startsWith("*")) continue;
    if (last?.operands.endsWith(",")) last.operands += operandsIn(text);
    else {
      const [verb] = text.split(" ");
      const at = { file, line: firstLine + index, card };
      statements.push({ verb: verb.toUpperCase(), operands: operandsIn(text.slice(verb.length)), at });
    }
  }
  return statements;
}

function sortKeys(items: Items): SortPlan["keys"] {
  const keys = [];
  do {
    const key = items.key();
    const order = items.take().toUpperCase();
    if (order !== "A" && order !== "D") items.fail(`${order} is not an order: give A or D`);
    keys.push({ ...key, descends: order === "D" });
  } while (items.next !== undefined);
  return keys;
}

/** AND binds more tightly than OR. */
function anyOf(items: Items, depth: number): Selector {
  if (depth > DEEPEST) items.fail("the condition has too many levels of parentheses");
  const groups: Selector[][] = [[]];
  for (;;) {
    groups[groups.length - 1].push(items.next?.startsWith("(") ? anyOf(items.inner(), depth + 1) : comparison(items));
    if (items.next === undefined) break;
    const joint = items.take().toUpperCase();
    if (joint === "OR" || joint === "|") groups.push([]);
    else if (joint !== "AND" && joint !== "&") items.fail(`${joint} stands where AND or OR should`);
  }
  return (record, number) => groups.some((group) => group.every((holds) => holds(record, number)));
}

function comparison(items: Items): Selector {
  const left = items.key();
  const name = items.take().toUpperCase();
  if (!Object.hasOwn(RELATIONS, name)) items.fail(`${name} is not one of ${Object.keys(RELATIONS).join(", ")}`);
  const holds = (a: KeyValue, b: KeyValue): boolean => RELATIONS[name].includes(compareValues(a, b));
  if (!items.atKey) {
    const value = constant(items, left);
    return (record, number) => holds(keyValue(record, left, number), value);
  }
  const right = items.key();
  if ((left.format === "CH") !== (right.format === "CH")) items.fail("characters cannot be compared with a number");
  return (record, number) => holds(keyValue(record, left, number), keyValue(record, right, number));
}

/** A string is cut or padded to the field's length. */
function constant(items: Items, key: Key): KeyValue {
  const text = items.take();
  if (/^[-+]?\d+$/.test(text) && key.format !== "CH") return BigInt(text);
  const [, characters, digits] = /^(?:C'(.*)'|X'((?:[0-9A-F]{2})+)')$/i.exec(text) ?? [];
  if ((characters ?? digits) === undefined || !["CH", "BI"].includes(key.format))
    items.fail(`${text} cannot be compared with a ${key.format} field`);
  const bytes = new Uint8Array(key.length).fill(digits ? 0 : BLANK);
  bytes.set((digits ? parseHex(digits) : encode(characters.replaceAll("''", "'"))).subarray(0, key.length));
  return keyValue(bytes, { ...key, start: 0 }, 0);
}
