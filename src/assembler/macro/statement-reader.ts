import { overLimit } from "../../diagnostics/limits.js";
import type { Deck } from "../../media/deck.js";
import type { Statement } from "../statement.js";
import { placeOf, suggestion, withFault } from "./faults.js";
import { compareEbcdic, listed, plainOperand, skipBlanks, splitFields } from "./fields.js";
import type { CardHost, CardRules, SourceLibrary } from "./rules.js";

/** The statement columns, as ICTL gives them. `resume` is 0 if there can be no continuation. */
export interface Columns {
  readonly begin: number;
  readonly end: number;
  readonly resume: number;
}

export const STANDARD_COLUMNS: Columns = { begin: 1, end: 71, resume: 16 };

interface Cursor {
  readonly deck: Deck;
  next: number;
  /** The COPY members that this deck is inside, outermost first, itself included. */
  readonly members: readonly string[];
}

export function searched({ folders }: SourceLibrary): string {
  return folders.length > 0 ? `searched ${folders.join(", ")}` : "the step has no SYSLIB";
}

/** Only a statement that Phase I assembles has a limit: calls and prototypes may go on for any number of cards. */
export function checkContinuations(statement: Statement, { continuationCards }: CardRules): Statement {
  if (statement.cards.length <= continuationCards + 1) return statement;
  return withFault(statement, "too-many-continuations", `more than ${continuationCards} continuation cards`);
}

/** Turns cards into statements: fields, continuation, COPY, ICTL, ISEQ and REPRO. It knows nothing of macros. */
export class StatementReader {
  columns = STANDARD_COLUMNS;
  /** Whether any COPY member has been read. */
  copied = false;
  private cursor: Cursor | undefined;
  /** The decks to go on with, the next one last. */
  private readonly waiting: Cursor[];
  private started = false;
  private copiedCards = 0;
  private sequence: { readonly from: number; readonly to: number; last: string } | undefined;

  constructor(
    decks: readonly Deck[],
    private readonly rules: CardRules,
    private readonly host: CardHost,
  ) {
    this.waiting = decks.map((deck) => ({ deck, next: 0, members: [] })).reverse();
    this.cursor = this.waiting.pop();
  }

  next(): Statement | undefined {
    const card = this.nextCard();
    if (card === undefined || !this.cursor) return undefined;
    const { deck, next } = this.cursor;
    const { begin, end } = this.columns;
    const line = deck.firstLine + next - 1;
    let text = card.length > end ? card.slice(0, end) : card;
    if (begin > 1) text = text.slice(begin - 1).padStart(text.length);
    let statement = this.isContinued(card)
      ? this.continued(card, text, deck.file, line)
      : splitFields([card], text, begin - 1, deck.file, line, undefined);
    if (!this.rules.cardDirectives) return statement;
    if (this.sequence && this.cursor?.members.length === 0) statement = this.checkSequence(statement);
    if (statement.operation.length >= 4) statement = this.obey(statement);
    if (statement.kind !== "comment") this.started = true;
    return statement;
  }

  /** The cards of the source decks that have not been read. */
  rest(): Deck[] {
    return [...this.waiting, ...(this.cursor ? [this.cursor] : [])]
      .reverse()
      .filter(({ deck, next, members }) => members.length === 0 && next < deck.cards.length)
      .map(({ deck, next }) => ({
        ...deck,
        firstLine: deck.firstLine + next,
        cards: deck.cards.slice(next),
        remarks: [],
      }));
  }

  private nextCard(): string | undefined {
    while (this.cursor && this.cursor.next >= this.cursor.deck.cards.length) this.cursor = this.waiting.pop();
    return this.cursor?.deck.cards[this.cursor.next++];
  }

  private isContinued(card: string): boolean {
    const { end, resume } = this.columns;
    return card.length > end && card.charCodeAt(end) !== 0x20 && resume > 0;
  }

