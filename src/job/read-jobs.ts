import { isFullText } from "../assembler/full/recognise.js";
import { Refusal } from "../diagnostics/diagnostic.js";
import { overLimit } from "../diagnostics/limits.js";
import { hasLoaderTable } from "../loader/core-image.js";
import { columnBinaryAsEbcdic } from "../media/column-binary.js";
import { CARD_WIDTH } from "../media/deck.js";
import type { DialectName } from "../media/dialect-names.js";
import { decode } from "../media/ebcdic.js";
import { type Lines, readLines } from "../media/lines.js";
import { isObjectDeck } from "../media/loader-cards.js";
import { MediaError, type MediaFile } from "../media/media-file.js";
import { isTape, readTape } from "../media/tape.js";
import { BareJobs } from "./bare-jobs.js";
import { nameFromFile, type ReadingHost } from "./control-reader.js";
import { diagnosticOf } from "./failures.js";
import type { Job } from "./model.js";

const CARDS_EXAMINED = 60;
const IPL_RECORD_LENGTH = 24;
const PRINTOUT = /LOC {2}OBJECT CODE|J E S 2 {2}J O B {2}L O G|^.?\*\*\* (ASSIST|DECKFLOW) \S*\d/;

/** Tells by content what a file is, and gives the jobs that it stands for. One that is unreadable is a failed job. */
export async function readJobs(deck: MediaFile, host: ReadingHost, dialect?: DialectName): Promise<Job[]> {
  try {
    return binaryJob(deck) ?? (await cardJobs(deck, readLines(deck, CARD_WIDTH), host, dialect));
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof MediaError)) throw error;
    const diagnostics = [diagnosticOf(error, { file: deck.name, line: 0, column: 0 })];
    return [{ name: nameFromFile(deck.name), deck, steps: [], diagnostics }];
  }
}

function binaryJob(deck: MediaFile): Job[] | undefined {
  const bare = new BareJobs(deck);
  if (/\.core$/i.test(deck.name) || hasLoaderTable(deck.bytes)) return [bare.coreImage()];
  if (isFullText(deck)) {
    throw new Refusal("not-a-deck", "this is intermediate text, which needs its symbol deck and a job to go on with", {
      hint: "run PGM=PHASE2 with the text on SYSUT1 and the symbol deck on SYSSYM",
    });
  }
  const onTape = isTape(deck.bytes);
  const [first] = onTape ? readTape(deck) : [columnBinaryAsEbcdic(deck) ?? deck.bytes];
  if (!first || /^\$(JOB|BAL|OBJ) /.test(decode(first, 0, 5))) return undefined;
  if (isIplRecord(first)) return [bare.selfLoading(onTape ? "180" : "00C")];
  return isObjectDeck(first) ? [bare.objectDeck()] : undefined;
}

/** A PSW, then a CCW that reads or transfers, with the zeros that no text has. */
function isIplRecord(record: Uint8Array): boolean {
  const command = record[8];
  const looksRight = ((command & 3) === 2 || command === 8) && record[9] === 0 && record[13] === 0;
  return record.length >= IPL_RECORD_LENGTH && looksRight && record[0] !== 0x02 && record[0] < 0xfe;
}

async function cardJobs(deck: MediaFile, lines: Lines, host: ReadingHost, dialect?: DialectName): Promise<Job[]> {
  if (lines.lines.length > host.limits.cards) throw overLimit("cards", host.limits);
  const cards = lines.lines.slice(0, CARDS_EXAMINED).filter((card) => card.trim() !== "");
  const has = (form: RegExp): boolean => cards.some((card) => form.test(card));
  if (!lines.lines.some((card) => card.trim() !== "")) throw new Refusal("empty-deck", "this file has no cards");
  if (cards.some((card) => PRINTOUT.test(card) && !/^(\*(?!\*\* [AD])|\/\/)/.test(card))) {
    throw new Refusal("not-a-deck", "this is a printout, not a deck", {
      hint: "run the job deck or the source that printed it",
    });
  }
  // OS/4's statements have no name field. An OS job has a name on its JOB card, or at least a DD statement.
  if (
    has(/^\/\/\s+(DVC|PARAM)\s|^\/[$&](\s|$)/i) &&
    !has(/^\/\/\S+\s+(JOB|EXEC|DD)(\s|$)/i) &&
    cards[0].startsWith("//")
  )
    return (await import("./os4/read-os4.js")).readOs4Jobs(deck, lines, host);
  if (cards[0]?.startsWith("//") || has(/^\/\/\S*\s+(JOB|EXEC)(\s|$)/i)) {
    return (await import("./jcl/read-jcl.js")).readJcl(deck, lines, host);
  }
  if (has(/^\$(BAL|OBJ|JOV)(\s|$)/i))
    return (await import("./monitor/read-monitor.js")).readMonitorJobs(deck, lines, host);
  const bare = new BareJobs(deck);
  return [/^\$JOB(\s|$)/.test(cards[0] ?? "") ? bare.assistBatch() : bare.source(dialect ?? "assist")];
}
