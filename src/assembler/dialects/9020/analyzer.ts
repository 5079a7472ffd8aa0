import { latin1 } from "../../../media/bytes.js";
import { encode } from "../../../media/ebcdic.js";
import { DEBUG_FIELDS } from "../../../media/monitor-cards.js";
import { SYSTEM_SYMBOLS } from "../../../media/monitor-services.js";
import { splitOperands } from "../../../media/parm.js";
import type { SymbolTable } from "../../full/symbol-table.js";
import type { Statement } from "../../statement.js";
import { fiveDigits } from "../dictionaries.js";
import { Qualifier, unqualified } from "./names.js";

const REFERENCES_ON_A_LINE = 14;
const MOST_UNDEFINED = 255;
/** Their operands are not expressions. */
const WITHOUT_SYMBOLS = [
  "TITLE",
  "PRINT",
  "QUAL",
  "PSEG",
  "LIB",
  "START",
  "SPEM",
  "ICTL",
  "CSECT",
  "DSECT",
  "COM",
  "LTORG",
];

interface Entry {
  readonly definitions: number[];
  readonly references: number[];
}

/** The symbolic analyzer. Like the real one it reads the listed cards, and not the symbol table. */
export class Analyzer {
  private readonly entries = new Map<string, Entry>();
  private readonly sections = new Set<string>();
  readonly qualifier = new Qualifier();
  readonly flags = new Set<string>();

  add(number: number, statement: Statement): void {
    const { label, operation, text, operandAt } = statement;
    const fields = DEBUG_FIELDS[operation];
    let operand = /^(?:[LST]'(?=[A-Z])|[^ ']|'[^']*')*/.exec(text.slice(operandAt).toUpperCase())?.[0] ?? "";
    if (fields)
      operand = [...(fields[0] === "A" ? [label] : []), ...splitOperands(operand)]
        .filter((_, at) => /a/i.test(fields[at] ?? ""))
        .join();
    else if (/^[A-Z]/i.test(label) && operation !== "TITLE") {
      const { definitions } = this.entry(this.qualifier.qualified(label.toUpperCase()));
      const isAgain = operation === "TEQU" || (/^[CD]SECT$/.test(operation) && this.sections.has(label));
      if (!isAgain || definitions.length === 0) definitions.push(number);
      if (/^(START|[CD]SECT)$/.test(operation) && definitions.length === 1) this.sections.add(label);
    }
    if (WITHOUT_SYMBOLS.includes(operation)) return;
    const expressions = `${/^D[CS]$/.test(operation) ? "=" : ""}${operand}`
      .replace(/\b[LST]'(?=[A-Z])/g, "")
      .replace(/[A-Z]?'[^']*'?/g, "")
      .replace(/=[^(,]*|\)[A-Z][^(,]*|\.ALL/g, ",");
    for (const [, name, qualifier] of expressions.matchAll(/(?<![\w$])([A-Z][A-Z0-9$]*)(?:\.(\w?))?/g)) {
      const entry = this.entry(this.qualifier.qualified(name, qualifier));
      (operation === "EXTRN" ? entry.definitions : entry.references).push(number);
    }
  }

  /** The names that the program uses and that begin as a compool's or a library's do. */
  compoolNames(): string[] {
    return [...this.entries].flatMap(([name, { references }]) =>
      /^Z[XU]/.test(name) && references.length > 0 ? [unqualified(name)] : [],
    );
  }

  definedLines(): string[] {
    return this.sorted(true).flatMap(([name, { definitions, references }]) => {
      const isSystem = SYSTEM_SYMBOLS.has(unqualified(name));
      const flag = definitions.length > 1 ? (isSystem ? "R" : "M") : isSystem && definitions.length > 0 ? "S" : " ";
      this.flags.add(flag);
      const numbers = [...references, ...definitions.slice(1)].sort((a, b) => a - b);
      return lines(` ${flag}     ${definitions.length > 0 ? fiveDigits(definitions[0]) : "     "}    `, name, numbers);
    });
  }

  undefinedLines(table: SymbolTable): string[] {
    for (const { name, statement, isLiteral } of table.allSymbols())
      if (statement === 0 && !isLiteral) this.entry(name);
    const all = this.sorted(false).filter(([name]) => !table.find(name)?.statement);
    const listed = all
      .slice(0, MOST_UNDEFINED)
      .flatMap(([name, { references }]) => lines(" ".repeat(16), name, references));
    return all.length > MOST_UNDEFINED ? [...listed, "THERE ARE UNLISTED UNDEFINED SYMBOLS"] : listed;
  }

  private sorted(areDefined: boolean): [string, Entry][] {
    const key = (name: string): string => latin1(encode(name));
    return [...this.entries]
      .filter(
        ([name, { definitions }]) => (definitions.length > 0 || SYSTEM_SYMBOLS.has(unqualified(name))) === areDefined,
      )
      .sort(([a], [b]) => (key(a) < key(b) ? -1 : 1));
  }

  private entry(name: string): Entry {
    const entry = this.entries.get(name) ?? { definitions: [], references: [] };
    this.entries.set(name, entry);
    return entry;
  }
}

function lines(start: string, name: string, numbers: readonly number[]): string[] {
  const [symbol, qualifier = ""] = name.split(".");
  const head = `${start}${symbol.padEnd(10)}${qualifier.padEnd(5)}`;
  return Array.from({ length: Math.ceil(numbers.length / REFERENCES_ON_A_LINE) || 1 }, (_, line) => {
    const some = numbers.slice(line * REFERENCES_ON_A_LINE, (line + 1) * REFERENCES_ON_A_LINE);
    return (line === 0 ? head : " ".repeat(head.length)) + some.map(fiveDigits).join("  ");
  });
}
