import { overLimit } from "../../diagnostics/limits.js";
import { utf8 } from "../../media/bytes.js";
import type { Step } from "../step.js";

/** Beyond these, messages go to the file alone. */
const MOST_IN_JOB_LOG = 200;

/** What a program tells the operator: it goes to the job log, and to a console file. */
export class OperatorLog {
  private readonly lines: string[] = [];

  constructor(
    private readonly step: Step,
    private readonly dd: string,
  ) {}

  add(line: string): void {
    const { lines, step } = this;
    if (lines.length >= step.options.limits.lines) throw overLimit("lines", step.options.limits);
    if (lines.length < MOST_IN_JOB_LOG) step.log(`+${line}`);
    else if (lines.length === MOST_IN_JOB_LOG) step.log(`the rest of the messages are in ${this.dd}`);
    lines.push(line);
  }

  keep(): void {
    if (this.lines.length === 0) return;
    this.step.files.write(this.dd, { kind: "console", format: "txt", bytes: utf8(`${this.lines.join("\n")}\n`) });
  }
}
