import { LAST_STATEMENT_COLUMN, PhaseOne, type Translated } from "../../assembler/bps/first/phase-one.js";
import { describeFlag } from "../../assembler/bps/flags.js";
import { BpsSymbols, TABLE_SIZES } from "../../assembler/bps/symbol-table.js";
import { TEXT_LENGTH } from "../../assembler/bps/text.js";
import { Refusal } from "../../diagnostics/diagnostic.js";
import { suggester } from "../../diagnostics/suggest.js";
import { parmOptions } from "../../media/parm.js";
import { AFTER_END, Messages, reportUnknownOption } from "../messages.js";
import type { Outcome, Step } from "../step.js";
import { allocation } from "../step-files.js";
import { readBpsSource } from "./source.js";
import { SURVIVING_COLUMNS, TextOutput } from "./text-output.js";

const CARD_BEGIN = 25;

interface Card {
  readonly file: string;
  readonly line: number;
  readonly card: string;
}

/** Phase I of the Basic Assembler. The UNIT of SYSUT1 chooses the system. */
export async function bpsPhase1(step: Step): Promise<Outcome> {
  const messages = new Messages(step);
  const storage = storageOption(step);
  const { decks, earlier, isIndented } = readBpsSource(step);
  const unit = allocation(step, "SYSUT1")?.unit;
  const output = new TextOutput(unit === "2540" || unit === "1442" ? unit : "tape");
  const symbols = earlier ?? new BpsSymbols(storage);
  earlier?.forgetValues();
  if (earlier) step.log("reassembly: the symbols keep their positions");
  const usualBegin = output.system === "tape" ? 1 : CARD_BEGIN;
  const phase = new PhaseOne(
    symbols,
    isIndented ? CARD_BEGIN : 1,
    usualBegin,
    isIndented && output.system === "1442",
    suggester(step.options.limits.messages),
  );
  const origin: { file: string; firstLine: number; cards: number }[] = [];

  const translate = (place: Card): void => {
    const { begin } = phase;
    const translated = phase.translate(place.card);
    if (!translated) return;
    const shown = {
      ...place,
      card: begin > 1 ? place.card.slice(TEXT_LENGTH).padStart(place.card.length) : place.card,
    };
    for (const flag of translated.flags)
      if (flag.letter !== "N") messages.report(describeFlag(flag, shown, translated.isUsed));
    if (output.system !== "tape" && begin === 1) reportLoss(messages, place, translated);
    if (output.add(translated.text, place.card, begin)) reportStale(messages, shown);
    const run = origin.at(-1);
    if (run?.file === place.file && run.firstLine + run.cards === place.line) run.cards++;
    else origin.push({ file: place.file, firstLine: place.line, cards: 1 });
  };

  const cards = decks.flatMap(({ file, firstLine, cards }) =>
    cards.map((card, at) => ({ file, line: firstLine + at, card })),
  );
  const last = cards.at(-1);
  if (!last) throw new Refusal("empty-deck", "SYSIN has no cards to assemble");
  const unread = cards.find((place) => (phase.hasEnded ? place.card.trim() !== "" : void translate(place)));
  if (unread) messages.report({ ...unread, column: 0, ...AFTER_END });
  if (!phase.hasEnded) {
    messages.report({
      file: last.file,
      line: last.line,
      column: 0,
      severity: "warning",
      code: "end-missing",
      message: "the source has no END statement, so one is supplied",
    });
    translate({ ...last, card: `${" ".repeat(phase.begin + 8)}END` });
  }

  step.files.write("SYSUT1", { kind: "intermediate", ...output.file(), origin });
  step.files.write("SYSSYM", { kind: "symbols", format: "ebc", bytes: symbols.cards() });
  const { punched, unchanged, stale } = output.counts;
  if (output.system === "1442") step.log(`1442: ${punched} cards punched, ${unchanged} unchanged, ${stale} stale`);
  step.log("1EA: end of Phase I");
  return { returnCode: messages.returnCode };
}

/** In K. It is written `16K` or `STORAGE=16K`. */
function storageOption(step: Step): number {
  let storage = 64;
  const sizes = Object.keys(TABLE_SIZES).map((size) => `${size}K`);
  for (const { name, value } of parmOptions(step.parm)) {
    const size = ["STORAGE", "CORE", "SIZE"].includes(name) ? `${value?.toUpperCase().replace(/K$/, "")}K` : name;
    if (sizes.includes(size)) storage = Number.parseInt(size, 10);
    else if (value !== undefined && size !== name)
      throw new Refusal("bad-option", `the storage may be ${sizes.join(", ")}, not ${value}`);
    else reportUnknownOption(step, name, sizes);
  }
  return storage;
}

function reportLoss({ report }: Messages, place: Card, { end }: Translated): void {
  const width = place.card.slice(SURVIVING_COLUMNS, LAST_STATEMENT_COLUMN).trimEnd().length;
  if (width === 0) return;
  const isStatement = end > SURVIVING_COLUMNS;
  report({
    ...{
      ...place,
      column: SURVIVING_COLUMNS + 1,
      width,
      severity: isStatement ? "warning" : "note",
      code: "too-long-for-card",
    },
    message: `this ${isStatement ? "statement" : "remark"} is too long to survive on a card: only ${SURVIVING_COLUMNS} columns fit beside the text`,
    hint: isStatement
      ? "it is translated whole, but is listed cut and cannot be reassembled from that card; shorten it, or use tape"
      : undefined,
  });
}

function reportStale({ report }: Messages, place: Card): void {
  const message =
    "flag N: the text already on this card is not that of its statement, so the card gets a 9 and is not assembled";
  report({
    ...place,
    column: 0,
    severity: "error",
    code: "N",
    message,
    hint: "punch the statement on a new card, with columns 1 to 24 blank",
  });
}
