import { type RunOptions, run } from "../../src/index.js";
import { decode } from "../../src/media/ebcdic.js";

export const DATE = new Date("2026-03-14T09:26:53.58Z");

/** Runs a deck of one job in memory. */
export async function runJob(deck: string | Uint8Array, options: RunOptions = {}) {
  const [job] = await run(deck, { date: DATE, ...options });
  const files = job.steps.flatMap((step) => step.files.map((file) => ({ ...file, step: step.name })));
  /** The last file of a kind or a DD name. */
  const file = (name: string) => files.findLast(({ dd, kind }) => dd === name || kind === name)?.bytes;
  return {
    ...job,
    file,
    text: (name: string) => new TextDecoder().decode(file(name)),
    cards: (name: string) => decode(file(name)).match(/.{80}/gs),
    codes: job.diagnostics.map(({ code }) => code),
    /** Each step's abend or return code; null if it did not run. */
    endings: job.steps.map(({ abend, returnCode }) => abend ?? returnCode),
  };
}

/** Cards from statements written `LABEL OP OPERANDS` or ` OP OPERANDS`, parted by semicolons or line ends. */
export function cards(statements: string) {
  const lines = statements.split(/;|\n/).filter((line) => line.trim() !== "");
  return lines
    .map((line) => `${line.replace(/^(\S*) +(\S+) */, (_, name, op) => `${name.padEnd(8)} ${op.padEnd(5)} `)}\n`)
    .join("");
}

/** A program for ASSIST that does `body` and returns. */
export function program(body: string, data = "") {
  return cards(`MAIN CSECT; USING MAIN,15;${body}; BR 14; LTORG;${data}; END MAIN`);
}
