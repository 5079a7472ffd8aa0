import type { Evaluator } from "./frame.js";
import type { Scanner } from "./scanner.js";
import { variableText } from "./variables.js";

/** A run of characters that stand for themselves. A pair of ampersands stays a pair. */
const PLAIN = {
  /** A field of a model statement. */
  field: /(?:[^&]+|&&|&(?![A-Z$#@_(]))+/iy,
  /** The inside of a quoted string. */
  string: /(?:[^&']+|''|&&|&(?![A-Z$#@_(]))+/iy,
  /** The inside of a created SET symbol. */
  name: /[\w$#@]+/y,
};

/** Whether substitution could change this text. */
export function hasVariable(text: string): boolean {
  return text.includes("&") && /&[A-Z$#@_(]/i.test(text.replaceAll("&&", ""));
}

/** Compiles characters mixed with variable symbols. A full stop after a symbol only marks its end. */
export function substitution(scanner: Scanner, context: keyof typeof PLAIN): Evaluator<string> {
  const parts: Evaluator<string>[] = [];
  for (;;) {
    const written = scanner.match(PLAIN[context]);
    const plain = context === "string" ? written?.replaceAll("''", "'") : written;
    if (plain) parts.push(() => plain);
    if (scanner.peek() !== "&") return concatenation(parts);
    parts.push(variableText(scanner));
    scanner.take(".");
  }
}

export function concatenation(parts: readonly Evaluator<string>[]): Evaluator<string> {
  if (parts.length === 1) return parts[0];
  return (frame) => {
    let text = "";
    for (const part of parts) text += part(frame);
    return text;
  };
}
