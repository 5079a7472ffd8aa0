import type { Instruction } from "../../../isa/instructions.js";
import { roundUp } from "../../../media/bytes.js";
import { DEBUG_FIELDS } from "../../../media/monitor-cards.js";
import type { Directive } from "../../full/dialect.js";
import { COMPLEX, flawIn, inRange, type Value } from "../../full/evaluate.js";
import { drop, using } from "../../full/first/directives/addressing.js";
import { dc, ds } from "../../full/first/directives/data.js";
import { cnop, end, ltorg, org } from "../../full/first/directives/location.js";
import { eject, space } from "../../full/first/directives/printing.js";
import { com, csect, dsect } from "../../full/first/directives/sections.js";
import { forEachSymbol } from "../../full/first/directives/symbols.js";
import { translateInstruction } from "../../full/first/instructions.js";
import { Scanner } from "../../full/first/scanner.js";
import type { Translation } from "../../full/first/translation.js";
import { unnamed } from "../../full/operations.js";
import type { AssemblySymbol, Section } from "../../full/symbol-table.js";
import { ItemWriter } from "../../full/text/items.js";
import { Flaw } from "../../macro/faults.js";
import type { FaultName } from "../../statement.js";
import { debugDirective } from "./debugging.js";
import { type Qualifier, unqualified } from "./names.js";

export const NO_NAME = ".NONAME";
/** What the reader puts in place of an operation that it does not know. */
export const UNKNOWN_OPERATION = "?";
const HIGHEST_VALUE = 2 ** 24;
const MOST_SECTIONS = 253;

/** An operand of zeros, for a statement that is assembled in place of the one written. */
const zeros = (): Scanner => new Scanner("0", 0);

/** It changes only the listing or the deck, so its name and operand go to Phase II as words. */
function passed(allowed: RegExp): Directive {
  return (translation, scanner) => {
    const { record, operands, statement } = translation;
    const [operand] = scanner.text.slice(scanner.at).split(" ");
    record.type = "print";
    translation.refuseLabel();
    if (!allowed.test(operand))
      throw scanner.flaw("invalid-field", `${statement.operation} does not take ${operand || "a blank"}`);
    for (const word of [statement.operation, operand]) operands.text(word);
  };
}

/** EQU, TEQU, MAX and MIN. The expression that `prefers` chooses is written first. */
function equate(prefers?: (value: number, best: number) => boolean, redefines = false): Directive {
  return (translation, scanner) => {
    const { record, operands, table } = translation;
    const name = translation.labelName();
    record.type = "equate";
    if (name === undefined) throw new Flaw("label-required", "this statement needs a name", { at: 0 });
    const choices: { value: Value; items: ItemWriter }[] = [];
    do {
      const items = new ItemWriter(64);
      const value = translation.valueNow(scanner, items);
      if (value.section === COMPLEX)
        throw flawIn(value, "complex-relocation", "a symbol must stand for a number or for one address");
      if (choices.length > 0 && value.section !== choices[0].value.section)
        throw flawIn(value, "relocatable-required", "these must all be numbers, or addresses in one section");
      const isBest =
        choices.length > 0 &&
        prefers?.(value.value & (HIGHEST_VALUE - 1), choices[0].value.value & (HIGHEST_VALUE - 1));
      choices.splice(isBest ? 0 : choices.length, 0, { value, items });
    } while (prefers && scanner.accept(","));
    scanner.finish();
    const [{ value }] = choices;
    for (const { items } of choices) operands.append(items.contents());
    if (value.value >= HIGHEST_VALUE) translation.flag(flawIn(value, "own-24-bits", "a symbol's value has 24 bits"));
    const symbol = redefines ? table.mention(name) : translation.newLabel(name);
    if (!symbol) return;
    record.label = symbol.position;
    Object.assign(symbol, {
      length: value.length,
      type: value.leftmost?.type ?? "U",
      scale: value.leftmost?.scale ?? 0,
    });
    translation.define(symbol, value.section, value.value % HIGHEST_VALUE);
  };
}

