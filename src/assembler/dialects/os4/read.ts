import type { Deck } from "../../../media/deck.js";
import { withFault } from "../../macro/faults.js";
import { listed } from "../../macro/fields.js";
import type { Emit, SourceEnd } from "../../macro/read-statements.js";
import type { SourceHost } from "../../macro/rules.js";
import { StatementReader } from "../../macro/statement-reader.js";
import type { Statement } from "../../statement.js";
import { Body, CARD_RULES, define, nextStatement, Procs } from "./procs/definitions.js";
import type { GeneratorOptions } from "./procs/generator.js";
import { CodeGenerator } from "./procs/generator.js";

/** The procs come first. GOTO may go back in what follows, so all of that is read before any is assembled. */
export function readOs4(decks: readonly Deck[], host: SourceHost, emit: Emit, options: GeneratorOptions): SourceEnd {
  const reader = new StatementReader(decks, CARD_RULES, host);
  const procs = new Procs(host);
  const statements: Statement[] = [];
  let hasCode = false;
  let end: Statement | undefined;
  for (let statement = nextStatement(reader); statement; statement = nextStatement(reader)) {
    const { operation, kind, operationAt: at } = statement;
    if (operation === "END") {
      end = statement;
      break;
    }
    if (operation === "PROC") {
      const first = hasCode
        ? withFault(statement, "out-of-order", "procs must come before all other statements", { at })
        : statement;
      for (const each of define(first, reader, procs.own)) statements.push(each);
    } else if (operation === "NAME")
      statements.push(listed(withFault(statement, "out-of-order", "NAME must follow PROC", { at })));
    else statements.push(statement);
    hasCode ||= kind === "assemble" && operation !== "PROC";
  }
  if (end) statements.push(end);
  const generator = new CodeGenerator(procs, host, emit, options);
  generator.run(new Body(statements));
  return { ended: end !== undefined || options.isStopped(), rest: reader.rest(), expanded: generator.hasExpanded };
}
