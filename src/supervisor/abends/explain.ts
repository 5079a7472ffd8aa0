import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { SourceMap } from "../../diagnostics/source-map.js";
import { hex } from "../../media/bytes.js";
import type { Ending, Execution } from "../execution.js";

export function explainAbend(_execution: Execution, ending: Ending, source: SourceMap): Diagnostic {
  const { file = "", line = 0, card } = source.statementAt(ending.address)?.statement ?? {};
  const message = ending.reason ?? `the program ended abnormally at ${hex(ending.address, 6)}`;
  return { file, line, column: 0, card, severity: "error", code: ending.abend ?? "", message, hint: ending.hint };
}
