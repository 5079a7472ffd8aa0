import { arithmetic, type Term } from "./expression.js";
import { Flaw } from "./faults.js";
import type { Evaluator } from "./frame.js";
import type { Scanner } from "./scanner.js";
import { concatenation, substitution } from "./substitution.js";

/** Quoted strings joined by full stops, each perhaps repeated or cut. `repeats` has been read for the first. */
export function characterExpression(scanner: Scanner, repeats?: Evaluator<number>): Term {
  const { at } = scanner;
  const parts = [quotedString(scanner, repeats)];
  while (scanner.match(/\.(?=['(])/y) || scanner.peek() === "'") {
    scanner.countTerm();
    const factor = scanner.peek() === "(" ? scanner.parenthesized(() => arithmetic(scanner)) : undefined;
    parts.push(quotedString(scanner, factor));
  }
  const whole = concatenation(parts);
  return { kind: "text", at, value: (frame) => frame.limited(whole(frame), at) };
}

function quotedString(scanner: Scanner, repeats: Evaluator<number> | undefined): Evaluator<string> {
  const { at } = scanner;
  scanner.expect("'");
  let text = substitution(scanner, "string");
  if (!scanner.take("'")) throw new Flaw("quotes-missing", "this string has no closing quote", { at });
  if (scanner.peek() === "(") text = substring(scanner, text);
  return repeats ? repeated(text, repeats, at) : text;
}

function repeated(text: Evaluator<string>, repeats: Evaluator<number>, at: number): Evaluator<string> {
  return (frame) => {
    const once = text(frame);
    const count = repeats(frame);
    if (count < 0) frame.fault("substring-range", `a string is repeated ${count} times`, { at, subject: `${count}` });
    const enoughToOverflow = Math.floor(frame.assembly.rules.stringLength / Math.max(once.length, 1)) + 1;
    return once.repeat(Math.max(Math.min(count, enoughToOverflow), 0));
  };
}

function substring(scanner: Scanner, whole: Evaluator<string>): Evaluator<string> {
  const { at, rules } = scanner;
  const [first, count] = scanner.parenthesized(() => {
    const start = arithmetic(scanner);
    scanner.expect(",");
    return [start, scanner.take("*") ? () => rules.stringLength : arithmetic(scanner)];
  });
  return (frame) => {
    const text = frame.handle(whole(frame));
    const start = first(frame);
    const length = count(frame);
    // System macros look at the first character of operands that may be omitted.
    const isInside = start <= text.length || (rules.extensions && text === "");
    if (start >= 1 && length >= 0 && isInside) return text.slice(start - 1, start - 1 + length);
    const subject = String(length < 0 ? length : start);
    const message = length < 0 ? `a substring has the length ${length}` : `'${text}' has no character ${start}`;
    frame.fault("substring-range", message, {
      at,
      subject,
      hint: "characters count from 1, and K' gives their number",
    });
    return "";
  };
}