function enterFirstSection(translation: Translation, name = NO_NAME): Section {
  const { sections, record } = translation;
  const section = sections.enter(sections.firstControl() ?? sections.add(name, "control"));
  Object.assign(record, { type: "section", section: section.number, location: section.location });
  return section;
}

const start: Directive = (translation, scanner) => {
  const { sections, statement } = translation;
  if (sections.current)
    throw new Flaw("misplaced-start", "only ICTL and TITLE may come before START", { at: statement.operationAt });
  const name = translation.labelName(true);
  const section = enterFirstSection(translation, name);
  const symbol = name === undefined ? undefined : translation.newLabel(name);
  if (symbol) translation.define(symbol, section.number, 0);
  if (scanner.isAtEnd || /^(,|POOL')/.test(scanner.text.slice(scanner.at))) return;
  const origin = inRange(translation.valueNow(scanner), "the origin", 0, HIGHEST_VALUE - 8);
  sections.firstOrigin = roundUp(origin, 8);
  if (origin % 8 !== 0)
    translation.flag(new Flaw("own-doubleword", "the origin is raised to a doubleword", { at: statement.operandAt }));
};

/** A faulty or blank name resumes the first section. */
const balCsect: Directive = (translation, scanner) => {
  const { sections, statement, table, record } = translation;
  const { label } = statement;
  const previous = sections.latestControl;
  if (label === ".PREV") {
    if (sections.current?.kind !== "dummy")
      throw new Flaw("out-of-order", ".PREV CSECT belongs at the end of a DSECT", { at: 0 });
    const { number, location } = previous ? sections.enter(previous) : enterFirstSection(translation);
    Object.assign(record, { type: "section", section: number, location });
    return;
  }
  const name = translation.labelName(true);
  const isNew = name !== undefined && !sections.find(name, "control");
  if (isNew && sections.find(name, "dummy"))
    throw new Flaw("own-section-again", `${name} is already a dummy section`, { at: 0 });
  if (isNew && table.sections.length > MOST_SECTIONS)
    throw new Flaw("own-sections-full", `a program may have ${MOST_SECTIONS} sections`, { at: 0 });
  if (name === undefined || (isNew && !translation.isFree(table.mention(name), 0))) enterFirstSection(translation);
  else csect(translation, scanner);
};

/** A dummy section may have the name of an external symbol, whose storage it then describes. */
const balDsect: Directive = (translation, scanner) => {
  const { sections, table, record } = translation;
  const name = translation.labelName();
  const external = name === undefined ? undefined : table.sections[table.find(name)?.section ?? 0];
  if (name === undefined || external?.kind !== "external") dsect(translation, scanner);
  else {
    const { number, location } = sections.enter(sections.find(name, "dummy") ?? sections.add(name, "dummy"));
    Object.assign(record, { type: "section", section: number, location });
  }
};

function names(
  type: "entry" | "external",
  visit: (translation: Translation, symbol: AssemblySymbol, at: number) => void,
): Directive {
  return (translation, scanner) => {
    translation.record.type = type;
    if (type === "entry") translation.refuseLabel();
    forEachSymbol(
      translation,
      scanner,
      () => translation.symbol(scanner),
      (symbol, at) => visit(translation, symbol, at),
    );
  };
}

const again = (fault: FaultName, { name }: AssemblySymbol, at: number): Flaw =>
  new Flaw(fault, `${name} has been named so before`, { at, subject: name });

const balEntry = names("entry", (translation, symbol, at) => {
  if (symbol.isEntry) translation.flag(again("own-entry-again", symbol, at));
  symbol.isEntry = true;
});

const balExtrn = names("external", (translation, symbol, at) => {
  const { sections } = translation;
  const known = sections.find(unqualified(symbol.name), "external");
  if (known && symbol.section === known.number) translation.flag(again("own-extrn-again", symbol, at));
  else if (translation.isFree(symbol, at))
    translation.define(symbol, (known ?? sections.add(unqualified(symbol.name), "external")).number, 0);
});

const balDc: Directive = (translation, scanner) => {
  const [operand] = scanner.text.slice(scanner.at).split(" ");
  if (/^0*([2-9]|[1-9]\d+)[AS]/.test(operand))
    throw scanner.flaw("duplication", "an address constant cannot be duplicated");
  if (/'|[AS](L\d+)?\(/.test(operand)) dc(translation, scanner);
  else {
    translation.flag(scanner.flaw("own-no-values", "this DC has no value, and only reserves storage"));
    ds(translation, scanner);
  }
};

/** An operand may be left out. */
const balCcw: Directive = (translation, scanner) => {
  translation.record.type = "ccw";
  translation.occupy(8, 8);
  translation.defineLabel(8, "U");
  for (let field = 0; field < 4; field++) {
    translation.expressions.expression(/[, ]/.test(scanner.peek()) ? zeros() : scanner, translation.operands);
    if (field < 3) scanner.accept(",");
  }
  scanner.finish();
};

/** A name on ORG gets the new location. */
const balOrg: Directive = (translation, scanner) => {
  if (scanner.isAtEnd) throw scanner.flaw("own-void", "ORG needs an address");
  unnamed(org)(translation, scanner);
  translation.defineLabel(1, "U");
};

const balTitle: Directive = (translation, scanner) => {
  const { record, operands, statement } = translation;
  const isName = /^([A-Z][A-Z0-9]{0,3})?$/i.test(statement.label);
  record.type = "title";
  if (!isName)
    translation.flag(new Flaw("own-title-name", "a TITLE's name is one to four letters and digits", { at: 0 }));
  for (const word of [scanner.text.slice(scanner.at).trimEnd(), isName ? statement.label.toUpperCase() : ""])
    operands.text(word);
};

export function balDirectives(qualifier: Qualifier, branch: Instruction): Record<string, Directive> {
  const noOperand = passed(/^/);
  return {
    ...{ CCW: balCcw, CNOP: cnop, CSECT: balCsect, DC: balDc, DS: ds, DSECT: balDsect, EJECT: eject, END: end },
    ...{ ENTRY: balEntry, EXTRN: balExtrn, LTORG: ltorg, ORG: balOrg, SPACE: space, START: start, TITLE: balTitle },
    ...{ EQU: equate(), TEQU: equate(undefined, true), MAX: equate((a, b) => a > b), MIN: equate((a, b) => a < b) },
    ...{ DOUBL: noOperand, ISEQ: noOperand, SSEQ: noOperand, LIST: noOperand, NLIST: noOperand, RPEM: noOperand },
    ...{
      PSEG: noOperand,
      ICTL: passed(/^\d+$/),
      SPEM: passed(/^[1-7]?$/),
      PRINT: passed(/^((NO)?DATA)?(,((NO)?LIT)?)?$/),
    },
    ...Object.fromEntries(Object.keys(DEBUG_FIELDS).map((name) => [name, debugDirective])),
    COM(translation, scanner) {
      translation.refuseLabel();
      unnamed(com)(translation, scanner);
    },
    DROP(translation, scanner) {
      drop(translation, scanner.text.startsWith(".ALL", scanner.at) ? new Scanner("", 0) : scanner);
    },
    LIB(translation, scanner) {
      translation.record.type = "print";
      translation.refuseLabel();
      for (const word of ["LIB", scanner.text.slice(scanner.at, scanner.at + 24)]) translation.operands.text(word);
    },
    QUAL(translation, scanner) {
      passed(/^[A-Z0-9]?$/)(translation, scanner);
      qualifier.current = scanner.peek().trim();
    },
    USING(translation, scanner) {
      const { statement } = translation;
      if (statement.label !== "")
        translation.flag(new Flaw("own-not-used", "a name on USING is not used", { at: 0, subject: statement.label }));
      unnamed(using)(translation, scanner);
    },
    [UNKNOWN_OPERATION](translation) {
      translateInstruction(translation, zeros(), { instruction: branch, mask: 0 });
    },
  };
}
