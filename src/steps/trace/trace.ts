import { overLimit } from "../../diagnostics/limits.js";
import type { SourceMap } from "../../diagnostics/source-map.js";
import { hex } from "../../media/bytes.js";
import { writePrintout } from "../../media/printout.js";
import type { Ending, Execution } from "../../supervisor/execution.js";
import { sourceMapOf } from "../source-maps.js";
import type { Step } from "../step.js";
import { InstructionView } from "./instruction-view.js";

const TRACE_DD = "SYSTRACE";
const HEADING = row("COUNT", "ADDR", "CODE", "INSTRUCTION", "OPERANDS", "CHANGES", "SOURCE");
/** Channel commands and interruptions stand under the instruction's text. */
const EVENT_INDENT = " ".repeat(HEADING.indexOf("INSTRUCTION"));
const STATEMENT_COLUMNS = 71;

/** Runs a program an instruction at a time, and keeps a line for each. Returns nothing if the trace fills first. */
export function trace(execution: Execution, step: Step): Ending | undefined {
  const { limits } = step.options;
  const tracer = new Tracer(execution, step);
  try {
    while (tracer.lines.length <= limits["trace-lines"]) {
      const ending = tracer.advance();
      if (ending) return ending;
    }
  } finally {
    tracer.noteEvents();
    step.files.write(TRACE_DD, { kind: "data", format: "prt", bytes: writePrintout(tracer.lines) });
    step.log(`${tracer.lines.length - 1} lines of trace on ${TRACE_DD}`);
  }
  const message = `the trace stops after ${limits["trace-lines"]} lines, and the program goes on without it`;
  step.report(overLimit("trace-lines", limits, { severity: "note", message }).diagnostic);
  return undefined;
}

class Tracer {
  readonly lines = [HEADING];
  private mapped: { readonly sections: number; readonly map: SourceMap } | undefined;

  constructor(
    private readonly execution: Execution,
    private readonly step: Step,
  ) {}

  advance(): Ending | undefined {
    const { cpu } = this.execution;
    this.noteEvents();
    const count = cpu.instructions;
    // A machine that begins in a wait has no instruction to show until something ends it.
    if (cpu.waiting) return this.execution.advance(0);
    const view = new InstructionView(cpu);
    const ending = this.execution.advance(1);
    if (cpu.instructions === count) return ending;
    const { address, code, text, operands } = view;
    this.lines.push(row(`${count + 1}`, hex(address, 6), code, text, operands, view.changes(), this.source(address)));
    return ending;
  }

  noteEvents(): void {
    for (const event of this.execution.journal?.take() ?? []) this.lines.push(EVENT_INDENT + event);
  }

  private source(address: number): string {
    const { sections } = this.execution;
    if (this.mapped?.sections !== sections.length) {
      this.mapped = { sections: sections.length, map: sourceMapOf(this.step, sections) };
    }
    const statement = this.mapped.map.statementAt(address)?.statement;
    if (!statement) return "";
    const file = statement.file.split(/[\\/]/).at(-1);
    return `${file}:${statement.line} ${statement.card.slice(0, STATEMENT_COLUMNS)}`;
  }
}

function row(...[count, address, code, text, operands, changes, source]: string[]): string {
  const columns = [address.padEnd(6), code.padEnd(12), text.padEnd(27), operands.padEnd(31), changes.padEnd(27)];
  return ` ${count.padStart(7)} ${columns.join(" ")} ${source}`;
}
