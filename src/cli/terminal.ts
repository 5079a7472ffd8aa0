import { fstatSync, writeSync } from "node:fs";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { NO_COLOURS, type Palette, printable, renderDiagnostic } from "../diagnostics/render.js";
import { onDisk, whenReady } from "../job/disk-store.js";
import { utf8 } from "../media/bytes.js";

// Writing to the descriptors spares the several milliseconds that Node's streams take to load.

const closed = new Set<number>();

/** Once the reader of a pipe has gone, nothing more is written to it, and the work goes on. */
function write(descriptor: number, text: string | Uint8Array): void {
  const bytes = typeof text === "string" ? utf8(text) : text;
  for (let at = 0; at < bytes.length && !closed.has(descriptor); ) {
    try {
      at += whenReady(() => writeSync(descriptor, bytes, at));
    } catch (error) {
      closed.add(descriptor);
      if (descriptor === 2 || (error as NodeJS.ErrnoException).code === "EPIPE") return;
      onDisk("write", "standard output", () => {
        throw error;
      });
    }
  }
}

export function print(text: string | Uint8Array): void {
  write(1, text);
}

function outputIsClosed(): boolean {
  return closed.has(1);
}

/** Stops early if nobody is reading. */
export function printLines(lines: Iterable<string>): void {
  let text = "";
  try {
    for (const line of lines) {
      text += `${line.includes("\n") ? line.split("\n").map(printable).join("\n") : printable(line)}\n`;
      if (text.length < 1 << 16) continue;
      print(text);
      text = "";
      if (outputIsClosed()) return;
    }
  } finally {
    print(text);
  }
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`);
}

export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && require("node:tty").isatty(descriptor);
}

let chosen: Palette | undefined;

function palette(): Palette {
  if (chosen) return chosen;
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : TERM !== "dumb" && isTerminal(2));
  const colours: typeof import("picocolors") | undefined = isWanted
    ? require("picocolors").createColors(true)
    : undefined;
  chosen = colours
    ? {
        error: colours.red,
        warning: colours.yellow,
        note: colours.cyan,
        strong: colours.bold,
        faint: colours.dim,
        hint: colours.green,
      }
    : NO_COLOURS;
  return chosen;
}

export function log(line: string): void {
  write(2, `${palette().faint(printable(line))}\n`);
}

export function prompt(text: string): void {
  write(2, text);
}

export function report(diagnostic: Diagnostic): void {
  write(2, `${renderDiagnostic(diagnostic, palette()).trimEnd()}\n`);
}
