import { FORMATS } from "../media/conversion/formats.js";
import { DIALECT_NAMES } from "../media/dialect-names.js";
import { CODE_PAGE_NAMES } from "../media/ebcdic.js";
import type { Command, OptionSpec } from "./command.js";

/** The first argument of a process that `--isolate` starts. */
export const STEP_WORKER = "--step-worker";
/** Likewise of a process that grades for `lab`. */
export const LAB_WORKER = "--lab-worker";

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
  model: text("the machine: s360, s370, 9020, 9060 or 9400"),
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
      report: flag("writes report.html in each job's folder"),
      watch: flag("runs again whenever the deck or its data is saved"),
    },
    examples: [
      ["deckflow run sum.jcl", "run a job deck"],
      ["deckflow run sum.asm --dd FT05F001=data.txt", "assemble and run a source, with cards to read"],
      ["deckflow run sum.asm --to PHASE1", "stop after Phase I; --from PHASE2 carries on"],
    ],
    run: async (args) => (await import("./commands/run.js")).run(args),
  },
  {
    name: "inspect",
    describe: "decode any file that a job leaves, or show a job's folder as its steps and files",
    positionals: { "<file>": "a deck, tape, core image or printout, or a folder of the spool" },
    options: {
      json: flag("prints the records and their fields as JSON"),
      hex: flag("adds each record's bytes"),
      cards: flag("draws each card with its holes"),
      brief: flag("gives each record one line, without its fields"),
      symbols: text("the symbol deck that goes with intermediate text, if it is not found beside it"),
      limit: LIMIT,
    },
    examples: [
      ["deckflow inspect spool/0001-SUM", "the job's steps, and the files between them"],
      ["deckflow inspect spool/0001-SUM/01-PHASE1/SYSUT1.aws", "the intermediate text, field by field"],
    ],
    run: async (args) => (await import("./commands/inspect.js")).inspect(args),
  },
  {
    name: "diff",
    describe: "compare two decks, tapes or job folders, record by record",
    positionals: { "<first>": "a file, or a job's folder", "<second>": "another of the same kind" },
    options: { json: flag("prints the differences as JSON"), limit: LIMIT },
    examples: [
      ["deckflow diff spool/0001-SUM spool/0002-SUM", "what an edit changed in each file; status 1 if anything"],
    ],
    run: async (args) => (await import("./commands/diff.js")).diff(args),
  },
  {
    name: "convert",
    describe: "copy cards or a tape into another form, refusing to lose anything",
    positionals: {
      "<in>": "its form is told by content",
      "<out>": "its form is told by its extension, or by --format",
    },
    options: {
      format: text("the form to write", { choices: FORMATS }),
      "code-page": CODE_PAGE,
      "to-code-page": text("the code page to write, if another", { choices: CODE_PAGE_NAMES }),
      "record-length": { type: "number", describe: "the length of a record (80 unless given)" },
      blocking: { type: "number", describe: "records in a block, when writing a tape" },
      file: { type: "number", describe: "which file of a tape to take, from 1" },
      raw: flag("takes the input as EBCDIC records, whatever it looks like"),
      limit: LIMIT,
    },
    examples: [
      ["deckflow convert sum.asm sum.ebc", "text to 80-byte EBCDIC cards"],
      ["deckflow convert old.tap new.aws", "a SIMH tape to one for Hercules"],
    ],
    run: async (args) => (await import("./commands/convert.js")).convert(args),
  },
  {
    name: "lab",
    describe: "grade submissions against a lab's cases, and tell each student why",
    positionals: {
      "<lab>": "the lab's YAML file",
      "<files..>": "submissions or globs; with --merge, folders of results",
    },
    options: {
      out: text("the folder for the results", { default: "results" }),
      json: flag("prints the scores as JSON in place of the table"),
      shard: text("I/N: grades only the Ith of N shares of the submissions"),
      merge: flag("joins the results of shards, and grades nothing"),
      workers: { type: "number", describe: "how many processes grade (one for each processor unless given)" },
      report: { ...flag("writes a web page for each student; --no-report saves the time"), default: true },
      date: RUNNING.date,
    },
    examples: [
      ["deckflow lab sum.yaml 'class/*.jcl' --out grades", "grade a class"],
      ["deckflow lab sum.yaml mine.asm", "check one deck before handing it in"],
      ["deckflow lab sum.yaml part1 part2 --merge --out grades", "join what --shard 1/2 and 2/2 gave"],
    ],
    run: async (args) => (await import("./commands/lab.js")).lab(args),
  },
  {
    name: "report",
    describe: "make a web page that follows each card through a job, and steps through the run",
    positionals: { "<spool>": "one job's folder" },
    options: { out: text("the file to write (report.html in that folder unless given)") },
    examples: [["deckflow report spool/0001-SUM --out sum.html", "one file, which works offline"]],
    run: async (args) => (await import("./commands/report.js")).report(args),
  },
  {
    name: "debug",
    describe: "run a program a step at a time, with commands from standard input",
    positionals: { "<file>": "a job deck or a source, or a job's folder to replay" },
    options: { ...RUNNING, print: flag("shows the printout too") },
    examples: [
      ["deckflow debug sum.asm", "then type help"],
      ["printf 'break LOOP\\ncontinue\\nprint TOTAL\\n' | deckflow debug sum.asm", "from a script"],
    ],
    run: async (args) => (await import("./commands/debug.js")).debug(args),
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
