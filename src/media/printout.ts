import { ByteSink, fromUtf8, utf8 } from "./bytes.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the codes that a print chain lacks
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f]/g;

export function asPrinted(line: string): string {
  return line.replace(UNPRINTABLE, " ").trimEnd();
}

/** A print file: UTF-8, a line for each record, the carriage-control character in column 1. */
export function writePrintout(lines: readonly string[]): Uint8Array {
  let text = "";
  for (const line of lines) text += `${asPrinted(line) || " "}\n`;
  return utf8(text);
}

export function readPrintout(bytes: Uint8Array): string[] {
  const lines = fromUtf8(bytes).split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

const LINE_FEEDS: Readonly<Record<string, string>> = { "0": "\n", "-": "\n\n" };

/** The printout as it looks on paper. `newPage` goes before each page but the first. */
function applyCarriageControl(lines: readonly string[], newPage = "\f"): string {
  const printed: string[] = [];
  let last: { feed: string; text: string } | undefined;
  for (const line of lines) {
    const text = line.slice(1).replace(UNPRINTABLE, " ");
    const merged = last && line[0] === "+" ? overprint(last.text, text) : undefined;
    if (last && merged !== undefined) {
      last.text = merged;
      printed[printed.length - 1] = `${last.feed}${merged}\n`;
      continue;
    }
    last = { feed: line[0] === "1" ? (last ? newPage : "") : (LINE_FEEDS[line[0]] ?? ""), text };
    printed.push(`${last.feed}${text}\n`);
  }
  return printed.join("");
}

/** Two lines printed without spacing, as one; nothing if a position is struck with two different characters. */
function overprint(under: string, over: string): string | undefined {
  let merged = "";
  for (let at = 0; at < Math.max(under.length, over.length); at++) {
    const [first, second] = [under[at] ?? " ", over[at] ?? " "];
    if (first !== " " && second !== " " && first !== second) return undefined;
    merged += first === " " ? second : first;
  }
  return merged;
}

export interface PaperOptions {
  readonly hasControl: boolean;
  readonly newPage?: string;
  /** Whether nothing has been printed before, so that the paper is already at the top of a page. */
  readonly isFirst: boolean;
}

const NEW_LINE = 0x0a;

/** A print file, or plain text, as it looks on paper. */
export function paper(file: Uint8Array, { hasControl, newPage = "\f", isFirst }: PaperOptions): Uint8Array {
  const before = isFirst || !hasControl || file[0] !== 0x31 ? "" : newPage;
  const quick = hasControl ? plainPaper(file, utf8(before), utf8(newPage)) : undefined;
  const lines = quick ? [] : readPrintout(file).map((line) => (hasControl ? line : ` ${line}`));
  return quick ?? utf8(before + applyCarriageControl(lines, newPage));
}

/** The usual case, a byte at a time: nothing overprinted, and nothing to blank out. */
function plainPaper(file: Uint8Array, before: Uint8Array, newPage: Uint8Array): Uint8Array | undefined {
  const sink = new ByteSink(file.length + 1024);
  const feeds: Record<number, Uint8Array> = { 0x30: utf8("\n"), 0x2d: utf8("\n\n"), 0x31: newPage };
  for (let at = 0; at < file.length; ) {
    const control = file[at];
    if (control === 0x2b || control > 0x7e || control === NEW_LINE) return undefined;
    if (control !== 0x20) sink.append(at === 0 && control === 0x31 ? before : (feeds[control] ?? new Uint8Array(0)));
    const end = file.indexOf(NEW_LINE, at);
    if (end < 0) return undefined;
    let to = sink.reserve(end - at);
    const { bytes } = sink;
    for (at++; at < end; at++) {
      const byte = file[at];
      if (byte < 0x20 || byte === 0x7f || (byte === 0xc2 && file[at + 1] < 0xa0)) return undefined;
      bytes[to++] = byte;
    }
    bytes[to] = file[at++];
  }
  return sink.contents();
}
