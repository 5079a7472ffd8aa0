import { fromUtf8, utf8 } from "./bytes.js";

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
export function applyCarriageControl(lines: readonly string[], newPage = "\f"): string {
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
