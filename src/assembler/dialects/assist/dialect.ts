import { ASSIST_INSTRUCTIONS, REGISTER_DUMP } from "../../../isa/instructions.js";
import type { ParmOption } from "../../../media/parm.js";
import type { Dialect, Directive, Language, Operation } from "../../full/dialect.js";
import { COMMON_DIRECTIVES, FOUR_OPERATORS, operationTable } from "../../full/operations.js";
import { Flaw } from "../../macro/faults.js";
import { readStatements } from "../../macro/read-statements.js";
import { ASSIST_MACROS } from "../../macro/standard-rules.js";
import type { StatementFault } from "../../statement.js";
import { namingLaterInstruction } from "../later-instructions.js";
import { AssistListing } from "./listing.js";
import { assistMessage } from "./messages.js";

const LANGUAGE: Language = {
  symbolLength: 8,
  isFussy: true,
  largestTerm: 2 ** 24 - 1,
  mostTerms: 16,
  mostParentheses: 5,
  operators: FOUR_OPERATORS,
  attributes: "L",
  constantTypes: "ABCDEFHPVXZ",
  mostConstants: 10,
  hasBitLengths: false,
  resumesSections: false,
  equatesForward: false,
  isSelfContained: true,
  padsWithZeros: false,
  lastPool: "here",
  listsInnerCalls: true,
};

const USUAL_COUNTS: Readonly<Record<string, number>> = {
  XREAD: 80,
  XPRNT: 133,
  XPNCH: 80,
  XDUMP: 4,
  XLIMD: 1,
  XGET: 80,
  XPUT: 80,
};

const notImplemented: Directive = ({ statement }) => {
  throw new Flaw("not-implemented", `ASSIST has no ${statement.operation}`, {
    at: statement.operationAt,
    hint: "use --dialect os",
  });
};

function operations(): Map<string, Operation> {
  const table = operationTable(ASSIST_INSTRUCTIONS, { ...COMMON_DIRECTIVES, CCW: notImplemented });
  for (const instruction of ASSIST_INSTRUCTIONS.filter(({ mnemonic }) => mnemonic in USUAL_COUNTS)) {
    const { mnemonic } = instruction;
    table.set(mnemonic, {
      instruction,
      usualCount: USUAL_COUNTS[mnemonic],
      alone: mnemonic === "XDUMP" ? REGISTER_DUMP : undefined,
    });
  }
  return table;
}

function refine(fault: StatementFault): StatementFault {
  if (fault.name !== "unknown-operation" || fault.subject !== "MACRO") return namingLaterInstruction(fault);
  return {
    ...fault,
    diagnostic: { ...fault.diagnostic, hint: "ASSIST has macros only with PARM='MACRO=F' on the EXEC statement" },
  };
}

/** The options that concern execution are the supervisor's, and it warns of those that nobody knows. */
export function assistDialect(options: readonly ParmOption[], parm: string): Dialect {
  const value = (name: string): string | undefined =>
    options.findLast((option) => option.name === name)?.value?.toUpperCase();
  const number = (name: string): number | undefined =>
    /^\d+$/.test(value(name) ?? "") ? Number(value(name)) : undefined;
  const tolerated = number("NERR") ?? 0;
  const { branches, nesting, statements } = ASSIST_MACROS;
  const limits = {
    branches: number("MACTR") ?? branches,
    nesting: number("MNEST") ?? nesting,
    statements: number("MSTMG") ?? statements,
  };
  const macros = /^[FGH]$/.test(value("MACRO") ?? "") ? { ...ASSIST_MACROS, ...limits } : undefined;
  const lists = options.findLast(({ name }) => name === "LIST" || name === "NOLIST")?.name !== "NOLIST";
  return {
    name: "assist",
    // LINKED is Deckflow's own: it leaves external names to the loader, so that decks can be assembled apart.
    language: options.some(({ name }) => name === "LINKED") ? { ...LANGUAGE, isSelfContained: false } : LANGUAGE,
    instructions: [...ASSIST_INSTRUCTIONS, REGISTER_DUMP],
    operations: operations(),
    libraries: ["SYS1.MACLIB"],
    optionRemarks: [],
    objectDds: ["SYSLIN"],
    read: (decks, host, emit) =>
      readStatements(decks, { continuationCards: 2, cardDirectives: false, macros }, host, emit),
    refine,
    message: assistMessage,
    verdict: (highest, errors) => ({
      returnCode: errors > tolerated ? 8 : Math.min(highest, 4),
      punches: errors <= tolerated,
    }),
    listing: (context) => new AssistListing(context, { parm, lists, tolerated }),
  };
}
