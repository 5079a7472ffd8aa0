export interface OptionSpec {
  readonly type: "string" | "boolean" | "number";
  readonly describe: string;
  readonly repeats?: boolean;
  readonly choices?: readonly string[];
  readonly default?: string | boolean | number;
}

export interface Arguments {
  readonly positionals: readonly string[];
  /** By the option's long name. One that repeats is an array. */
  readonly options: Readonly<Record<string, string | boolean | number | readonly string[] | undefined>>;
}

/** A command is data, so that `--help` costs nothing until asked for, and its code is loaded only when it runs. */
export interface Command {
  readonly name: string;
  /** In yargs' notation, with a description of each: `{ "<files..>": "job decks" }`. */
  readonly positionals: Readonly<Record<string, string>>;
  readonly describe: string;
  readonly options: Readonly<Record<string, OptionSpec>>;
  readonly examples: readonly (readonly [command: string, meaning: string])[];
  /** Resolves to the exit status. A Refusal or MediaError thrown from here is shown, and the status is 2. */
  run(args: Arguments): Promise<number>;
}
