import type { Deck } from "../../../media/deck.js";
import { attempt, Flaw, withFault, withFlaw } from "../../macro/faults.js";
import { plainOperand, splitFields } from "../../macro/fields.js";
import type { Emit, SourceEnd } from "../../macro/read-statements.js";
import type { SourceHost } from "../../macro/rules.js";
import type { Statement } from "../../statement.js";
import { CompoolUse, framing, type Inclusion } from "./compool.js";
import { NO_NAME, UNKNOWN_OPERATION } from "./directives.js";

const LAST_COLUMN = 71;
const BEFORE_START = ["ICTL", "TITLE", "START"];

export function balStatement(card: string, file: string, line: number, begin = 0): Statement {
  return splitFields([card], " ".repeat(begin) + card.slice(begin, LAST_COLUMN), begin, file, line, undefined);
}

/** BAL has no continuation cards and no macros. Compool segments are put in where PSEG asks for them. */
export function readBal(decks: readonly Deck[], host: SourceHost, emit: Emit, listsSegments: boolean): SourceEnd {
  const compool = new CompoolUse((name) => host.library.member(name));
  let [begin, count, hasStarted] = [0, 0, false];

  const send = (statement: Statement): void => {
    const { kind, operation, operationAt } = statement;
    if (kind === "assemble" && (operation === UNKNOWN_OPERATION || !host.isOperation(operation))) {
      const details = { at: operationAt, width: operation.length, hint: host.suggest(operation, host.operationNames) };
      emit(
        withFault(
          { ...statement, operation: UNKNOWN_OPERATION },
          "own-operation",
          `${operation || "a blank"} is not an operation`,
          details,
        ),
      );
    } else emit(statement);
  };

  const include = ({ segments, isListed }: Inclusion, cause: Statement): void => {
    for (const name of segments) {
      const isOverlaid = name === compool.overlaid;
      const { file, firstLine, cards } = compool.segments.get(name) as Deck;
      const [before, after] = framing(name, isOverlaid ? "overlay" : "dummy").map((some) =>
        some.map((card) => balStatement(card, cause.file, cause.line)),
      );
      const call = listsSegments || isListed || isOverlaid ? undefined : { macro: "PSEG", statement: cause };
      const own = cards.map((card, at) => balStatement(card, file, firstLine + at));
      for (const statement of [...before, ...own, ...after]) send({ ...statement, call });
    }
  };

  for (const [part, deck] of decks.entries()) {
    for (const [index, card] of deck.cards.entries()) {
      let statement = balStatement(card, deck.file, deck.firstLine + index, begin);
      const { kind, operation, operationAt: at } = statement;
      if (kind !== "assemble") {
        emit(statement);
        continue;
      }
      if (operation === "ICTL") {
        const column = Number(plainOperand(statement));
        if (count > 0) statement = withFault(statement, "out-of-order", "ICTL must be the first statement", { at });
        else if (column >= 1 && column <= 66) begin = column - 1;
        else statement = withFault(statement, "invalid-field", "the begin column must be from 1 to 66", { at });
      }
      count++;
      if (!hasStarted && !BEFORE_START.includes(operation))
        statement = withFault(statement, "own-start-missing", `the program has no START, so it is named ${NO_NAME}`, {
          at,
        });
      hasStarted ||= operation !== "ICTL" && operation !== "TITLE";
      const inclusion = attempt(() => compool.note(statement));
      if (inclusion instanceof Flaw) statement = withFlaw(statement, inclusion);
      if (operation !== "END") send(statement);
      if (inclusion && !(inclusion instanceof Flaw)) include(inclusion, statement);
      if (operation !== "END") continue;
      send(statement);
      const rest = [
        { ...deck, firstLine: deck.firstLine + index + 1, cards: deck.cards.slice(index + 1) },
        ...decks.slice(part + 1),
      ];
      return { ended: true, rest, expanded: compool.included.length > 0 };
    }
  }
  return { ended: false, rest: [], expanded: compool.included.length > 0 };
}
