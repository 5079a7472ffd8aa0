import type { Directive } from "../../dialect.js";
import { inRange } from "../../evaluate.js";
import type { RecordTypeName } from "../../text/layout.js";
import type { Scanner } from "../scanner.js";

const LONGEST_TITLE = 100;
const CARD_COLUMNS = 80;

function string(scanner: Scanner, what: string, longest: number): string {
  const start = scanner.at;
  if (scanner.peek() !== "'")
    throw scanner.flaw(scanner.isAtEnd ? "missing-operand" : "invalid-delimiter", `${what} must be in quotes`);
  const text = scanner.quoted();
  if (text.length > longest)
    throw scanner.flaw("constant-too-long", `${what} may be ${longest} characters at most`, start);
  scanner.finish();
  return text;
}

/** A directive whose operands are words from a list. */
export function keywords(type: RecordTypeName, allowed: readonly string[]): Directive {
  return (translation, scanner) => {
    translation.record.type = type;
    translation.refuseLabel();
    do {
      const start = scanner.at;
      const word = scanner.word();
      if (!allowed.includes(word))
        throw scanner.flaw("invalid-field", `${translation.statement.operation} takes ${allowed.join(", ")}`, start);
      translation.operands.text(word);
    } while (scanner.accept(","));
    scanner.finish();
  };
}

export const title: Directive = ({ record, operands }, scanner) => {
  record.type = "title";
  operands.text(string(scanner, "a title", LONGEST_TITLE));
};

export const space: Directive = (translation, scanner) => {
  translation.record.type = "space";
  translation.refuseLabel();
  // Remarks often follow with no comma before them.
  const hasCount = scanner.isAtDigit || (!scanner.hasNoOperands && scanner.at < translation.statement.operationAt + 10);
  translation.operands.number(hasCount ? inRange(translation.valueNow(scanner), "the number of lines", 0, 2 ** 24) : 1);
};

export const eject: Directive = (translation) => {
  translation.record.type = "eject";
  translation.refuseLabel();
};

export const punch: Directive = ({ record, operands }, scanner) => {
  record.type = "punch";
  operands.text(string(scanner, "a card's text", CARD_COLUMNS));
};

export const repro: Directive = ({ record, operands, statement }) => {
  record.type = "punch";
  operands.text(statement.cards[statement.cards.length - 1]);
};

export const accepted: Directive = () => undefined;
