import { hexBytes } from "../media/bytes.js";
import { readDeck } from "../media/deck.js";
import type { MediaFile } from "../media/media-file.js";
import type { FileKind } from "../steps/step.js";
import type { CaseRun } from "./case-run.js";
import type { Expected, ExpectedLines } from "./model.js";
import type { Expectation } from "./schema.js";

interface Context {
  fail(message: string, hint?: string): never;
  read(name: string): MediaFile;
}

const FROM_REFERENCE = "reference";

/** What a case expects: what the lab says, and for the rest what the reference did. */
export function expectedOf(expect: Expectation, reference: CaseRun | undefined, context: Context): Expected {
  const { clean, requires, forbids, maxInstructions } = expect;
  if (!reference && Object.keys(expect).length === 0)
    context.fail("this case expects nothing", "give it expect, or give the lab a reference");
  const solution = (): CaseRun => reference ?? context.fail("this case needs the lab to have a reference");
  const fault = reference?.errors().find(({ code }) => code !== reference.abend || isLimit(code));
  if (fault) context.fail(`the reference fails this case: ${fault.file}:${fault.line}: ${fault.message}`, fault.hint);

  const registers = Object.entries(expect.registers ?? {}).map(([name, value]) => {
    const number = Number(name.replace(/^R/i, ""));
    if (value === FROM_REFERENCE) return [number, solution().registers[number]];
    return [number, (typeof value === "string" ? Number.parseInt(value.slice(2), 16) : value) >>> 0];
  });
  const storage = Object.entries(expect.storage ?? {}).map(([symbol, value]) => {
    if (value !== FROM_REFERENCE) return [symbol, value];
    const { bytes } = solution().field(symbol) ?? context.fail(`the reference has no field ${symbol}`);
    return [symbol, `X'${hexBytes(bytes)}'`];
  });
  const files = Object.entries(expect.files ?? {}).map(([name, wanted]) => {
    const kind = name as FileKind;
    if (wanted !== FROM_REFERENCE)
      return { kind, matches: wanted.matches, bytes: wanted.equals ? context.read(wanted.equals).bytes : undefined };
    return { kind, bytes: solution().file(kind)?.bytes ?? context.fail(`the reference writes no ${kind} file`) };
  });

  const lines = (wanted: Expectation["print"], own: (run: CaseRun) => ExpectedLines): ExpectedLines | undefined => {
    if (wanted === false) return undefined;
    if (wanted === undefined) return reference && own(reference);
    if (wanted === FROM_REFERENCE) return own(solution());
    const form = typeof wanted === "string" || Array.isArray(wanted) ? { lines: wanted } : wanted;
    const { matches, ignoreSpacing } = form;
    const given = form.file ? readDeck(context.read(form.file), Infinity).cards : form.lines;
    if (given === undefined) return { ...(matches ? { matches } : own(solution())), ignoreSpacing };
    const listed = typeof given === "string" ? given.split(/^/m) : given;
    return { lines: listed.map((line) => String(line).trimEnd()), matches, ignoreSpacing };
  };
  return {
    ...{ clean, requires, forbids, maxInstructions, files },
    print: lines(expect.print, (run) => run.printed()),
    punch: lines(expect.punch, (run) => ({ lines: run.punched() })),
    returnCode: expect.returnCode ?? reference?.running?.returnCode ?? undefined,
    abend: expect.abend?.toUpperCase().replace(/^(?=[0-9A-F]{3}$)/, "S") ?? reference?.abend,
    registers: Object.fromEntries(registers),
    storage: Object.fromEntries(storage),
  };
}

/** A reference may be meant to abend, but not to run away. */
function isLimit(code: string): boolean {
  return ["A221", "A222", "A223", "S322"].includes(code);
}
