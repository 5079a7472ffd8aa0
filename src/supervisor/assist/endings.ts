import type { Ending } from "../execution.js";
import type { CardReader } from "./card-reader.js";
import type { Printer } from "./printer.js";

/** One of ASSIST's own completion codes, in plain words. */
export type OwnAbend = Omit<Ending, "returnCode" | "address">;

export function readPastEnd({ cardCount }: CardReader): OwnAbend {
  const cards = cardCount === 1 ? "the only data card" : `all ${cardCount} data cards`;
  const history = cardCount === 0 ? "there are no data cards" : `${cards} had been read`;
  return {
    abend: "A220",
    reason: `XREAD read past the end of the data: ${history}, and an earlier XREAD had reported the end of file`,
    hint: "XREAD sets condition code 1 at the end of file; leave the loop with BNZ before anything changes that code",
  };
}

export function instructionLimit(limit: number): OwnAbend {
  return {
    abend: "A221",
    kind: "runaway",
    reason: `the program was still running after ${limit} instructions`,
    hint: `if it needs more, give PARM='I=${limit * 10}' or run with --limit instructions=${limit * 10}`,
  };
}

export function recordLimit({ exhausted, allowed }: Printer): OwnAbend {
  const [limit, option] = exhausted === "pages" ? [allowed.pages, "PX=100"] : [allowed.records, "RX=1000000"];
  return {
    abend: "A222",
    kind: "runaway",
    reason: `the program printed more than the ${limit} ${exhausted} that it is allowed`,
    hint: `if that much is meant, raise the limit, as with PARM='${option}' or --limit lines=100000`,
  };
}

export function timeLimit(seconds: number): OwnAbend {
  return {
    abend: "A223",
    kind: "runaway",
    reason: `the program was still running at its time limit of ${seconds} seconds`,
    hint: "if it needs longer, raise T= and TX= in the PARM field",
  };
}

export function outOfArea(): OwnAbend {
  return { abend: "A224", kind: "wild-branch" };
}
