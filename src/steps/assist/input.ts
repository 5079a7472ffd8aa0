import { splitFields } from "../../assembler/macro/fields.js";
import type { Position } from "../../diagnostics/diagnostic.js";
import { utf8 } from "../../media/bytes.js";
import type { Deck } from "../../media/deck.js";
import type { MediaFile } from "../../media/media-file.js";

/** One program of a batch. */
export interface BatchJob {
  readonly at: Position;
  /** The $JOB card, and the options on it. */
  readonly card: string;
  readonly parm: string;
  readonly source: Deck[];
  /** Absent if there is no $ENTRY card, and then the program is not run. */
  data?: Deck[];
}

export interface Batch {
  readonly jobs: readonly BatchJob[];
  /** Cards that belong to no program. */
  readonly strays: readonly Deck[];
}

const CONTINUATION_COLUMN = 72;
const CONTROL_CARD = /^\$(JOB|ENTRY|STOP)(?= |$)/;

/** The cards that follow the END statement, which ASSIST takes as data when it has no other. */
export function cardsAfterEnd(decks: readonly Deck[]): Deck[] {
  let macroDepth = 0;
  let continued = false;
  for (const [part, deck] of decks.entries()) {
    for (const [index, card] of deck.cards.entries()) {
      const { kind, operation } = splitFields([card], card.slice(0, CONTINUATION_COLUMN - 1), 0, "", 0, undefined);
      if (!continued && operation === "END" && macroDepth === 0)
        return [slice(deck, index + 1), ...decks.slice(part + 1)];
      if (!continued && operation === "MACRO") macroDepth++;
      if (!continued && operation === "MEND" && macroDepth > 0) macroDepth--;
      continued = kind !== "comment" && card.slice(CONTINUATION_COLUMN - 1, CONTINUATION_COLUMN).trim() !== "";
    }
  }
  return [];
}

/** Parts the cards at $JOB and $ENTRY, as far as $STOP. */
export function readBatch(decks: readonly Deck[]): Batch {
  const jobs: BatchJob[] = [];
  const strays: Deck[] = [];
  let receiver = strays;
  for (const deck of decks) {
    let from = 0;
    for (const [index, card] of deck.cards.entries()) {
      const control = CONTROL_CARD.exec(card)?.[1];
      if (!control) continue;
      receiver.push(slice(deck, from, index));
      from = index + 1;
      if (control === "STOP") return { jobs, strays };
      if (control === "JOB") jobs.push(newJob(deck, index));
      const job = jobs.at(-1);
      receiver = control === "JOB" && job ? job.source : job && !job.data ? beginData(job) : strays;
    }
    receiver.push(slice(deck, from));
  }
  return { jobs, strays };
}

/** Cards as a file again, so that messages about them name their own lines. */
export function asFile({ file, firstLine, cards }: Deck): MediaFile {
  return { name: file, firstLine, bytes: utf8(cards.map((card) => `${card}\n`).join("")) };
}

function newJob({ file, firstLine, cards }: Deck, index: number): BatchJob {
  const card = cards[index];
  const parm = /^\$JOB +(?:ASSIST(?: +|$))?(\S*)/.exec(card.slice(0, CONTINUATION_COLUMN))?.[1] ?? "";
  return { at: { file, line: firstLine + index, column: 0 }, card, parm, source: [] };
}

function beginData(job: BatchJob): Deck[] {
  job.data = [];
  return job.data;
}

function slice({ file, firstLine, cards }: Deck, start: number, end?: number): Deck {
  return { file, firstLine: firstLine + start, cards: cards.slice(start, end), remarks: [] };
}
