import type { Diagnostic, Reporter } from "../../diagnostics/diagnostic.js";
import type { Dialect, Fault } from "./dialect.js";

const WARNING = 4;
export const ERROR = 8;

/** Counts faults by the dialect's severities, and tells the terminal of each under the dialect's code. */
export class Tally {
  highest = 0;
  errors = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly report: Reporter,
  ) {}

  /** With no `describe`, the fault is only counted. */
  add(fault: Fault, describe?: () => Diagnostic): void {
    const message = this.dialect.message(fault);
    const severity = message?.severity ?? 0;
    this.highest = Math.max(this.highest, severity);
    if (severity >= ERROR) this.errors++;
    const diagnostic = describe?.();
    if (!diagnostic) return;
    if (fault.name === "mnote") this.report(diagnostic);
    else if (!message) this.report({ ...diagnostic, severity: "warning" });
    else
      this.report({
        ...diagnostic,
        code: message.code,
        severity: severity >= ERROR ? "error" : severity >= WARNING ? "warning" : "note",
      });
  }
}
