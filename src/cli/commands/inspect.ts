import { Refusal } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import { findSymbolDeck } from "../../inspect/companions.js";
import { describeFile, describeTape } from "../../inspect/describe-file.js";
import type { Description } from "../../inspect/description.js";
import { flowLines } from "../../inspect/flow.js";
import { drawnCard, jsonRecords, listRecords } from "../../inspect/listing.js";
import { DISK, onDisk } from "../../job/disk-store.js";
import { diagnosticOf } from "../../job/failures.js";
import { FileSource } from "../../job/file-source.js";
import { describeEnding, locatedAt } from "../../job/job-record.js";
import { JOB_RECORD, JobFolder } from "../../job/spool.js";
import { readColumns } from "../../media/column-binary.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { FROM_EBCDIC } from "../../media/ebcdic.js";
import { byteOfPunches } from "../../media/hollerith.js";
import { MediaError } from "../../media/media-file.js";
import { streamTape, tapeContainer } from "../../media/tape.js";
import type { Arguments } from "../command.js";
import { readFile } from "../input-files.js";
import { limitsOption, textOption } from "../options.js";
import { printJson, printLines, report } from "../terminal.js";

/** A longer tape is listed as it is read. */
const LARGEST_HELD = 32 * 2 ** 20;

export function describePath(name: string, limits: Limits, symbols?: string): Description {
  const source = DISK.kind(name) === "file" ? onDisk("read", name, () => new FileSource(name)) : undefined;
  if (source && source.length > LARGEST_HELD && tapeContainer(source))
    return describeTape(() => streamTape(source, { limits }));
  source?.close();
  const file = readFile(name, limits);
  const description = describeFile(file, symbols === undefined ? undefined : readFile(symbols, limits));
  const found = description.kind === "intermediate" && symbols === undefined ? findSymbolDeck(DISK, file) : undefined;
  return found ? describeFile(file, found) : description;
}

export async function inspect({ positionals: [name], options }: Arguments): Promise<number> {
  const limits = limitsOption(options);
  if (DISK.kind(name) === "folder") return inspectSpool(new JobFolder(DISK, name), options.json === true);
  const style = { hex: options.hex === true, cards: options.cards === true, brief: options.brief === true };
  const columns =
    style.cards && !options.json && DISK.kind(name) === "file" && !/\.(aws|het|tap|core)$/i.test(name)
      ? readColumns(readFile(name, limits))
      : undefined;
  const description = columns ? undefined : describePath(name, limits, textOption(options, "symbols"));
  try {
    printLines(
      description
        ? (options.json ? jsonRecords : listRecords)(name, description, style)
        : holes(name, columns ?? new Uint16Array(0)),
    );
    return 0;
  } catch (error) {
    if (!(error instanceof MediaError || error instanceof Refusal)) throw error;
    report(diagnosticOf(error, { file: name, line: 0, column: 0 }));
    return 1;
  }
}

/** A column-binary card may have holes that are no character. */
function* holes(name: string, columns: Uint16Array): Generator<string> {
  yield `${name}: column-binary cards`;
  for (let at = 0; at < columns.length; at += CARD_WIDTH) {
    const card = columns.subarray(at, at + CARD_WIDTH);
    yield `card ${at / CARD_WIDTH + 1}`;
    yield* drawnCard(
      card,
      String.fromCharCode(...Array.from(card, (punches) => FROM_EBCDIC[byteOfPunches(punches) ?? 0])),
    );
  }
}

/** One job's folder, or the spool that holds several. */
function inspectSpool(folder: JobFolder, asJson: boolean): number {
  const inner = DISK.list(folder.path)
    .sort()
    .map((entry) => new JobFolder(DISK, folder.locate(entry)));
  const runs = DISK.kind(folder.locate(JOB_RECORD))
    ? []
    : inner.filter((each) => DISK.kind(each.path) === "folder" && DISK.kind(each.locate(JOB_RECORD)));
  if (runs.length === 0) {
    const record = folder.readRecord();
    if (asJson) printJson(locatedAt(record, folder.path));
    else printLines(flowLines(folder, record));
  } else if (asJson) printJson({ version: 1, jobs: runs.map((run) => locatedAt(run.readRecord(), run.path)) });
  else {
    printLines(
      runs.map((run) => {
        const { status, finished, steps } = run.readRecord();
        return `${run.path}  ${finished ? status : "not finished"}: ${steps.map((step) => `${step.name} ${describeEnding(step).split(/[,:]/)[0]}`).join(", ")}`;
      }),
    );
  }
  return 0;
}
