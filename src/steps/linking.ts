import type { Reporter } from "../diagnostics/diagnostic.js";
import { Refusal } from "../diagnostics/diagnostic.js";
import type { LinkedProgram } from "../loader/linked-program.js";
import type { LinkOptions } from "../loader/linker.js";
import { link } from "../loader/linker.js";
import { isExecutable } from "../loader/load-module.js";
import { readObjectDecks } from "../loader/object-deck.js";
import type { DeckItem, OtherCard } from "../loader/object-module.js";
import { DIALECT_NAMES, type DialectName, TRANSLATOR_NAMES } from "../media/dialect-names.js";
import { decode } from "../media/ebcdic.js";
import type { InputFile, Step } from "./step.js";
import { allocation, requiredInput } from "./step-files.js";

/** Where each supervisor wants a program, and what it leaves in the gaps. The rest load at the assembled address. */
export const PLACEMENTS: Readonly<Partial<Record<DialectName, Pick<LinkOptions, "origin" | "fill">>>> = {
  assist: { fill: 0xf5 },
  os: { origin: 0x10000 },
};

/** The program numbers of IBM's assemblers for OS: F, XF, H and High Level. */
const OS_TRANSLATORS = /^(360SAS|57\d\dSC1|5734AS1|566896201|569623400)/;
/** SYSLIN, as far as an LDT card. */
export function primaryInput(step: Step, report: Reporter): DeckItem[] {
  const files = requiredInput(step, "SYSLIN", "object", "an object deck");
  const items = readObjectDecks(files, allocation(step, "SYSLIN")?.fileNumber);
  const count = items.findIndex(({ type }) => type === "LDT") + 1;
  if (count === 0 || count === items.length) return items;
  report({
    ...items[count].at,
    severity: "warning",
    code: "after-ldt",
    message: "the cards from here on were not loaded, because an LDT card ended the loading",
    hint: "put the LDT card last",
  });
  return items.slice(0, count);
}

/** `supplied` is a library of Deckflow's own that is searched after SYSLIB. */
export function automaticCall(step: Step, supplied?: string): LinkOptions["call"] {
  return (name) => {
    const member =
      step.files.library("SYSLIB").member(name) ??
      (supplied ? step.files.suppliedLibrary(supplied).member(name) : undefined);
    return member && readObjectDecks([member]);
  };
}

export function unresolvedHint(step: Step): string {
  const { folders } = step.files.library("SYSLIB");
  const library = folders.length > 0 ? `a member of that name to ${folders.join(" or ")}` : "a SYSLIB library";
  return `add the deck that has it as a CSECT or an ENTRY to SYSLIN, or add ${library}`;
}

/** The first name of a translator on an END card. */
export function translatorOf(items: readonly DeckItem[]): string | undefined {
  return items.flatMap((item) => (item.type === "module" && item.end?.translator) || [])[0];
}

export function expectedSystem(step: Step, items: readonly DeckItem[]): DialectName {
  const translator = translatorOf(items) ?? "";
  const names: Partial<Record<DialectName, string>> = TRANSLATOR_NAMES;
  const own = DIALECT_NAMES.find((name) => names[name] === translator);
  return own ?? step.options.dialect ?? (OS_TRANSLATORS.test(translator) ? "os" : "bps");
}

/** One message serves for all, since a source deck given by mistake would otherwise make one for each card. */
export function reportStrayCards(items: readonly DeckItem[], report: Reporter): void {
  const strays = items.filter((item): item is OtherCard => item.type === "other" && !/^(\*|\/\*)/.test(item.text));
  if (strays.length === 0) return;
  const others = strays.length > 1 ? `, as were ${strays.length - 1} more` : "";
  report({
    ...strays[0].at,
    card: strays[0].text,
    severity: "warning",
    code: "not-a-loader-card",
    message: `this is not a loader's card and was skipped${others}`,
    hint: "a typed SLC, ICS, REP or LDT card has its type in columns 2 to 4; INCLUDE, ENTRY and NAME need PGM=IEWL",
  });
}

export const NOT_EXECUTABLE = "the linkage editor marked this module as not executable, because of its errors";

/** What relocates a library's module to an address. There is none for a module marked as not executable. */
export function modulePlacer(step: Step, file: InputFile): ((origin: number) => LinkedProgram) | undefined {
  const items = readObjectDecks([file]);
  if (!items.some(({ type }) => type === "module"))
    throw new Refusal("not-a-module", `${file.name} is not a load module or an object deck`);
  if (decode(file.bytes, 1, 4) === "MOD" && !isExecutable(file.bytes)) return undefined;
  // The linkage editor has told of any name that it left unresolved.
  const report: Reporter = (diagnostic) => void (diagnostic.severity === "error" && step.report(diagnostic));
  return (origin) => link(items, { origin, unresolved: { severity: "warning", hint: "" }, report });
}
