import { type Position, Refusal, type Reporter } from "../diagnostics/diagnostic.js";
import type { EntryRequest } from "../loader/linked-program.js";
import { link } from "../loader/linker.js";
import { crossReference, loadMap } from "../loader/load-map.js";
import { writeLoadModule } from "../loader/load-module.js";
import { readObjectDecks } from "../loader/object-deck.js";
import type { DeckItem, OtherCard } from "../loader/object-module.js";
import { parmOptions, splitOperands } from "../media/parm.js";
import { automaticCall, primaryInput, translatorOf, unresolvedHint } from "./linking.js";
import { ERROR_RETURN_CODE, Messages, reportUnknownOption } from "./messages.js";
import type { InputFile, Outcome, Step } from "./step.js";
import { allocation } from "./step-files.js";

/** They set attributes or sizes that mean nothing here. */
const IDLE_OPTIONS = "LIST RENT REUS REFR SIZE DCBS TERM AC AMODE RMODE CALL PRINT TEST OL DC XCAL COMPAT".split(" ");
const IDLE_STATEMENTS = "ALIAS CHANGE IDENTIFY INSERT LIBRARY MODE ORDER OVERLAY PAGE REPLACE SETCODE SETSSI".split(
  " ",
);
const OPTIONS = ["MAP", "XREF", "LET", "NCAL", ...IDLE_OPTIONS];

interface Request {
  readonly items: DeckItem[];
  readonly statements: string[];
  entry?: EntryRequest;
  name?: string;
}

/** PGM=IEWL: SYSLIN, SYSLIB and what INCLUDE names in; a load module for each NAME on SYSLMOD, and SYSPRINT, out. */
export async function linkageEditor(step: Step): Promise<Outcome> {
  const options = parmOptions(step.parm).map(({ name }) => (name === "NOCALL" ? "NCAL" : name));
  for (const name of options) if (!OPTIONS.includes(name.replace(/^NO/, ""))) reportUnknownOption(step, name, OPTIONS);
  const messages = new Messages(step);
  const lines = [`1LINKAGE EDITOR OPTIONS SPECIFIED ${options.join(",") || "NONE"}`];
  for (const request of requestsIn(step, messages.report)) {
    lines.push(...request.statements.map((text) => ` IEW0000    ${text.trim()}`));
    lines.push(...linkEdit(step, request, options, messages));
  }
  messages.print("SYSPRINT", "map", lines);
  return { returnCode: messages.returnCode };
}

function linkEdit(step: Step, { items, entry, name }: Request, options: string[], messages: Messages): string[] {
  const calls = !options.includes("NCAL");
  const program = link(items, {
    origin: 0,
    entry,
    call: calls ? automaticCall(step) : undefined,
    unresolved: { severity: calls ? "error" : "warning", hint: unresolvedHint(step) },
    report: messages.report,
  });
  const executable = messages.returnCode < ERROR_RETURN_CODE || options.includes("LET");
  const bytes = writeLoadModule(program, { name: name ?? "", executable, translator: translatorOf(items) });
  step.files.write("SYSLMOD", { kind: "module", format: "mod", bytes, member: name });
  return [
    ...loadMap(program),
    ...(options.includes("XREF") ? crossReference(program) : []),
    `0****${name ?? "THE MODULE"} HAS BEEN ADDED TO THE DATA SET${executable ? "" : ", MARKED NOT EXECUTABLE"}`,
  ];
}

/** Obeys the control statements. Each NAME ends a module. */
function requestsIn(step: Step, report: Reporter): Request[] {
  const requests: Request[] = [];
  let current: Request = { items: [], statements: [] };
  const included = new Set<string>();
  const take = (items: readonly DeckItem[]): void => {
    for (const item of items) {
      if (item.type === "other") obey(item);
      else current.items.push(item);
    }
  };
  const obey = (card: OtherCard): void => {
    const [, verb = "", operand = ""] = /^ *(\S+) *(\S*)/.exec(card.text.slice(0, 71).toUpperCase()) ?? [];
    const at = { ...card.at, card: card.text };
    if (verb === "" || /^\/?\*/.test(verb)) return;
    current.statements.push(card.text);
    if (verb === "ENTRY" && operand) current.entry ??= { name: operand, at: card.at };
    else if (verb === "NAME" && operand) {
      requests.push({ ...current, name: operand.replace(/\(R\)$/, "") });
      current = { items: [], statements: [] };
      included.clear();
    } else if (verb === "INCLUDE" && operand) {
      for (const file of splitOperands(operand).flatMap((source) => includedFiles(step, source, at, report))) {
        if (included.has(file.name)) continue;
        included.add(file.name);
        take(readObjectDecks([file]));
      }
    } else if (IDLE_STATEMENTS.includes(verb)) {
      report({ ...at, severity: "note", code: "no-effect", message: `the ${verb} statement has no effect here` });
    } else {
      const hint = "SYSLIN holds object decks and INCLUDE, ENTRY and NAME statements, each with an operand";
      throw new Refusal("IEW0302", "this is not a statement for the linkage editor", { ...at, hint });
    }
  };
  take(primaryInput(step, report));
  return current.items.length > 0 || requests.length === 0 ? [...requests, current] : requests;
}

/** `source` is DD or DD(MEMBER,...). */
function includedFiles(step: Step, source: string, at: Position, report: Reporter): InputFile[] {
  const [dd, ...members] = source.split(/[(),]/).filter(Boolean);
  const fail = (code: string, message: string): [] => {
    report({ ...at, severity: "error", code, message });
    return [];
  };
  if (!allocation(step, dd)) return fail("IEW0432", `INCLUDE names the DD ${dd}, which the step does not have`);
  if (members.length === 0) return step.files.read(dd) ?? [];
  const library = step.files.library(dd);
  return members.flatMap(
    (member) =>
      library.member(member) ?? fail("IEW0342", `the member ${member} is not in ${library.folders.join(" or ") || dd}`),
  );
}
