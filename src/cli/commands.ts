import { DIALECT_NAMES } from "../media/dialect-names.js";
import { CODE_PAGE_NAMES } from "../media/ebcdic.js";
import type { Command, OptionSpec } from "./command.js";

/** The first argument of a process that `--isolate` starts. */
export const STEP_WORKER = "--step-worker";

const flag = (describe: string): OptionSpec => ({ type: "boolean", describe });
const text = (describe: string, more: Partial<OptionSpec> = {}): OptionSpec => ({ type: "string", describe, ...more });

const LIMIT = text("NAME=NUMBER: changes a limit", { repeats: true });
const CODE_PAGE = text("the EBCDIC code page", { choices: CODE_PAGE_NAMES });

const RUNNING: Command["options"] = {
  spool: text("the folder that gets a new folder for each job", { default: "spool" }),
  catalog: text("another folder in which to look for data sets", { repeats: true }),
  dd: text("[STEP.]NAME=FILE: replaces a DD or adds it", { repeats: true }),
  parm: text("STEP=TEXT: adds to a step's PARM field", { repeats: true }),
  dialect: text("the language of a bare source (assist unless given)", { choices: DIALECT_NAMES }),
  model: text("the machine, such as s360 or s370"),
  strict: flag("rejects a card that the real system would reject for how it was typed"),
  date: text("the date and time that the job sees, as 2026-01-31T09:00"),
  "code-page": CODE_PAGE,
  limit: LIMIT,
};

export const COMMANDS: readonly Command[] = [
  {
    name: "run",
    describe: "run job decks, sources, object decks or core images",
    positionals: { "<files..>": "files or globs; - is standard input" },
    options: {
      ...RUNNING,
      from: text("carries on the job's latest run from this step"),
      to: text("stops after this step"),
      isolate: flag("runs each step in a process of its own"),
      json: flag("prints the jobs' records in place of the printout"),
      trace: flag("keeps a trace of instructions and channel commands"),
      translate: { ...flag("translates hot code to JavaScript; --no-translate only interprets"), default: true },
      interactive: flag("takes the operator's replies from the terminal"),
    },
    examples: [
      ["deckflow run sum.jcl", "run a job deck"],
      ["deckflow run sum.asm --dd FT05F001=data.txt", "assemble and run a source, with cards to read"],
      ["deckflow run sum.asm --to PHASE1", "stop after Phase I; --from PHASE2 carries on"],
    ],
    run: async (args) => (await import("./commands/run.js")).run(args),
  },
  {
    name: "init",
    describe: "lay out the example jobs, labs, decks and tapes in a folder",
    positionals: { "<folder>": "it is made if need be; files already there are kept" },
    options: {},
    examples: [["deckflow init labs", "then: cd labs && deckflow run jobs/four-steps.jcl"]],
    run: async (args) => (await import("./commands/init.js")).init(args),
  },
];
