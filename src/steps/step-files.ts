import { Refusal } from "../diagnostics/diagnostic.js";
import { overLimit } from "../diagnostics/limits.js";
import { type Deck, readDeck } from "../media/deck.js";
import type { MediaFile } from "../media/media-file.js";
import { remarkWarnings } from "./deck-remarks.js";
import type { Allocation, FileKind, InputFile, Step } from "./step.js";

export function allocation(step: Step, dd: string): Allocation | undefined {
  return step.files.allocations.find(({ name }) => name === dd);
}

/** A DD's files or, if the job leaves the DD out, the job's latest file of that kind. */
export function inputOrLatest(step: Step, dd: string, kind: FileKind): InputFile[] {
  return step.files.read(dd) ?? step.files.written(kind).slice(-1);
}

/** As `inputOrLatest`, for a file that the step cannot do without. `what` names it in the message. */
export function requiredInput(step: Step, dd: string, kind: FileKind, what: string): InputFile[] {
  const files = inputOrLatest(step, dd, kind);
  if (files.length > 0) return files;
  throw new Refusal("dd-missing", `${step.program} needs ${what} on ${dd}, and has none`, {
    hint: `add a ${dd} DD statement to the step, or run with --dd ${dd}=FILE`,
  });
}

/** Reads cards, and tells the user whatever the reader had to change. */
export function readCards(step: Step, file: MediaFile, width?: number): Deck {
  const deck = readDeck(file, width);
  if (deck.cards.length > step.options.limits.cards) throw overLimit("cards", step.options.limits, { file: deck.file });
  for (const warning of remarkWarnings(deck)) step.report(warning);
  return deck;
}

/** The step as one program of a sequence sees it. `names` maps that program's DD names to the sequence's own. */
export function within(step: Step, parm: string, names: Readonly<Record<string, string>> = {}): Step {
  const { files } = step;
  const outer = (dd: string): string => names[dd] ?? dd;
  const renamed = Object.entries(names).flatMap(([inner, name]) => {
    const found = allocation(step, name);
    return found ? [{ ...found, name: inner }] : [];
  });
  return {
    ...step,
    parm,
    files: {
      ...files,
      allocations: [...files.allocations.filter(({ name }) => !(name in names)), ...renamed],
      read: (dd) => files.read(outer(dd)),
      write: (dd, file) => files.write(outer(dd), file),
      library: (dd) => files.library(outer(dd)),
    },
  };
}

export function isOnTape(given: Allocation | undefined): boolean {
  return /^(TAPE|24\d\d|34\d\d|18[0-7])/.test(given?.unit ?? "") || given?.fileNumber !== undefined;
}
