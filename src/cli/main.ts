import { parseArgs } from "node:util";
import { diagnosticOf } from "../job/failures.js";
import type { Arguments, Command } from "./command.js";
import { COMMANDS, LAB_WORKER, STEP_WORKER } from "./commands.js";
import { report } from "./terminal.js";

const COULD_NOT_START = 2;

/** A correct command line needs no help, and yargs would double the time that a small job takes. */
function quickParse({ options, positionals }: Command, args: string[]): Arguments | undefined {
  const specs = Object.entries(options);
  const config = specs.flatMap(([name, { type, repeats }]) => [
    [name, { type: type === "boolean" ? "boolean" : "string", multiple: repeats === true }],
    ...(type === "boolean" ? [[`no-${name}`, { type }]] : []),
  ]);
  let parsed: { values: Record<string, string | boolean | string[] | undefined>; positionals: string[] };
  try {
    parsed = parseArgs({ args, options: Object.fromEntries(config), allowPositionals: true }) as typeof parsed;
  } catch {
    return undefined;
  }
  const wanted = Object.keys(positionals);
  const count = parsed.positionals.length;
  if (count < wanted.filter((name) => name.startsWith("<")).length) return undefined;
  if (count > wanted.length && !wanted.at(-1)?.includes("..")) return undefined;
  const values: Record<string, Arguments["options"][string]> = {};
  for (const [name, spec] of specs) {
    const given = parsed.values[`no-${name}`] ? false : parsed.values[name];
    const value = spec.type === "number" && given !== undefined ? Number(given) : given;
    if (Number.isNaN(value) || (typeof value === "string" && spec.choices?.includes(value) === false)) return undefined;
    values[name] = value ?? spec.default;
  }
  return { positionals: parsed.positionals, options: values };
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === STEP_WORKER) return (await import("./isolate.js")).serveStep();
  if (name === LAB_WORKER) return (await import("../lab/worker.js")).serveGrading();
  const command = COMMANDS.find((each) => each.name === name);
  const parsed = command && quickParse(command, args);
  if (command && parsed) return command.run(parsed);
  return (await import("./help.js")).parseWithHelp(process.argv.slice(2));
}

main(process.argv.slice(2)).then(
  (status) => process.exit(status),
  (error) => {
    report(diagnosticOf(error, { file: "deckflow", line: 0, column: 0 }));
    process.exit(COULD_NOT_START);
  },
);
