import type { Diagnostic, Reporter } from "../diagnostics/diagnostic.js";
import { writePrintout } from "../media/printout.js";
import type { FileKind, Step } from "./step.js";

export const ERROR_RETURN_CODE = 8;
const RETURN_CODES = { note: 0, warning: 4, error: ERROR_RETURN_CODE } as const;

/** Passes a step's messages on, and keeps them for its printout and its return code. */
export class Messages {
  private readonly all: Diagnostic[] = [];

  constructor(private readonly step: Step) {}

  readonly report: Reporter = (diagnostic) => {
    this.all.push(diagnostic);
    this.step.report(diagnostic);
  };

  /** For one that an earlier step has told of. */
  readonly count: Reporter = (diagnostic) => void this.all.push(diagnostic);

  get returnCode(): number {
    return this.all.reduce<number>((highest, { severity }) => Math.max(highest, RETURN_CODES[severity]), 0);
  }

  /** Writes the lines, and below them the messages. */
  print(dd: string, kind: FileKind, lines: readonly string[]): void {
    const messages = this.all.map(({ severity, message }) => `0*** ${severity}: ${message}`.toUpperCase());
    this.step.files.write(dd, { kind, format: "prt", bytes: writePrintout([...lines, ...messages]) });
  }
}

export function reportUnknownOption(step: Step, name: string, known: readonly string[]): void {
  const message = `${step.program} has no option ${name}, so it has no effect`;
  const hint = `the options are ${known.join(", ")}`;
  step.report({ file: "", line: 0, column: 0, severity: "warning", code: "unknown-option", message, hint });
}

export const AFTER_END = {
  severity: "warning",
  code: "after-end",
  message: "the cards from here on follow END, and are not assembled",
} as const;
