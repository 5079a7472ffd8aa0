import type { Instruction } from "../../../isa/instructions.js";
import { BRANCH_MASKS } from "../../../isa/instructions.js";
import { MODELS } from "../../../isa/models.js";
import { concatenate, split } from "../../../media/bytes.js";
import { CARD_WIDTH } from "../../../media/deck.js";
import { encode, encodeInto } from "../../../media/ebcdic.js";
import { monitorCard } from "../../../media/monitor-cards.js";
import type { ParmOption } from "../../../media/parm.js";
import type { Dialect, ExtraOutput, Fault, Language } from "../../full/dialect.js";
import { operationTable } from "../../full/operations.js";
import { OS_LANGUAGE } from "../os/dialect.js";
import { COMPOOLS } from "./compool.js";
import { balDirectives } from "./directives.js";
import { BalListing } from "./listing.js";
import { balMessage } from "./messages.js";
import { MULTIPLE_TYPE, Qualifier } from "./names.js";
import { readBal } from "./read.js";
import { BAL_RECORDS, balEsdCards, balReviewer, joinSections, programName } from "./second-pass.js";
import { BAL_ARITHMETIC, balTerm, balValue } from "./terms.js";

const LANGUAGE: Language = {
  ...OS_LANGUAGE,
  ...{ symbolLength: 8, mostTerms: 5, attributes: "LST", constantTypes: "ACDEFHPSXZ", equatesForward: false },
  ...{ arithmetic: BAL_ARITHMETIC, typeCodes: "XCPZHFEDIAS", defaultType: "C", hasMixedLengths: true },
  ...{ hasLateLiterals: true, joinsSections: true, keepsFaultyCode: true },
};

const MASKS = { ...BRANCH_MASKS, BHE: 10, BLE: 12, BV: 1, BALL: 1, BSOM: 4, BNON: 8 };

/** Those of the $BAL card. NOLIST and AUXIL are Deckflow's own: a bare source is listed, and has no tape for the loader. */
const BAL_OPTIONS = "LIST PUNCH ANALYZ XREF PUNCHC LISTP LISTD PUNCHS INDEX LOAD NOLIST AUXIL".split(" ");
const NAMES_ON_AN_XRF_CARD = 8;

/** The core's names for some faults are too broad for this assembler's messages. */
function sharpened(fault: Pick<Fault, "name" | "subject"> & { message?: string }): Pick<Fault, "name" | "subject"> {
  const { name, subject, message = "" } = fault;
  if (name === "odd-register" && message.includes("floating")) return { name: "own-float-register", subject };
  if (name === "length-range" && message.includes("bytes long")) return { name: "own-implied-length", subject };
  if (name === "absolute-required" && message.includes("base register")) return { name: "own-two-bases", subject };
  return name === "absolute-required" && message.startsWith("a register")
    ? { name: "invalid-register", subject }
    : fault;
}

export function balDialect(given: readonly ParmOption[]): Dialect {
  const unknown = given.filter(({ name }) => !BAL_OPTIONS.includes(name));
  const names = unknown.length > 0 ? ["LIST", "PUNCH", "ANALYZ"] : given.length === 0 ? ["ANALYZ"] : [];
  const has = (...wanted: string[]): boolean =>
    [...names, ...given.map(({ name }) => name)].some((name) => wanted.includes(name));
  const options = { lists: has("LIST", "ANALYZ", "XREF", "LISTD") || !has("NOLIST"), analyzes: has("ANALYZ", "XREF") };
  const { instructions } = MODELS["9020"];
  const qualifier = new Qualifier();
  const branch = instructions.find(({ mnemonic }) => mnemonic === "BC") as Instruction;
  const twice = new Set<string>();
  const message: Dialect["message"] = (fault) => {
    if (fault.name === "duplicate-symbol") twice.add(fault.subject);
    return balMessage(sharpened(fault));
  };
  let listing: BalListing | undefined;
  const relocated: number[] = [];
  let isOverlay = false;
  const review = balReviewer();
  return {
    name: "9020",
    language: LANGUAGE,
    instructions,
    operations: operationTable(instructions, balDirectives(qualifier, branch), MASKS),
    libraries: [COMPOOLS],
    optionRemarks: unknown.map(({ name }) => ({
      severity: "warning",
      message: `${name} is not an option of $BAL, so LIST, PUNCH and ANALYZ are assumed`,
    })),
    objectDds: ["SYSLIN"],
    read: (decks, host, emit) => readBal(decks, host, emit, has("LISTD")),
    symbolName: (translation, scanner) => qualifier.read(translation, scanner),
    labelName: (name) => qualifier.qualified(name),
    term: balTerm,
    convert: balValue,
    placed(translation) {
      joinSections(translation);
      for (const name of twice) translation.table.mention(name).type = MULTIPLE_TYPE;
    },
    esdCards: balEsdCards,
    records: BAL_RECORDS,
    review(assembly, assembled) {
      const { record } = assembled;
      review(assembly, assembled);
      for (const { address } of assembly.deck.relocations.slice(relocated.length)) relocated.push(address);
      isOverlay ||= record.type === "section" && /^\S* +START +\S*,V\b/.test(record.cards()[0].trimStart());
      if (record.type === "end" && isOverlay) assembly.deck.otherCard(monitorCard("OVL", programName(assembly.table)));
    },
    message,
    verdict: (highest) => ({ returnCode: highest, punches: true }),
    listing(context) {
      listing = new BalListing(context, options, message);
      return listing;
    },
    extraOutputs(deck, { table, tally }) {
      for (const [index, card] of split(deck, CARD_WIDTH).entries())
        encodeInto(card, 72, listing?.cardIdent(index) ?? "", 8);
      listing?.noteDeck(deck, relocated);
      const name = programName(table);
      const punched = [
        ...(has("PUNCH") ? [encode(`$OBJ           ${name}`, CARD_WIDTH), deck] : []),
        ...(has("XREF") && tally.errors === 0 ? xrefDeck(name, listing?.analyzer.compoolNames() ?? []) : []),
      ];
      const outputs: ExtraOutput[] =
        punched.length > 0 ? [{ dd: "SYSPUNCH", medium: "cards", cards: concatenate(punched) }] : [];
      return has("AUXIL") && (tally.errors === 0 || has("LOAD"))
        ? [...outputs, { dd: "AUXIL", medium: "tape", cards: deck }]
        : outputs;
    },
  };
}

/** After the card's type, the program's name is in columns 7 to 14, and names of eight columns or the count follow. */
function xrefDeck(program: string, names: readonly string[]): Uint8Array[] {
  const card = (type: number, rest = ""): Uint8Array => encode(`.XRF${type} ${program.padEnd(8)}${rest}`, CARD_WIDTH);
  const cards = Array.from({ length: Math.ceil(names.length / NAMES_ON_AN_XRF_CARD) }, (_, at) =>
    card(
      4,
      names
        .slice(at * NAMES_ON_AN_XRF_CARD, (at + 1) * NAMES_ON_AN_XRF_CARD)
        .map((name) => name.padEnd(8))
        .join(""),
    ),
  );
  return [card(3), ...cards, card(7, String(names.length).padStart(5, "0"))];
}
