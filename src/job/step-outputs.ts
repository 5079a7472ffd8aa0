import { writeAws } from "../media/aws.js";
import { concatenate, utf8 } from "../media/bytes.js";
import { CARD_WIDTH } from "../media/deck.js";
import { encode } from "../media/ebcdic.js";
import { readLines } from "../media/lines.js";
import type { MediaFile } from "../media/media-file.js";
import { isTape, readTape } from "../media/tape.js";
import { tapeFiles } from "../media/tape-files.js";
import { isEbcdic } from "../media/text-encoding.js";
import type { FileKind, InputFile, OutputFile } from "../steps/step.js";
import { type JobFolder, safeName } from "./spool.js";

export interface Output extends Omit<OutputFile, "bytes"> {
  readonly dd: string;
  readonly path: string;
  parts: Uint8Array[];
}

/** What a step has written so far. It reaches the spool when the step ends, however it ends. */
export class StepOutputs {
  readonly all: Output[] = [];
  private readonly latest = new Map<string, Output>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly folder: JobFolder,
    private readonly stepFolder: string,
  ) {}

  add(dd: string, { bytes, ...details }: OutputFile): void {
    const earlier = this.latest.get(dd);
    if (earlier?.format === "prt" && details.format === "prt" && !details.replaces) {
      earlier.parts.push(bytes);
      return;
    }
    const label = safeName(details.member === undefined ? dd : `${dd}.${details.member}`);
    const count = (this.counts.get(label) ?? 0) + 1;
    this.counts.set(label, count);
    const path = `${this.stepFolder}/${label}${count > 1 ? `~${count}` : ""}.${details.format}`;
    const output = { ...details, dd, path, parts: [bytes] };
    this.all.push(output);
    this.latest.set(dd, output);
  }

  on(dd: string): InputFile | undefined {
    const output = this.latest.get(dd);
    return output && this.asInput(output);
  }

  ofKind(kind: FileKind): InputFile[] {
    return this.all.filter((output) => output.kind === kind).map((output) => this.asInput(output));
  }

  private asInput(output: Output): InputFile {
    return { name: this.folder.locate(output.path), bytes: contentsOf(output), origin: output.origin };
  }
}

export function contentsOf(output: Output): Uint8Array {
  if (output.parts.length > 1) output.parts = [concatenate(output.parts)];
  return output.parts[0];
}

/** DISP=MOD: the old records, in the form of the new ones, and then the new. */
export function extended(old: MediaFile, { format }: Output, bytes: Uint8Array): Uint8Array {
  if (old.bytes.length === 0) return bytes;
  if (format === "aws") {
    const [before, after] = [old, { name: old.name, bytes }].map((file) => tapeFiles(readTape(file)));
    const files = [...before.slice(0, -1), [...(before.at(-1) ?? []), ...(after[0] ?? [])], ...after.slice(1)];
    return writeAws([...files.flatMap((blocks) => [...blocks, null]), null]);
  }
  const isText = format === "txt" || format === "prt";
  if (!isText && !isTape(old.bytes) && isEbcdic(old.bytes, CARD_WIDTH)) return concatenate([old.bytes, bytes]);
  const { lines } = readLines(old, CARD_WIDTH);
  if (isText) return concatenate([utf8(lines.map((line) => `${line}\n`).join("")), bytes]);
  return concatenate([...lines.map((line) => encode(line, CARD_WIDTH)), bytes]);
}
