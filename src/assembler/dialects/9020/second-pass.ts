import { parseHex, roundUp } from "../../../media/bytes.js";
import { monitorCard } from "../../../media/monitor-cards.js";
import type { EsdItem, EsdType } from "../../../media/object-cards.js";
import { ABSOLUTE, BASE_RANGE } from "../../base-registers.js";
import type { Dialect } from "../../full/dialect.js";
import { COMPLEX, flawIn } from "../../full/evaluate.js";
import type { Translation } from "../../full/first/translation.js";
import { DIRECTIVES, type RecordHandler } from "../../full/second/directives.js";
import { onCards } from "../../full/second/object-deck.js";
import type { SectionKind, SymbolTable } from "../../full/symbol-table.js";
import { attempt, Flaw } from "../../macro/faults.js";
import type { FaultName } from "../../statement.js";
import { punchDebugCard } from "./debugging.js";
import { NO_NAME } from "./directives.js";
import { defineSystemSymbols, MULTIPLE_TYPE, unqualified } from "./names.js";

const COMMON_ID = 0xff;
/** Table I-1, for the largest machine. That of entries is not given. */
const MOST = { symbols: 20_480, literals: 4096, relocations: 8192, entries: 1024 };

/** The Interlude: the control sections become one program with the ID 01. */
export function joinSections(translation: Translation): void {
  const { table } = translation;
  defineSystemSymbols(translation);
  const controls = table.allSections().filter(({ kind }) => kind === "control");
  const [first, last] = [controls.at(0), controls.at(-1)];
  let id = 1;
  for (const section of table.allSections()) {
    const next = section === first || section.kind === "common" ? 0 : ++id;
    section.esdId = { control: 1, common: COMMON_ID, external: next }[section.kind as string] ?? 0;
    if (section.kind === "common") section.length = roundUp(section.length, 8);
  }
  if (!first || !last) return;
  first.length = roundUp(last.origin + last.length, 8) - first.origin;
  for (const symbol of table.allSymbols())
    if (table.sections[symbol.section]?.kind === "control") symbol.section = first.number;
}

export function programName(table: SymbolTable): string {
  return table.allSections().find(({ kind }) => kind === "control")?.name || NO_NAME;
}

/** The program, common, each run of external symbols, and the entries begin cards of their own. */
export function balEsdCards(table: SymbolTable): EsdItem[][] {
  const itemsOf = (kind: SectionKind, type: EsdType): EsdItem[] =>
    table
      .allSections()
      .flatMap(({ name, esdId, origin, length, ...rest }) =>
        rest.kind === kind ? [{ type, name, esdId, address: origin, length }] : [],
      );
  const runs: EsdItem[][] = [];
  for (const item of itemsOf("external", "ER")) {
    if (runs.at(-1)?.at(-1)?.esdId === item.esdId - 1) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  const name = programName(table);
  const entries = table
    .allSymbols()
    .flatMap(({ isEntry, section, value, ...symbol }): EsdItem[] =>
      isEntry && table.sections[section]?.kind === "control" && symbol.name !== name
        ? [{ type: "LD", name: unqualified(symbol.name), esdId: 1, address: value, length: 0 }]
        : [],
    );
  const program = itemsOf("control", "SD")
    .slice(0, 1)
    .map((item) => ({ ...item, name }));
  return [program, itemsOf("common", "CM"), ...runs, entries].flatMap(onCards);
}

const balUsing: RecordHandler = (assembly, assembled) => {
  const { evaluator, bases } = assembly;
  const reader = assembled.record.operands();
  const base = evaluator.evaluate(reader);
  if (base.section === COMPLEX) throw flawIn(base, "own-using-address", "a base must be a number or one address");
  assembled.value = base.value;
  for (let value = base.value; reader.hasMore; value += BASE_RANGE) {
    const register = evaluator.evaluate(reader);
    if (register.section !== ABSOLUTE || register.value >>> 0 > 15)
      throw flawIn(register, "own-using-register", "a register is from 0 to 15");
    if (register.value === 0 && value !== 0)
      throw flawIn(register, "own-register-zero", "as a base, register 0 always gives zero");
    if (register.value === 0)
      assembly.flag(flawIn(register, "own-base-zero", "with register 0 as its base, the program cannot be relocated"));
    bases.use(register.value, base.section, value);
  }
};

export const BAL_RECORDS: Dialect["records"] = {
  using: balUsing,
  debug: (assembly, assembled) => punchDebugCard(assembly, assembled, programName(assembly.table)),
  /** As in the real second pass, each equate is made again, so that a TEQU holds from its place on. */
  equate({ evaluator, table }, assembled) {
    const reader = assembled.record.operands();
    const { value, section, length } = evaluator.evaluate(reader);
    while (reader.hasMore) evaluator.evaluate(reader);
    assembled.value = value;
    if (assembled.record.label > 0)
      Object.assign(table.symbols[assembled.record.label], { value: value % 2 ** 24, section, length });
  },
  /** Four bytes are one instruction. */
  cnop(_, assembled) {
    assembled.code = parseHex(["", "0700", "47000000", "470000000700"][assembled.record.length >> 1] ?? "");
  },
  end(assembly, assembled) {
    const flaw = attempt(() => DIRECTIVES.end?.(assembly, assembled));
    if (flaw instanceof Flaw) throw new Flaw("own-end-address", flaw.message, flaw.details);
  },
};

/** The checks that need the whole of a statement. It keeps counts, so it serves one assembly. */
export function balReviewer(): NonNullable<Dialect["review"]> {
  const counts = { literals: 0, entries: 0 };
  return (assembly, assembled) => {
    const { table, deck } = assembly;
    const { record, instruction, uses = [] } = assembled;
    const flag = (name: FaultName, message: string, subject?: string): void =>
      assembly.flag(new Flaw(name, message, { at: 0, subject }));
    if (instruction?.privileged) flag("own-privileged", `${instruction.mnemonic} is privileged`);
    if (instruction && record.padding > 0) flag("own-halfword", "a byte is skipped to align this instruction");
    for (const { type, name } of uses.map((position) => table.symbols[position]))
      if (type === MULTIPLE_TYPE) flag("duplicate-symbol", `${name} is defined more than once`, name);
    if (record.label > MOST.symbols && record.type !== "literal")
      flag("own-symbols-full", `a program may have ${MOST.symbols} symbols`, table.symbols[record.label].name);
    if (record.type === "literal" && ++counts.literals > MOST.literals)
      flag("own-literals-full", `a program may have ${MOST.literals} literals`);
    if (record.type === "entry") counts.entries += uses.length;
    if (record.type === "entry" && counts.entries > MOST.entries)
      flag("own-entries-full", `a program may have ${MOST.entries} entries`);
    if (
      deck.relocations.length > MOST.relocations &&
      deck.relocations[deck.relocations.length - 1].address >= assembled.location &&
      record.length > 0
    )
      flag("own-relocations-full", `a program may have ${MOST.relocations} address constants`);
    if (record.type === "print" && assembled.words?.[0] === "LIB")
      deck.otherCard(monitorCard("LIB", programName(table), assembled.words[1]));
  };
}
