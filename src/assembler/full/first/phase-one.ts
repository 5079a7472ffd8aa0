import { Refusal } from "../../../diagnostics/diagnostic.js";
import { suggester } from "../../../diagnostics/suggest.js";
import type { Deck } from "../../../media/deck.js";
import { ABSOLUTE } from "../../base-registers.js";
import { addExpandedCards } from "../../macro/expanded-deck.js";
import { attempt, Flaw, withFault } from "../../macro/faults.js";
import { splitFields } from "../../macro/fields.js";
import type { SourceHost, SourceLibrary, SymbolAttributes } from "../../macro/rules.js";
import type { Statement } from "../../statement.js";
import type { Dialect } from "../dialect.js";
import { ItemWriter } from "../text/items.js";
import { readConstant } from "./constants.js";
import { Scanner } from "./scanner.js";
import { ADDRESS_LIMIT, Translation, type TranslationHost } from "./translation.js";

export interface PhaseOneHost extends TranslationHost {
  readonly library: SourceLibrary;
  readonly date: Date;
}

export interface PhaseOneResult {
  readonly translation: Translation;
  /** The deck as macros and COPY made it, if they changed it. */
  readonly expanded?: readonly string[];
  /** The cards after END. */
  readonly rest: readonly Deck[];
}

const SUPPLIED_END = "         END";
const FORESEEN_TYPES: Readonly<Record<string, string>> = {
  CSECT: "J",
  DSECT: "J",
  START: "J",
  COM: "J",
  DXD: "J",
  CCW: "W",
  CNOP: "I",
};

export function phaseOne(
  decks: readonly Deck[],
  dialect: Dialect,
  options: string,
  host: PhaseOneHost,
): PhaseOneResult {
  const translation = new Translation(dialect, options, host);
  if (host.strict) for (const deck of decks) translation.typing.noteTabs(deck);
  const expanded: string[] = [];
  const end = dialect.read(decks, sourceHost(translation, host), (statement) => {
    addExpandedCards(expanded, statement);
    translation.translate(statement);
  });
  if (!end.ended) translation.translate(missingEnd(decks));
  if (translation.sections.place() > ADDRESS_LIMIT) {
    throw new Refusal("location-overflow", "the sections together pass the highest address, X'FFFFFF'", {
      file: decks[0].file,
    });
  }
  dialect.placed?.(translation);
  return { translation, expanded: end.expanded ? expanded : undefined, rest: end.rest };
}

function missingEnd(decks: readonly Deck[]): Statement {
  const { file, firstLine, cards } = decks[decks.length - 1];
  const statement = splitFields(
    [SUPPLIED_END],
    SUPPLIED_END,
    0,
    file,
    firstLine + Math.max(cards.length - 1, 0),
    undefined,
  );
  const details = {
    at: statement.operationAt,
    column: 0,
    card: undefined,
    hint: "end the source with an END card, its operation after column 1",
  };
  return withFault(statement, "end-missing", "the source has no END statement, so one is supplied", details);
}

function sourceHost(translation: Translation, { library, limits, date }: PhaseOneHost): SourceHost {
  return {
    library,
    limits,
    date,
    sysparm: translation.dialect.sysparm ?? "",
    isOperation: (name) => translation.operations.has(name),
    suggest: suggester(limits.messages),
    operationNames: () => translation.operations.keys(),
    section: () => translation.sections.current?.name ?? "",
    symbol: (name) => {
      const symbol = translation.table.find(name);
      if (!symbol || symbol.statement === 0) return undefined;
      const { type, length, scale, section, value } = symbol;
      return { type, length, scale, value: section === ABSOLUTE ? value : undefined };
    },
    foresee: (statement) => foresee(translation, statement),
  };
}

function foresee(translation: Translation, { operation, text, operandAt }: Statement): SymbolAttributes {
  const found = translation.operations.get(operation);
  if (found && typeof found !== "function") return { type: "I", length: found.instruction.length };
  if (operation !== "DC" && operation !== "DS")
    return { type: FORESEEN_TYPES[operation] ?? "U", length: operation === "CCW" ? 8 : 1 };
  const constant = attempt(() => readConstant(translation, new Scanner(text, operandAt), new ItemWriter(), "storage"));
  return constant instanceof Flaw ? { type: "U", length: 1 } : constant;
}
