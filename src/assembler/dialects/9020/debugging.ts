import { hex } from "../../../media/bytes.js";
import { ADDRESS_MARKS, DEBUG_FIELDS, DEBUG_FORMS, monitorCard, TEXT_COLUMNS } from "../../../media/monitor-cards.js";
import { ABSOLUTE } from "../../base-registers.js";
import type { Directive } from "../../full/dialect.js";
import { Scanner } from "../../full/first/scanner.js";
import type { Assembled, Assembly } from "../../full/second/assembly.js";
import { ITEM } from "../../full/text/items.js";
import { attempt, Flaw } from "../../macro/faults.js";

const noCard = (at: number): Flaw => new Flaw("own-no-debug-card", "so this request is left out of the deck", { at });
const badAddress = (at: number): Flaw => new Flaw("own-debug-A", "this is not an address in the program", { at });

/** DUMP, TRACE and their like. Addresses go to Phase II as expressions, and the other fields as text. */
export const debugDirective: Directive = (translation, scanner) => {
  const { record, operands, statement, expressions } = translation;
  const fields = DEBUG_FIELDS[statement.operation];
  const isNamed = fields[0] === "A";
  record.type = "debug";
  operands.text(statement.operation);
  if (!isNamed) translation.refuseLabel();
  for (const [index, kind] of [...fields].entries()) {
    const source =
      isNamed && index === 0 ? new Scanner(statement.text, statement.text.indexOf(statement.label)) : scanner;
    const at = source.at;
    if (source.isAtEnd && kind !== kind.toUpperCase()) break;
    const check = DEBUG_FORMS[kind.toUpperCase()];
    const flaw = attempt(() => {
      if (!check) return expressions.expression(source, operands);
      const word = source.word();
      if (!check.form.test(word))
        throw source.flaw(`own-debug-${kind.toUpperCase()}`, `this must be ${check.wanted}`, at);
      operands.text(word);
    });
    if (flaw instanceof Flaw) {
      translation.flag(check ? flaw : new Flaw("syntax", flaw.message, { at }));
      if (!check) translation.flag(badAddress(at));
      throw noCard(at);
    }
    source.accept(",");
  }
};

/** On the card, an address's mark takes the place of the comma before it. */
export function punchDebugCard(assembly: Assembly, assembled: Assembled, program: string): void {
  const { evaluator, table } = assembly;
  const reader = assembled.record.operands();
  const fields: string[] = [];
  while (reader.hasMore) {
    if (reader.peek() === ITEM.text) {
      fields.push(reader.text());
      continue;
    }
    const faults = assembled.faults.length;
    const { value, section, at } = evaluator.evaluate(reader);
    const kind = table.sections[section]?.kind;
    const mark =
      section === ABSOLUTE ? "absolute" : kind === "control" ? "program" : kind === "common" ? "common" : undefined;
    if (!mark || assembled.faults.length > faults) {
      assembly.flag(badAddress(at));
      throw noCard(at);
    }
    fields.push(ADDRESS_MARKS[mark] + hex(value, 6));
  }
  const text = fields.join().replace(/,(?=[+#=])/g, "");
  if (text.length > TEXT_COLUMNS)
    throw new Flaw("own-no-debug-card", "this request is too long for a DBG card; shorten its label");
  assembly.deck.otherCard(monitorCard("DBG", program, text));
}
