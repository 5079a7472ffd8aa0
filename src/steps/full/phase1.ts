import { chooseDialect } from "../../assembler/dialects/dialects.js";
import type { Dialect } from "../../assembler/full/dialect.js";
import { phaseOne } from "../../assembler/full/first/phase-one.js";
import { writeSymbolDeck } from "../../assembler/full/symbol-deck.js";
import type { SourceLibrary } from "../../assembler/macro/rules.js";
import { Refusal } from "../../diagnostics/diagnostic.js";
import { utf8 } from "../../media/bytes.js";
import type { Deck } from "../../media/deck.js";
import { findCard } from "../../media/deck.js";
import type { DialectName } from "../../media/dialect-names.js";
import { AFTER_END } from "../messages.js";
import type { Outcome, Step } from "../step.js";
import { allocation, readCards, requiredInput } from "../step-files.js";

const CARD_UNITS = ["2540", "1442"];

/** Phase I of the full assembler: SYSIN and SYSLIB in; SYSUT1, SYSSYM and, after macros, SYSEXP out. */
export async function fullPhase1(step: Step, name: DialectName): Promise<Outcome> {
  const { files, options, parm, report } = step;
  const dialect = chooseDialect(name, parm);
  for (const remark of dialect.optionRemarks)
    report({ file: "", line: 0, column: 0, code: "assembler-option", ...remark });
  const decks = requiredInput(step, "SYSIN", "source", "a source deck").map((file) => readCards(step, file));
  if (decks.every(({ cards }) => cards.length === 0)) throw new Refusal("empty-deck", "SYSIN has no cards to assemble");
  const { translation, expanded, rest } = phaseOne(decks, dialect, parm, {
    ...options,
    report,
    library: sourceLibrary(step, dialect),
  });
  if (step.program !== "ASSIST") reportUnread(step, rest);

  const { text, table, tally } = translation;
  const assembly = text.identifier();
  const origin = text.files.map((file) => ({ file, firstLine: 1, cards: 0 }));
  const onCards = CARD_UNITS.includes(allocation(step, "SYSUT1")?.unit ?? "");
  if (expanded) files.write("SYSEXP", { kind: "expanded", format: "txt", bytes: utf8(`${expanded.join("\n")}\n`) });
  files.write("SYSUT1", {
    kind: "intermediate",
    origin,
    format: onCards ? "ebc" : "aws",
    bytes: onCards ? text.onCards(assembly) : text.onTape(assembly),
  });
  files.write("SYSSYM", { kind: "symbols", format: "ebc", bytes: writeSymbolDeck(table, name, assembly) });
  return { returnCode: dialect.verdict(tally.highest, tally.errors).returnCode };
}

function sourceLibrary(step: Step, dialect: Dialect): SourceLibrary {
  const libraries = [step.files.library("SYSLIB"), ...dialect.libraries.map(step.files.suppliedLibrary)];
  const read = new Map<string, Deck | undefined>();
  const find = (name: string): Deck | undefined => {
    for (const library of libraries) {
      const file = library.member(name);
      if (file) return readCards(step, file);
    }
    return undefined;
  };
  return {
    folders: [...new Set(libraries.flatMap(({ folders }) => folders))],
    member: (name) => {
      if (!read.has(name)) read.set(name, find(name));
      return read.get(name);
    },
    memberNames: () => libraries.flatMap((library) => library.memberNames()),
  };
}

function reportUnread({ report }: Step, rest: readonly Deck[]): void {
  const [found] = rest.flatMap((deck) => findCard(deck, /^(\*|\/\*|\s{72}|\s*$)/) ?? []);
  if (found) report({ ...found, ...AFTER_END });
}
