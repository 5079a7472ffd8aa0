import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import { describeFile } from "../inspect/describe-file.js";
import { listRecords } from "../inspect/listing.js";
import { typedValue } from "../inspect/values.js";
import { hex, hexBytes, parseHex, sameBytes } from "../media/bytes.js";
import { encode } from "../media/ebcdic.js";
import type { CaseRun } from "./case-run.js";
import type { Expected, ExpectedLines } from "./model.js";

const MOST_ERRORS_SHOWN = 5;
const SPACINGS: Readonly<Record<string, string>> = {
  " ": "single spacing",
  "0": "double spacing",
  "-": "triple spacing",
  "+": "no spacing",
};

type Check = (run: CaseRun, expected: Expected) => string | undefined;

/** Why a run fails its case: the first thing that is wrong, in the order in which a student should mend them. */
export function judge(run: CaseRun, expected: Expected): string | undefined {
  for (const check of [ending, source, output, finalState, keptFiles]) {
    const reason = check(run, expected);
    if (reason !== undefined) return reason;
  }
  return undefined;
}

function shown(headline: string, diagnostics: readonly Diagnostic[]): string {
  const rendered = diagnostics.slice(0, MOST_ERRORS_SHOWN).map((each) => renderDiagnostic(each).trimEnd());
  return [`${headline}: ${diagnostics[0].message}`, ...rendered].join("\n");
}

const ending: Check = (run, expected) => {
  const errors = run.errors().filter(({ code }) => code !== expected.abend);
  if (errors.length > 0) return shown(errors[0].code === run.abend ? `abend ${run.abend}` : "error", errors);
  if (run.abend !== expected.abend)
    return `the run should end ${expected.abend ? `with the abend ${expected.abend}` : "normally"}, and ${run.abend ? `ended with ${run.abend}` : "did not"}`;
  const { returnCode, maxInstructions, print, registers = {} } = expected;
  const mustRun = (returnCode ?? maxInstructions ?? print?.lines?.[0] ?? Object.keys(registers)[0]) !== undefined;
  if (mustRun && !run.running) return "no program ran";
  if (returnCode !== undefined && run.running?.returnCode !== returnCode)
    return `the return code should be ${returnCode}, and is ${run.running?.returnCode}`;
  return undefined;
};

const source: Check = (run, { clean, requires = [], forbids = [] }) => {
  const warnings = run.diagnostics.filter(({ severity }) => severity === "warning");
  if (clean && warnings.length > 0) return shown("the assembly should have no warnings", warnings);
  if (requires.length + forbids.length === 0) return undefined;
  const statements = run.assemblies().at(0)?.statements ?? [];
  const find = (name: string) => statements.find(({ operation }) => operation === name.toUpperCase());
  const absent = requires.find((name) => !find(name));
  if (absent !== undefined) return `the program must use ${absent}`;
  const [used] = forbids.flatMap((name) => find(name) ?? []);
  return used && `the program must not use ${used.operation}\n${used.file}:${used.line}: ${used.card.trimEnd()}`;
};

const output: Check = (run, { print, punch }) =>
  (print && compareLines("printed line", run.printed(), print)) ??
  (punch && compareLines("punched card", { lines: run.punched() }, punch));

function compareLines(
  what: string,
  actual: { lines: string[]; controls?: string },
  wanted: ExpectedLines,
): string | undefined {
  const tidy = (lines: readonly string[]): readonly string[] =>
    wanted.ignoreSpacing ? lines.map((line) => line.trim().replace(/ +/g, " ")).filter(Boolean) : lines;
  const [got, lines] = [tidy(actual.lines), wanted.lines && tidy(wanted.lines)];
  for (let at = 0; lines && at < Math.max(lines.length, got.length); at++) {
    const place = `${what} ${at + 1}`;
    if (at >= got.length) return `${place} is missing\nexpected: ${lines[at]}`;
    if (at >= lines.length) return `${place} is one too many\n   yours: ${got[at]}`;
    if (got[at] !== lines[at]) {
      const column = [...`${lines[at]}\n`].findIndex((character, index) => character !== got[at][index]);
      return `${place} differs at column ${column + 1}\nexpected: ${lines[at]}\n   yours: ${got[at]}\n${" ".repeat(10 + column)}^`;
    }
    // A new page is not compared: where the paper breaks depends on the length of the listing.
    const [right, own] = [wanted.controls, actual.controls].map((controls) => SPACINGS[controls?.[at] ?? ""]);
    if (!wanted.ignoreSpacing && right && own && right !== own)
      return `${place} should have ${right}, and has ${own}\n   yours: ${got[at]}`;
  }
  return unmatched(what, got, wanted.matches);
}

function unmatched(what: string, lines: readonly string[], patterns: readonly string[] = []): string | undefined {
  let from = 0;
  for (const pattern of patterns) {
    const expression = new RegExp(pattern);
    const found = lines.findIndex((line, at) => at >= from && expression.test(line));
    if (found < 0) return `no ${what}${from > 0 ? ` after number ${from}` : ""} matches /${pattern}/`;
    from = found + 1;
  }
  return undefined;
}

const finalState: Check = (run, { registers = {}, storage = {}, maxInstructions = Infinity }) => {
  const word = (value: number): string => `${hex(value, 8)} (${value | 0})`;
  for (const [number, value] of Object.entries(registers))
    if (run.registers[+number] !== value)
      return `register ${number} should end as ${word(value)}, and holds ${word(run.registers[+number])}`;
  for (const [name, value] of Object.entries(storage)) {
    const reason = compareField(run, name, value);
    if (reason) return reason;
  }
  const count = run.running?.instructions ?? 0;
  return count > maxInstructions ? `the program may run ${maxInstructions} instructions, and ran ${count}` : undefined;
};

function compareField(run: CaseRun, name: string, value: number | string): string | undefined {
  const digits = /^X'((?:[0-9A-F]{2})+)'$/i.exec(String(value))?.[1];
  const wanted = typeof value === "number" ? undefined : digits ? parseHex(digits) : encode(value);
  const field = run.field(name, wanted?.length);
  if (!field) return `the program should have a field named ${name}`;
  const meaning = typedValue(field.bytes, field.type);
  if (wanted ? sameBytes(field.bytes, wanted) : Number(meaning) === value) return undefined;
  return `${name} should end as ${value}, and holds X'${hexBytes(field.bytes)}' (${meaning})`;
}

const keptFiles: Check = (run, { files = [] }) => {
  for (const { kind, bytes, matches } of files) {
    const file = run.file(kind);
    if (!file) return `the job wrote no ${kind} file`;
    const linesOf = (contents: Uint8Array): string[] => [
      ...listRecords(kind, describeFile({ name: file.name, bytes: contents }, run.file("symbols")), {}),
    ];
    const what = `line of what inspect shows for the ${kind} file`;
    const differs = bytes && !sameBytes(bytes, file.bytes);
    const reason = differs
      ? (compareLines(
          `as inspect shows the ${kind} file, line`,
          { lines: linesOf(file.bytes) },
          { lines: linesOf(bytes) },
        ) ?? `the ${kind} file differs`)
      : matches && unmatched(what, linesOf(file.bytes), matches);
    if (reason) return reason;
  }
  return undefined;
};
