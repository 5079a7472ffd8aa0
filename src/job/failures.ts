import { type Diagnostic, Refusal } from "../diagnostics/diagnostic.js";
import { MediaError } from "../media/media-file.js";
import type { Place } from "./model.js";

/** Whatever was thrown, as a message. One that names no file is put at `place`. */
export function diagnosticOf(error: unknown, place: Place): Diagnostic {
  if (error instanceof Refusal) return placed(error.diagnostic, place);
  if (error instanceof MediaError) {
    const { file, record, code, message, hint } = error;
    return { file, line: record, column: 0, severity: "error", code, message, hint };
  }
  if (process.env.DECKFLOW_STACK) console.error(error);
  const message = `Deckflow itself failed: ${error instanceof Error ? error.message : String(error)}`;
  const hint = "please report this with the deck; DECKFLOW_STACK=1 shows where it happened";
  return { ...place, severity: "error", code: "internal-error", message, hint };
}

export function placed(diagnostic: Diagnostic, place: Place): Diagnostic {
  return diagnostic.file === "" ? { ...diagnostic, ...place } : diagnostic;
}
