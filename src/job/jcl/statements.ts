import { type Diagnostic, Refusal, type Reporter } from "../../diagnostics/diagnostic.js";
import { CARD_WIDTH, tidyCard } from "../../media/deck.js";
import type { Lines } from "../../media/lines.js";
import type { MediaFile } from "../../media/media-file.js";
import { inStreamFile } from "../in-stream.js";
import type { Place } from "../model.js";

/** One statement of job control, with its continuations joined and everything outside quotes in upper case. */
export interface ControlStatement {
  readonly name: string;
  /** Empty for the null statement. */
  readonly operation: string;
  readonly operands: string;
  readonly cards: readonly Place[];
  /** The cards that follow a DD * or DD DATA. */
  readonly data?: MediaFile;
  /** Set if the cards had no DD statement before them. */
  readonly isStray?: boolean;
}

export const OPERATIONS = "JOB EXEC DD PROC PEND SET IF ELSE ENDIF INCLUDE JCLLIB OUTPUT".split(" ");
const WITHOUT_OPERANDS = ["PEND", "ELSE", "ENDIF"];
const LAST_COLUMN = 71;
const RESUME_COLUMN = 16;
const SEQUENCE_ONLY = /^( {72}.{0,8})?\s*$/;

/** The place of a word of the statement, or else of the statement. */
export function placeOf({ cards }: ControlStatement, word = ""): Place {
  for (const place of word === "" ? [] : cards) {
    const at = place.card?.toUpperCase().indexOf(word.toUpperCase(), 2) ?? -1;
    if (at >= 0) return { ...place, column: at + 1, width: word.length };
  }
  return cards[0];
}

export function controlError(
  statement: ControlStatement,
  code: string,
  message: string,
  { word, ...details }: Partial<Diagnostic> & { word?: string } = {},
): Refusal {
  return new Refusal(code, message, { ...placeOf(statement, word), ...details });
}

function upperOutsideQuotes(text: string): string {
  return text.replace(/'[^']*'?|[^']+/g, (part) => (part.startsWith("'") ? part : part.toUpperCase()));
}

/** The first blank outside quotes, or -1 if a quote is still open at the end. */
function operandEnd(text: string): number {
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "'") quoted = !quoted;
    else if (text[at] === " " && !quoted) return at;
  }
  return quoted ? -1 : text.length;
}

/** Parts a job stream into statements and their in-stream data. */
export class StatementReader {
  private at = 0;
  private hasBegun = false;

  constructor(
    private readonly file: string,
    private readonly source: Lines,
    private readonly report: Reporter,
  ) {}

