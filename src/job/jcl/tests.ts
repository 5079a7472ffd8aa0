import { type Comparison, type Condition, stepIndexes, type Test } from "../model.js";
import { listOf } from "./operands.js";
import { type Context, stepsNamed } from "./references.js";
import { type ControlStatement, controlError } from "./statements.js";

/** COND puts the number first, and a test puts the return code first. */
const MIRRORED: Readonly<Record<string, Comparison>> = { GT: "LT", GE: "LE", EQ: "EQ", NE: "NE", LT: "GT", LE: "GE" };
const COMPARISONS: Readonly<Record<string, Comparison>> = {
  ...{ GT: "GT", GE: "GE", EQ: "EQ", NE: "NE", LT: "LT", LE: "LE", NG: "LE", NL: "GE" },
  ...{ ">": "GT", ">=": "GE", "=": "EQ", "¬=": "NE", "<": "LT", "<=": "LE", "¬>": "LE", "¬<": "GE" },
};
const MOST_TOKENS = 500;

export interface Cond {
  readonly conditions: readonly Condition[];
  readonly survivesAbend: boolean;
}

export function readCond(value: string | undefined, context: Context, statement: ControlStatement): Cond {
  const entries = /^\(\d/.test(value ?? "") ? [value ?? ""] : listOf(value);
  const all = stepIndexes(context.earlier.length);
  const conditions = entries.flatMap((entry): Condition[] => {
    if (entry === "EVEN") return [];
    if (entry === "ONLY")
      return [{ test: { ask: "abend", steps: all }, otherwise: "COND=ONLY, and no step had an abend" }];
    const [code = "", operator = "", step, ...surplus] = listOf(entry);
    if (!/^\d{1,4}$/.test(code) || !(operator in MIRRORED) || surplus.length > 0) {
      throw controlError(statement, "invalid-condition", `${entry} is not a return-code test`, {
        word: entry,
        hint: "COND=(4,LT) skips the step if 4 is less than any earlier return code; COND=(4,LT,ASM) asks one step",
      });
    }
    const steps = step === undefined ? all : stepsNamed(step, context, statement);
    const test: Test = { ask: "any-code", steps, is: MIRRORED[operator], value: Number(code) };
    return [{ test: { ask: "not", test }, otherwise: `COND=${entry} is true` }];
  });
  return { conditions, survivesAbend: entries.includes("EVEN") || entries.includes("ONLY") };
}

/** A step under an IF that asks about abends may run after one. */
export function asksAboutAbend(test: Test): boolean {
  if (test.ask === "not") return asksAboutAbend(test.test);
  return "tests" in test ? test.tests.some(asksAboutAbend) : test.ask === "abend";
}

/** The relational expression of an IF. AND and OR have equal rank, and go from left to right. */
export class RelationReader {
  private readonly tokens: string[];

  constructor(
    private readonly statement: ControlStatement,
    private readonly context: Context,
  ) {
    this.tokens = statement.operands.replace(/[\^!](?=[=<>A-Z(])/g, "¬").match(/[\w@#$.]+|[<>¬]=|¬[<>]|\S/g) ?? [];
  }

  read(): Test {
    if (this.tokens.length > MOST_TOKENS) this.fail(`no more than ${MOST_TOKENS} words`);
    const test = this.expression();
    return this.tokens.length > 0 ? this.fail("AND, OR or THEN") : test;
  }

  private expression(): Test {
    let test = this.factor();
    for (;;) {
      const ask = this.accept("&", "AND") ? "all" : this.accept("|", "OR", "!") ? "any" : undefined;
      if (!ask) return test;
      test = { ask, tests: [test, this.factor()] };
    }
  }

  private factor(): Test {
    if (this.accept("¬", "NOT")) return { ask: "not", test: this.factor() };
    if (this.accept("(")) {
      const test = this.expression();
      return this.accept(")") ? test : this.fail("a closing parenthesis");
    }
    const words =
      /^(?:(.+)\.)?(RC|ABEND|ABENDCC|RUN)$/.exec(this.tokens[0] ?? "") ?? this.fail("RC, ABEND, ABENDCC or RUN");
    this.tokens.shift();
    const [, step, keyword] = words;
    const steps = step ? stepsNamed(step, this.context, this.statement) : stepIndexes(this.context.earlier.length);
    if (keyword === "RC") {
      const is = this.comparison() ?? this.fail("a comparison");
      return { ask: step ? "any-code" : "highest-code", steps, is, value: Number(this.value(/^\d{1,4}$/, "a number")) };
    }
    const is = this.comparison();
    const code =
      keyword === "ABENDCC" ? this.value(/^(S[\dA-F]{3}|U\d{4})$/, "a code such as S0C7 or U0100") : undefined;
    const isFalse = is !== undefined && code === undefined && this.value(/^(TRUE|FALSE)$/, "TRUE or FALSE") === "FALSE";
    const test: Test = keyword === "RUN" ? { ask: "ran", steps } : { ask: "abend", steps, code };
    return isFalse === (is === "NE") ? test : { ask: "not", test };
  }

  private comparison(): Comparison | undefined {
    return this.tokens[0] in COMPARISONS ? COMPARISONS[this.tokens.shift() ?? ""] : undefined;
  }

  private value(form: RegExp, what: string): string {
    return form.test(this.tokens[0] ?? "") ? (this.tokens.shift() ?? "") : this.fail(what);
  }

  private accept(...words: string[]): boolean {
    return words.includes(this.tokens[0]) && this.tokens.shift() !== undefined;
  }

  private fail(wanted: string): never {
    const [word] = this.tokens;
    throw controlError(
      this.statement,
      "invalid-condition",
      `IF needs ${wanted} ${word ? `at ${word}` : "before THEN"}`,
      { word },
    );
  }
}
