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
