import { printable } from "../../diagnostics/render.js";
import type { Driver } from "../../steps/drive.js";
import { parseCommand, QUIT } from "./commands.js";
import { placeLine } from "./display.js";
import { Mistake } from "./operands.js";
import { DebuggedProgram } from "./program.js";

/** The person at the debugger, or a script. */
export interface Console {
  /** Nothing once there is no more input. */
  read(): Promise<string | undefined>;
  write(line: string): void;
  complain(line: string): void;
}

/** One sitting at the debugger. It takes the programs of a job one after another, as its driver meets them. */
export class DebugSession {
  programs = 0;
  /** Commands that could not be obeyed. */
  mistakes = 0;
  hasQuit = false;

  constructor(private readonly console: Console) {}

  readonly driver: Driver = async (execution, step) => {
    if (this.hasQuit) return undefined;
    const program = new DebuggedProgram(execution, step);
    this.programs++;
    this.say([`Step ${step.name} is stopped before its first instruction.`, placeLine(program, program.address)]);
    await this.converse(program);
    return program.ending;
  };

  /** An ended program stays to be looked at, until a command asks to go on. */
  private async converse(program: DebuggedProgram): Promise<void> {
    for (;;) {
      const line = (await this.console.read())?.trim() ?? QUIT.names[0];
      if (line === "" || /^[*#]/.test(line)) continue;
      try {
        const { command, operands } = parseCommand(line);
        this.hasQuit = command === QUIT;
        if (this.hasQuit || (program.ending && command.runs)) return;
        this.say(await command.obey(program, operands));
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        this.console.complain(printable(`error: ${error.message}`));
        this.mistakes++;
      }
    }
  }

  private say(lines: readonly string[]): void {
    for (const line of lines) this.console.write(printable(line));
  }
}
