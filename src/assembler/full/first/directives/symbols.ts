import { FROM_EBCDIC } from "../../../../media/ebcdic.js";
import { Flaw } from "../../../macro/faults.js";
import type { Directive } from "../../dialect.js";
import { inRange } from "../../evaluate.js";
import type { AssemblySymbol } from "../../symbol-table.js";
import { TOKEN } from "../../text/items.js";
import type { Scanner } from "../scanner.js";
import type { Translation } from "../translation.js";

export const equ: Directive = (translation, scanner) => {
  const { operands, record, statement, language } = translation;
  record.type = "equate";
  if (statement.label === "")
    throw new Flaw("label-required", "EQU needs a name in column 1", { at: statement.operationAt, width: 3 });
  const symbol = translation.newLabel();
  translation.expressions.expression(scanner, operands);
  const optional = (what: string, most: number): number | undefined => {
    if (language.isFussy || !scanner.accept(",") || scanner.peek() === "," || scanner.isAtEnd) return undefined;
    return inRange(translation.valueNow(scanner), what, 0, most);
  };
  const length = optional("the length attribute", 65_535);
  const code = optional("the type attribute", 255);
  scanner.finish();
  const type = code === undefined ? undefined : String.fromCharCode(FROM_EBCDIC[code]);
  if (symbol)
    translation.equates.define({ symbol, expression: operands.bytes.slice(0, operands.length), record, length, type });
};

type SymbolVisitor = (symbol: AssemblySymbol, at: number) => void;

/** Writes each symbol of a list as an expression. */
export function forEachSymbol(
  translation: Translation,
  scanner: Scanner,
  read: () => AssemblySymbol,
  visit: SymbolVisitor,
): void {
  const { expressions, operands } = translation;
  do {
    const at = scanner.at;
    const start = expressions.begin(scanner, operands);
    const symbol = read();
    expressions.symbolToken(operands, TOKEN.symbol, symbol.position, at);
    expressions.end(scanner, operands, start);
    visit(symbol, at);
  } while (scanner.accept(","));
  scanner.finish();
}

function forEachName(translation: Translation, scanner: Scanner, visit: SymbolVisitor): void {
  translation.refuseLabel();
  forEachSymbol(translation, scanner, () => translation.table.mention(translation.externalName(scanner)), visit);
}

export const entry: Directive = (translation, scanner) => {
  translation.record.type = "entry";
  forEachName(translation, scanner, (symbol) => {
    symbol.isEntry = true;
  });
};

function external(kind: "external" | "weak"): Directive {
  return (translation, scanner) => {
    const { sections } = translation;
    translation.record.type = "external";
    forEachName(translation, scanner, (symbol, at) => {
      // Without a linker, the name can only be that of a section or an entry of this same source.
      if (translation.language.isSelfContained || symbol.type === "T" || !translation.isFree(symbol, at)) return;
      symbol.type = "T";
      translation.define(symbol, (sections.find(symbol.name, kind) ?? sections.add(symbol.name, kind)).number, 0);
    });
  };
}

export const extrn = external("external");
export const wxtrn = external("weak");

export const opsyn: Directive = (translation, scanner) => {
  const name = translation.labelName();
  if (name === undefined)
    throw new Flaw("label-required", "OPSYN needs the new operation's name in column 1", { at: 0 });
  const operations = new Map(translation.operations);
  if (scanner.hasNoOperands) operations.delete(name);
  else {
    const start = scanner.at;
    const old = translation.name(scanner);
    const meaning = operations.get(old);
    if (!meaning) throw scanner.flaw("invalid-field", `${old} is not an instruction`, start);
    operations.set(name, meaning);
  }
  translation.operations = operations;
};