  *statements(): Generator<ControlStatement> {
    while (this.at < this.source.lines.length) {
      const card = this.card(this.at);
      // Authors mask their user id before they share a deck, and asterisks would make the JOB card a comment.
      const isMaskedJob = !this.hasBegun && /^\/\/\*\S{0,8} +JOB +(?:[,(']|$)/.test(card);
      if (card.startsWith("//") && (card[2] !== "*" || isMaskedJob)) yield this.statement();
      else if (card.startsWith("//*") || card.startsWith("/*") || SEQUENCE_ONLY.test(card)) this.at++;
      else yield this.strayCards();
    }
  }

  private card(index: number): string {
    const line = this.source.lines[index] ?? "";
    return this.source.ebcdic ? line : tidyCard(line, index, []);
  }

  private take(): Place & { card: string } {
    return { file: this.file, card: this.card(this.at), line: ++this.at, column: 0 };
  }

  private statement(): ControlStatement {
    this.hasBegun = true;
    const first = this.take();
    const cards = [first];
    const [fields, name = "", word = ""] = /^\/\/(\S*) *(\S*) */.exec(first.card.slice(0, LAST_COLUMN)) ?? [""];
    const operation = word.toUpperCase();
    let operands = "";
    if (operation === "IF") operands = this.relation(cards, fields.length);
    else if (!WITHOUT_OPERANDS.includes(operation)) operands = this.operands(cards, fields.length, operation);
    this.skipContinuedRemarks(cards[cards.length - 1].card);
    const statement = { name: name.toUpperCase(), operation, operands: upperOutsideQuotes(operands), cards };
    const inStream = operation === "DD" ? /^(\*|DATA)(?:,|$)/.exec(statement.operands)?.[1] : undefined;
    return inStream ? { ...statement, data: this.data(statement, inStream === "DATA") } : statement;
  }

  private operands(cards: (Place & { card: string })[], start: number, operation: string): string {
    let text = "";
    for (let from = start; ; ) {
      const place = cards[cards.length - 1];
      const field = this.operandField(text, place, from);
      const end = operandEnd(field);
      text = end < 0 ? field : field.slice(0, end);
      if (end >= 0 && !text.endsWith(",")) return text;
      const next = this.continuation(end < 0);
      if (!next) {
        const message =
          end < 0 ? "this quote is never closed" : "the operands end in a comma, but no card continues them";
        const hint = "a continuation card has // in columns 1 and 2, a blank, and then the rest of the operands";
        if (operation !== "JOB") this.report({ ...place, severity: "error", code: "jcl-continuation", message, hint });
        return end < 0 ? `${text.trimEnd()}'` : text.slice(0, -1);
      }
      cards.push(next);
      const indent = next.card.slice(2).search(/\S/) + 2;
      from = end < 0 ? Math.min(indent, RESUME_COLUMN - 1) : indent;
    }
  }

  /** A typed line may run past column 71, which a card could not. It is read as meant, with a warning. */
  private operandField(before: string, place: Place & { card: string }, from: number): string {
    const within = before + place.card.slice(from, LAST_COLUMN).padEnd(LAST_COLUMN - from);
    const whole = before + place.card.slice(from);
    const endsInside = operandEnd(within) >= 0 && (operandEnd(within) < within.length || within.endsWith(","));
    if (endsInside || operandEnd(whole) <= within.length) return within;
    const message = `the operands run past column ${LAST_COLUMN}, where the real system would stop reading`;
    const hint = "break the statement after a comma";
    this.report({ ...place, column: LAST_COLUMN + 1, severity: "warning", code: "past-column-71", message, hint });
    return whole;
  }

  private continuation(insideQuotes: boolean): (Place & { card: string }) | undefined {
    let next = this.at;
    while (this.card(next).startsWith("//*")) next++;
    const word = /^\/\/ +(\S+)/.exec(this.card(next).slice(0, LAST_COLUMN))?.[1];
    if (word === undefined || (!insideQuotes && OPERATIONS.includes(word.toUpperCase()))) return undefined;
    this.at = next;
    return this.take();
  }

  private skipContinuedRemarks(last: string): void {
    let card: string | undefined = last;
    while (card && /^.{71}\S/.test(card)) card = this.continuation(false)?.card;
  }

  /** What stands between IF and THEN. */
  private relation(cards: (Place & { card: string })[], start: number): string {
    let text = cards[0].card.slice(start, LAST_COLUMN);
    for (;;) {
      const then = text.search(/(?<=[\s)])THEN(\s|$)/i);
      if (then >= 0) return text.slice(0, then).trim();
      const next = this.continuation(false);
      if (!next) break;
      cards.push(next);
      text += ` ${next.card.slice(2, LAST_COLUMN)}`;
    }
    this.report({ ...cards[0], severity: "error", code: "jcl-syntax", message: "this IF has no THEN" });
    return text.trim();
  }

  private data(statement: ControlStatement, holdsControlCards: boolean): MediaFile {
    const { lines } = this.source;
    const written = /(?:^|,)DLM=(?:'((?:[^']|'')+)'|([^,]+))/.exec(statement.operands);
    const delimiter = written && (written[1] ?? written[2]).replaceAll("''", "'").replaceAll("&&", "&");
    const start = this.at;
    const isDelimiter = (line: string): boolean => line.startsWith(delimiter ?? "/*");
    const ends = (line: string): boolean =>
      isDelimiter(line) || (!delimiter && !holdsControlCards && line.startsWith("//"));
    while (this.at < lines.length && !ends(lines[this.at])) this.at++;
    const data = inStreamFile(this.file, this.source, start, this.at);
    if (this.at < lines.length && isDelimiter(lines[this.at])) this.at++;
    else if (delimiter) {
      const message = `no card begins with ${delimiter}, so all the rest of the file is this DD's data`;
      this.report({ ...placeOf(statement, "DLM"), severity: "warning", code: "delimiter-missing", message });
    }
    return data;
  }

  /** The system puts a SYSIN DD statement before cards that have none. */
  private strayCards(): ControlStatement {
    const place = { file: this.file, line: this.at + 1, column: 0, card: this.card(this.at).slice(0, CARD_WIDTH) };
    const statement = { name: "SYSIN", operation: "DD", operands: "*", cards: [place], isStray: true };
    return { ...statement, data: this.data(statement, false) };
  }
}
