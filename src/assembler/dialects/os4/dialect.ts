import { Refusal } from "../../../diagnostics/diagnostic.js";
import { MODELS } from "../../../isa/models.js";
import { split } from "../../../media/bytes.js";
import { CARD_WIDTH } from "../../../media/deck.js";
import { encodeInto } from "../../../media/ebcdic.js";
import type { ParmOption } from "../../../media/parm.js";
import type { Dialect, Language } from "../../full/dialect.js";
import type { Translation } from "../../full/first/translation.js";
import { operationTable } from "../../full/operations.js";
import { Flaw } from "../../macro/faults.js";
import type { FaultName } from "../../statement.js";
import { OS_LANGUAGE } from "../os/dialect.js";
import { os4Directives, os4Using, os4Value, refuseRegister0 } from "./directives.js";
import { FATAL, os4Flag } from "./flags.js";
import { Os4Listing } from "./listing.js";
import { type Os4Options, os4Options } from "./options.js";
import { readOs4 } from "./read.js";
import { OS4_OPERATORS, os4Term } from "./terms.js";

const LANGUAGE: Language = {
  ...OS_LANGUAGE,
  ...{ symbolLength: 8, operators: OS4_OPERATORS, attributes: "L", constantTypes: "ABCFHPSVXYZ", mostConstants: 1 },
  ...{ hasBitLengths: false, equatesForward: false, listsInnerCalls: true, arithmetic: { "*": Math.imul } },
  ...{ keepsFaultyCode: true, cutsSymbols: true, cutsFields: true, dropsRelocation: true },
};

const SUPPLIED_PROCS = "SYS1.PROCS";
const MOST_ESIDS = 254;
/** The manual leaves the size of SYSPOOL to the site. */
const MOST_LINKAGE_STATEMENTS = 1024;

/** Group n of a proc library is the data set FILE.GROUPn, and group 1 is also the library itself. */
function libraries({ procs }: Os4Options): string[] {
  if (!procs) return [];
  return [
    ...procs.groups.flatMap((group) => [...(group === 1 ? [procs.file] : []), `${procs.file}.GROUP${group}`]),
    SUPPLIED_PROCS,
  ];
}

/** Flags too many external names, and any at all in a module that will not be linked. */
function linkageCheck(isLoadModule: boolean): (translation: Translation) => void {
  let [known, esids, statements] = [1, 0, 0];
  return (translation) => {
    const { record, table, statement } = translation;
    const flag = (name: FaultName, message: string): void =>
      translation.flag(new Flaw(name, message, { at: statement.operationAt }));
    if ((record.type === "entry" || record.type === "external") && ++statements === MOST_LINKAGE_STATEMENTS + 1)
      flag("own-syspool-overflow", `there is room for ${MOST_LINKAGE_STATEMENTS} ENTRY and EXTRN statements`);
    for (; known < table.sections.length; known++) {
      const { kind } = table.sections[known];
      if (isLoadModule && (kind === "external" || kind === "common"))
        flag("unresolved-external", "with OUT=L there is no linking, so EXTRN, COM and V constants cannot be used");
      if ((kind === "control" || kind === "external") && ++esids === MOST_ESIDS + 1)
        flag("own-esid-overflow", `a module may have ${MOST_ESIDS} sections and external names at most`);
    }
  };
}

export function os4Dialect(_: readonly ParmOption[], parm: string): Dialect {
  const options = os4Options(parm);
  const { lists, outputs, errors } = options;
  if (errors.length > 0) throw new Refusal("bad-option", errors.join("; "));
  const { instructions } = MODELS[options.isFor9400 ? "9400" : "9060"];
  const mode = { isAscii: false };
  let isStopped = false;
  const message: Dialect["message"] = (fault) => {
    const flag = os4Flag(fault, lists.includes("H"));
    isStopped ||= flag?.severity === FATAL;
    return flag;
  };
  return {
    name: "os4",
    language: LANGUAGE,
    instructions,
    operations: operationTable(instructions, os4Directives(mode)),
    libraries: libraries(options),
    optionRemarks: [],
    objectDds: outputs.includes("N") ? [] : ["SYSLIN"],
    read: (decks, host, emit) =>
      readOs4(decks, host, emit, { isDebugging: lists.includes("B"), isStopped: () => isStopped }),
    term: (translation, scanner, out) => os4Term(translation, scanner, out, mode.isAscii),
    convert: (value, usual) => os4Value(value, usual, mode),
    translated: linkageCheck(/[LP]/.test(outputs)),
    covered: options.allowsRegister0 ? undefined : refuseRegister0,
    records: { using: os4Using },
    message,
    verdict: (highest) => ({ returnCode: highest, punches: highest < FATAL }),
    listing: (context) => new Os4Listing(context, options, message),
    extraOutputs(deck) {
      for (const card of split(deck, CARD_WIDTH).filter(([first]) => first === 0x02))
        encodeInto(card, 72, options.version, 4);
      return outputs.includes("T") ? [{ dd: "OBJFIL", medium: "tape", cards: deck }] : [];
    },
  };
}
