import { ASSIST_ADDITIONS, SYSTEM_360, SYSTEM_370_ADDITIONS } from "../../../isa/instructions.js";
import type { ParmOption } from "../../../media/parm.js";
import type { Dialect, Language } from "../../full/dialect.js";
import { ccw, cxd } from "../../full/first/directives/data.js";
import { accepted, keywords, punch, repro } from "../../full/first/directives/printing.js";
import { com, csect, dxd } from "../../full/first/directives/sections.js";
import { opsyn, wxtrn } from "../../full/first/directives/symbols.js";
import { COMMON_DIRECTIVES, FOUR_OPERATORS, operationTable, PRINT_OPTIONS } from "../../full/operations.js";
import { readStatements } from "../../macro/read-statements.js";
import { XF_MACROS } from "../../macro/standard-rules.js";
import type { StatementFault } from "../../statement.js";
import { namingLaterInstruction } from "../later-instructions.js";
import { OsListing } from "./listing.js";
import { osMessage } from "./messages.js";
import { readOsOptions } from "./options.js";

export const OS_LANGUAGE: Language = {
  symbolLength: 63,
  isFussy: false,
  largestTerm: 2 ** 32 - 1,
  mostTerms: Infinity,
  mostParentheses: Infinity,
  operators: FOUR_OPERATORS,
  attributes: "LSIT",
  constantTypes: "ABCDEFHLPQSVXYZ",
  mostConstants: Infinity,
  hasBitLengths: true,
  resumesSections: true,
  equatesForward: true,
  isSelfContained: false,
  padsWithZeros: true,
  lastPool: "first-section",
  listsInnerCalls: false,
};

const INSTRUCTIONS = [...SYSTEM_360, ...SYSTEM_370_ADDITIONS];
const STACKED = ["PRINT", "USING", "NOPRINT"];
const DIRECTIVES = {
  ...COMMON_DIRECTIVES,
  ...{
    CCW: ccw,
    CCW0: ccw,
    COM: com,
    CXD: cxd,
    DXD: dxd,
    OPSYN: opsyn,
    PUNCH: punch,
    REPRO: repro,
    RSECT: csect,
    WXTRN: wxtrn,
  },
  ...{ AMODE: accepted, RMODE: accepted, PUSH: keywords("push", STACKED), POP: keywords("pop", STACKED) },
  PRINT: keywords("print", [
    ...PRINT_OPTIONS,
    "MCALL",
    "NOMCALL",
    "MSOURCE",
    "NOMSOURCE",
    "UHEAD",
    "NOUHEAD",
    "NOPRINT",
  ]),
};
const RETURN_CODES = [0, 4, 8, 12, 16];

function refine(fault: StatementFault): StatementFault {
  if (fault.name !== "unknown-operation" || !ASSIST_ADDITIONS.some(({ mnemonic }) => mnemonic === fault.subject))
    return namingLaterInstruction(fault);
  return {
    ...fault,
    diagnostic: { ...fault.diagnostic, hint: `${fault.subject} is ASSIST's own: use PGM=ASSIST or --dialect assist` },
  };
}

export function osDialect(given: readonly ParmOption[], parm: string): Dialect {
  const { options, remarks } = readOsOptions(given);
  const message: Dialect["message"] = (fault) => {
    const found = fault.name === "misaligned" && !options.ALIGN ? undefined : osMessage(fault);
    return found && found.severity >= options.flag ? found : undefined;
  };
  return {
    name: "os",
    language: OS_LANGUAGE,
    instructions: INSTRUCTIONS,
    operations: operationTable(INSTRUCTIONS, DIRECTIVES),
    libraries: ["SYS1.MACLIB"],
    sysparm: options.sysparm,
    optionRemarks: remarks,
    objectDds: [...(options.OBJECT ? ["SYSLIN"] : []), ...(options.DECK ? ["SYSPUNCH"] : [])],
    read: (decks, host, emit) =>
      readStatements(decks, { continuationCards: 9, cardDirectives: true, macros: XF_MACROS }, host, emit),
    refine,
    message,
    verdict: (highest) => ({ returnCode: RETURN_CODES.find((code) => code >= highest) ?? 16, punches: true }),
    listing: (context) => new OsListing(context, options, parm, message),
  };
}
