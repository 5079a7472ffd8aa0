import type { Argv } from "yargs";
import yargs from "yargs/yargs";
import { Refusal } from "../diagnostics/diagnostic.js";
import { VERSION } from "../job/installation.js";
import type { Arguments, Command } from "./command.js";
import { COMMANDS } from "./commands.js";
import { print } from "./terminal.js";

/** Yargs reads a lone `-` as an option. */
const STANDARD_INPUT = "\0-";

function positionalName(usage: string): string {
  return usage.replace(/[<>[\].]/g, "");
}

function describe(parser: Argv, { positionals, options, examples }: Command): Argv {
  for (const [usage, describe] of Object.entries(positionals))
    parser.positional(positionalName(usage), { describe, type: "string" });
  for (const [name, { repeats, ...spec }] of Object.entries(options)) {
    parser.option(name, { ...spec, array: repeats, requiresArg: spec.type !== "boolean" });
  }
  for (const [command, meaning] of examples) parser.example(command, meaning);
  return parser;
}

function argumentsOf(command: Command, parsed: Record<string, unknown>): Arguments {
  const words = Object.keys(command.positionals).flatMap((usage) => parsed[positionalName(usage)] ?? []);
  const wrong = Object.keys(command.options).find((name) => Number.isNaN(parsed[name]));
  if (wrong) throw new Refusal("usage", `--${wrong} takes a number`);
  return {
    positionals: words.map((word) => (word === STANDARD_INPUT ? "-" : String(word))),
    options: parsed as Arguments["options"],
  };
}

/** Prints help or the version, says what is wrong with the command line, or runs it after all. */
export async function parseWithHelp(args: readonly string[]): Promise<number> {
  let run: (() => Promise<number>) | undefined;
  const parser = yargs()
    .scriptName("deckflow")
    .usage(
      "Runs IBM System/360 job decks, and keeps every deck and tape between the steps.\n\nUsage: $0 <command> [options]",
    )
    .example("$0 init labs", "lay out the examples in labs/")
    .example("$0 run jobs/four-steps.jcl", "run one of them")
    .example("$0 run --help", "the options of a command")
    .parserConfiguration({ "greedy-arrays": false, "camel-case-expansion": false })
    .version(VERSION)
    .alias("help", "h")
    .demandCommand(1, "name a command")
    .recommendCommands()
    .strict()
    .wrap(Math.min(process.stdout.columns ?? 110, 110));
  for (const command of COMMANDS) {
    const usage = [command.name, ...Object.keys(command.positionals)].join(" ");
    parser.command(
      usage,
      command.describe,
      (inner) => describe(inner, command),
      (parsed) => {
        run = () => command.run(argumentsOf(command, parsed));
      },
    );
  }
  const words = args.length === 0 ? ["--help"] : args.map((word) => (word === "-" ? STANDARD_INPUT : word));
  const { error, output } = await new Promise<{ error?: Error; output: string }>((resolve) => {
    parser.parse(words, {}, (error, _parsed, output) => resolve({ error, output }));
  });
  if (error) {
    const command = COMMANDS.some(({ name }) => name === args[0]) ? ` ${args[0]}` : "";
    const message = error.message.replace(/\s+/g, " ").replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
    throw new Refusal("usage", message, { hint: `deckflow${command} --help shows what it takes` });
  }
  if (run) return run();
  print(`${output}\n`);
  return args.length === 0 ? 2 : 0;
}
