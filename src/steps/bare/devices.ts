import { overLimit } from "../../diagnostics/limits.js";
import { CardPunch, CardReader } from "../../machine/io/card-devices.js";
import type { Device } from "../../machine/io/device.js";
import { type CarriageTape, Printer } from "../../machine/io/printer.js";
import { TapeDrive } from "../../machine/io/tape-drive.js";
import { Typewriter } from "../../machine/io/typewriter.js";
import { TAPE_MARK, type TapeItem, writeAws } from "../../media/aws.js";
import { ByteSink } from "../../media/bytes.js";
import { punchColumns, readColumns } from "../../media/column-binary.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { encode } from "../../media/ebcdic.js";
import type { MediaFile } from "../../media/media-file.js";
import { asPrinted, writePrintout } from "../../media/printout.js";
import { Reel } from "../../media/reel.js";
import { readTape } from "../../media/tape.js";
import type { Step } from "../step.js";
import { readCards } from "../step-files.js";
import type { Attachment, DeviceType } from "./units.js";

/** The job log shows this much of what the console types. The console's file has it all. */
const LOGGED_LINES = 200;
/** What marks the operator's own lines in the console's file. */
const REPLY_MARK = "> ";

/** A device with its files on it. */
export interface MountedDevice {
  readonly device: Device;
  /** Writes what the device has produced. */
  keep?(): void;
}

export interface Setup {
  readonly carriageTape: CarriageTape;
  /** What is in a reader whose DD the job leaves out. */
  readonly usualCards: readonly MediaFile[];
}

type Mount = (step: Step, attachment: Attachment, setup: Setup) => MountedDevice;

export const MOUNT: Readonly<Record<DeviceType, Mount>> = {
  READER: mountReader,
  PUNCH: mountPunch,
  PRINTER: mountPrinter,
  CONSOLE: mountConsole,
  TAPE: mountTape,
};

function mountReader(step: Step, { dd }: Attachment, { usualCards }: Setup): MountedDevice {
  const decks = (step.files.read(dd) ?? usualCards).map((file) => punchedDeck(step, file));
  const cardAt = (index: number): Uint16Array | undefined => {
    let within = index;
    for (const deck of decks) {
      if (within < deck.length) return deck.cardAt(within);
      within -= deck.length;
    }
    return undefined;
  };
  return { device: new CardReader(cardAt) };
}

/** A column-binary deck keeps its holes, which need not be characters. */
function punchedDeck(step: Step, file: MediaFile): { length: number; cardAt(index: number): Uint16Array } {
  const columns = readColumns(file);
  if (columns) {
    const cardAt = (index: number) => columns.subarray(index * CARD_WIDTH, (index + 1) * CARD_WIDTH);
    return { length: columns.length / CARD_WIDTH, cardAt };
  }
  const { cards } = readCards(step, file);
  return { length: cards.length, cardAt: (index) => punchColumns(encode(cards[index], CARD_WIDTH)) };
}

function mountPunch(step: Step, { dd, allocation }: Attachment): MountedDevice {
  const { limits } = step.options;
  const stacker = new ByteSink();
  const device = new CardPunch((card) => {
    if (stacker.length >= limits.lines * CARD_WIDTH) throw overLimit("lines", limits);
    stacker.append(card);
  });
  const keep = (): void => {
    if (allocation || stacker.length > 0)
      step.files.write(dd, { kind: "punch", format: "ebc", bytes: stacker.contents() });
  };
  return { device, keep };
}

/** Paper, on the printer or the console. */
class Paper {
  readonly lines: string[] = [];
  private characters = 0;

  constructor(private readonly step: Step) {}

  add(line: string): void {
    const { limits } = this.step.options;
    this.characters += line.length;
    if (this.lines.length >= limits.lines) throw overLimit("lines", limits);
    if (this.characters > limits["output-bytes"]) throw overLimit("output-bytes", limits);
    this.lines.push(line);
  }
}

function mountPrinter(step: Step, { dd, allocation }: Attachment, { carriageTape }: Setup): MountedDevice {
  const paper = new Paper(step);
  const keep = (): void => {
    if (!allocation && paper.lines.length === 0) return;
    step.files.write(dd, { kind: "print", format: "prt", bytes: writePrintout(paper.lines) });
  };
  return { device: new Printer((line) => paper.add(line), carriageTape), keep };
}

/** The replies come from the DD, and then from the person at the terminal, if there is one. */
function mountConsole(step: Step, { dd, allocation }: Attachment): MountedDevice {
  const holdsReplies = allocation?.exists === true && allocation.type !== "sysout";
  const files = holdsReplies ? (step.files.read(dd) ?? []) : [];
  const replies = files.flatMap((file) => readCards(step, file).cards).reverse();
  const paper = new Paper(step);
  const show = (line: string): void => {
    paper.add(line);
    if (step.operator) step.operator.type(asPrinted(line));
    else if (paper.lines.length <= LOGGED_LINES) step.log(`console: ${asPrinted(line)}`);
  };
  let typedAhead: string | undefined;
  const hasReply = (): boolean => {
    if (replies.length === 0) typedAhead ??= step.operator?.reply();
    return replies.length > 0 || typedAhead !== undefined;
  };
  const reply = (): string | undefined => {
    if (!hasReply()) return undefined;
    const line = (typedAhead ?? replies.pop() ?? "").trimEnd();
    if (typedAhead === undefined) show(REPLY_MARK + line);
    else paper.add(REPLY_MARK + line);
    typedAhead = undefined;
    return line;
  };
  const device = new Typewriter({ see: show, hasReply, reply });
  const keep = (): void => {
    device.finishLine();
    if (!allocation && paper.lines.length === 0) return;
    // The replies must not be written over, so their console's paper goes to the spool under another name.
    const name = holdsReplies || allocation?.type === "dummy" ? `${dd.slice(0, 5)}LOG` : dd;
    step.files.write(name, { kind: "console", format: "txt", bytes: writePrintout(paper.lines) });
  };
  return { device, keep };
}

function mountTape(step: Step, { dd, allocation }: Attachment): MountedDevice {
  const { limits } = step.options;
  const files = allocation?.exists ? (step.files.read(dd) ?? []) : [];
  const reel = new Reel(tapeItems(step, files, allocation?.type === "in-stream"));
  reel.skipFiles((allocation?.fileNumber ?? 1) - 1);
  let moved = 0;
  const onMotion = (bytes: number): void => {
    moved += bytes;
    if (moved > limits["tape-motion"]) throw overLimit("tape-motion", limits);
    if (reel.isChanged && reel.dataLength > limits["output-bytes"]) throw overLimit("output-bytes", limits);
  };
  const hasRing = files.every(({ bytes }) => bytes.length === 0) || allocation?.extends;
  const device = new TapeDrive(reel, onMotion, hasRing);
  const keep = (): void => {
    if (reel.isChanged)
      step.files.write(dd, { kind: "data", format: "aws", bytes: writeAws(reel.items()), replaces: true });
  };
  return { device, keep };
}

/** Cards in the job deck become a block each. They, and a scratch tape, end with two marks. */
function* tapeItems(step: Step, files: readonly MediaFile[], areCards: boolean): Generator<TapeItem> {
  for (const file of files) {
    if (areCards) for (const card of readCards(step, file).cards) yield encode(card, CARD_WIDTH);
    else yield* readTape(file, { limits: step.options.limits });
  }
  if (areCards || files.every(({ bytes }) => bytes.length === 0)) yield* [TAPE_MARK, TAPE_MARK];
}
