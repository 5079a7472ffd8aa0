import { Refusal } from "../diagnostics/diagnostic.js";
import { writeCoreImage } from "../loader/core-image.js";
import { link } from "../loader/linker.js";
import { crossReference, loadMap } from "../loader/load-map.js";
import { DEBUG_DD, placedRequests, withoutMonitorCards } from "../loader/monitor-decks.js";
import { DIALECT_NAMES, type DialectName } from "../media/dialect-names.js";
import { parmOptions } from "../media/parm.js";
import {
  automaticCall,
  expectedSystem,
  PLACEMENTS,
  primaryInput,
  reportStrayCards,
  unresolvedHint,
} from "./linking.js";
import { Messages, reportUnknownOption } from "./messages.js";
import type { Outcome, Step } from "./step.js";
import { allocation } from "./step-files.js";

interface LoadOptions {
  system?: DialectName;
  origin?: number;
  entry?: string;
  calls: boolean;
  /** LET: an unresolved name is only a warning. */
  lets: boolean;
  xref: boolean;
  /** IPL: punch a self-loading deck. */
  punches: boolean;
}

const IO_PACKAGE = "SYS1.BPSLIB";
const OPTION_NAMES = [
  "ORIGIN=hex",
  "EP=name",
  "NOCALL",
  "LET",
  "XREF",
  "IPL",
  ...DIALECT_NAMES.map((n) => n.toUpperCase()),
];

/** They size the real loader's tables, or ask for what is always done. */
const IDLE_OPTIONS = ["MAP", "NOMAP", "PRINT", "NOPRINT", "CALL", "NOLET", "RES", "NORES", "SIZE", "NAME", "TERM"];

/** PGM=LOAD: SYSLIN and SYSLIB in, SYSCORE and SYSMAP out, and on request a self-loading deck on SYSPUNCH. */
export async function load(step: Step): Promise<Outcome> {
  const options = loadOptions(step);
  const messages = new Messages(step);
  const { report } = messages;
  const cards = primaryInput(step, report);
  const system = options.system ?? expectedSystem(step, cards);
  const { items, requests } = system === "9020" ? withoutMonitorCards(cards) : { items: cards, requests: [] };
  reportStrayCards(items, report);
  const program = link(items, {
    fill: PLACEMENTS[system]?.fill,
    origin: options.origin ?? PLACEMENTS[system]?.origin,
    entry: options.entry === undefined ? undefined : { name: options.entry },
    call: options.calls ? automaticCall(step, system === "bps" ? IO_PACKAGE : undefined) : undefined,
    unresolved: { severity: options.lets ? "warning" : "error", hint: unresolvedHint(step) },
    report,
  });
  step.files.write("SYSCORE", { kind: "core", format: "core", bytes: writeCoreImage({ ...program, system }) });
  if (requests.length > 0)
    step.files.write(DEBUG_DD, { kind: "punch", format: "ebc", bytes: placedRequests(requests, program) });
  if (options.punches) {
    const { selfLoadingDeck } = await import("../loader/self-loading.js");
    step.files.write("SYSPUNCH", { kind: "punch", format: "ebc", bytes: selfLoadingDeck({ ...program, system }) });
  }
  messages.print("SYSMAP", "map", ["1LOAD MAP", ...loadMap(program), ...(options.xref ? crossReference(program) : [])]);
  return { returnCode: messages.returnCode };
}

function loadOptions(step: Step): LoadOptions {
  const options: LoadOptions = {
    calls: true,
    lets: false,
    xref: false,
    punches: allocation(step, "SYSPUNCH") !== undefined,
  };
  for (const { name, value = "" } of parmOptions(step.parm)) {
    const system = DIALECT_NAMES.find((each) => each.toUpperCase() === name);
    if (system) options.system = system;
    else if (name === "ORIGIN") options.origin = parseOrigin(value);
    else if (name === "EP" || name === "ENTRY") options.entry = value.toUpperCase();
    else if (name === "NOCALL" || name === "NCAL") options.calls = false;
    else if (name === "LET") options.lets = true;
    else if (name === "IPL") options.punches = true;
    else if (name === "XREF") options.xref = true;
    else if (!IDLE_OPTIONS.includes(name)) reportUnknownOption(step, name, OPTION_NAMES);
  }
  return options;
}

function parseOrigin(value: string): number {
  const digits = /^(?:X')?([0-9A-F]{1,6})'?$/i.exec(value)?.[1];
  if (digits) return Number.parseInt(digits, 16);
  throw new Refusal("bad-option", `ORIGIN=${value} is not an address`, {
    hint: "give up to six hexadecimal digits, as in PARM='ORIGIN=2000'",
  });
}