  private continued(first: string, firstText: string, file: string, line: number): Statement {
    const { begin, end, resume } = this.columns;
    const cards = [first];
    let text = firstText;
    let card: string | undefined = first;
    while (card !== undefined && this.isContinued(card)) {
      card = this.nextCard();
      if (card === undefined) break;
      cards.push(card);
      text += card.slice(resume - 1, end);
    }
    const statement = splitFields(cards, text, begin - 1, file, line, undefined);
    const mark = (index: number) => ({ line: line + index, column: end + 1, card: cards[index] });
    if (card === undefined) {
      const message = `column ${end + 1} is not blank, but no continuation card follows`;
      return withFault(statement, "continuation-missing", message, mark(cards.length - 1));
    }
    const bad = cards.findIndex(
      (other, index) => index > 0 && skipBlanks(other, begin - 1) < Math.min(resume - 1, other.length),
    );
    if (bad < 0) return statement;
    const overruns = cards[bad - 1][end - 1] !== " " || statement.kind === "comment";
    const what = statement.kind === "comment" ? "comment" : "card";
    const message = overruns
      ? `this ${what} runs into column ${end + 1}, so the next card is taken as its continuation`
      : `column ${end + 1} continues this card, but the next card has text before column ${resume}`;
    return withFault(statement, "continuation-not-blank", message, {
      ...mark(bad - 1),
      hint: `end the text by column ${end}, or start the continuation in column ${resume}`,
      notes: [
        { message: "this card is not a statement of its own", file, line: line + bad, column: 0, card: cards[bad] },
      ],
    });
  }

  private obey(statement: Statement): Statement {
    switch (statement.operation) {
      case "COPY":
        return this.rules.lacksCopy ? statement : this.copy(listed(statement));
      case "ICTL":
        return this.setColumns(listed(statement));
      case "ISEQ":
        return this.setSequence(listed(statement));
      case "REPRO":
        return { ...statement, cards: [...statement.cards, this.nextCard() ?? ""] };
      default:
        return statement;
    }
  }

  private copy(statement: Statement): Statement {
    const name = plainOperand(statement);
    if (name === "") return withFault(statement, "missing-operand", "COPY needs the name of a member");
    const { library, limits } = this.host;
    const details = { subject: name, width: name.length };
    const deck = library.member(name);
    if (!deck) {
      const hint = suggestion(name, library.memberNames());
      const message = `there is no member ${name} to copy (${searched(library)})`;
      return withFault(statement, "member-not-found", message, { ...details, hint });
    }
    const members = [...(this.cursor?.members ?? []), name];
    if (members.indexOf(name) < members.length - 1) {
      return withFault(statement, "out-of-order", `${name} copies itself: ${members.join(" copies ")}`, details);
    }
    this.copiedCards += deck.cards.length;
    if (members.length > limits["macro-depth"])
      throw overLimit("macro-depth", limits, placeOf(statement, statement.operandAt));
    if (this.copiedCards > limits.cards) throw overLimit("cards", limits, placeOf(statement, statement.operandAt));
    if (this.cursor) this.waiting.push(this.cursor);
    this.cursor = { deck, next: 0, members };
    this.copied = true;
    return statement;
  }

  private setColumns(statement: Statement): Statement {
    if (this.started) return withFault(statement, "out-of-order", "ICTL must be the first statement of the deck");
    const numbers = columnNumbers(statement);
    const [begin, end = 71, resume = numbers.length === 1 ? 16 : 0] = numbers;
    const resumes = numbers.length < 3 || (resume > begin && resume <= 40 && end < 80);
    if (numbers.length > 3 || !(begin >= 1 && begin <= 40 && end >= 41 && end <= 80 && end >= begin + 5 && resumes)) {
      const message = "ICTL takes a begin column (1 to 40), an end column (41 to 80) and a continue column (2 to 40)";
      return withFault(statement, "invalid-card-format", message);
    }
    this.columns = { begin, end, resume };
    return statement;
  }

  private setSequence(statement: Statement): Statement {
    const numbers = columnNumbers(statement);
    const [from, to] = numbers;
    this.sequence = undefined;
    if (numbers.length === 2 && from >= 1 && from <= to && to <= 80) this.sequence = { from, to, last: "" };
    else if (!["", ","].includes(plainOperand(statement))) {
      return withFault(statement, "invalid-card-format", "ISEQ takes the first and last columns of the sequence field");
    }
    return statement;
  }

  private checkSequence(statement: Statement): Statement {
    const { sequence } = this;
    if (!sequence) return statement;
    let checked = statement;
    for (const [index, card] of statement.cards.entries()) {
      const field = card.padEnd(sequence.to).slice(sequence.from - 1, sequence.to);
      if (field.trim() === "") continue;
      if (sequence.last !== "" && compareEbcdic(field, sequence.last) <= 0) {
        const place = { line: statement.line + index, column: sequence.from, width: field.length, card };
        const message = `card ${field.trim()} is out of sequence after ${sequence.last.trim()}`;
        checked = withFault(checked, "out-of-sequence", message, { ...place, severity: "warning" });
      }
      sequence.last = field;
    }
    return checked;
  }
}

function columnNumbers(statement: Statement): number[] {
  return plainOperand(statement)
    .split(",")
    .map((digits) => (/^\d+$/.test(digits) ? Number(digits) : Number.NaN));
}
