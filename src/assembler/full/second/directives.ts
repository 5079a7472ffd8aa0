import { ABSOLUTE, BASE_RANGE } from "../../base-registers.js";
import { Flaw } from "../../macro/faults.js";
import { COMPLEX, flawIn } from "../evaluate.js";
import { DamagedText } from "../text/items.js";
import type { RecordTypeName } from "../text/layout.js";
import { register } from "./addresses.js";
import type { Assembled, Assembly } from "./assembly.js";

export type RecordHandler = (assembly: Assembly, assembled: Assembled) => void;

const NO_OPERATION = [0x07, 0x00];

const using: RecordHandler = ({ evaluator, bases }, assembled) => {
  const reader = assembled.record.operands();
  const base = evaluator.evaluate(reader);
  if (base.section === COMPLEX) throw flawIn(base, "complex-relocation", "a base must be a number or one address");
  assembled.value = base.value;
  for (let value = base.value; reader.hasMore; value += BASE_RANGE)
    bases.use(register(evaluator.evaluate(reader)), base.section, value);
};

const drop: RecordHandler = (assembly, { record }) => {
  const reader = record.operands();
  if (!reader.hasMore) assembly.bases.dropAll();
  while (reader.hasMore) {
    const value = assembly.evaluator.evaluate(reader);
    if (!assembly.bases.drop(register(value)))
      assembly.flag(flawIn(value, "register-not-used", `no USING names register ${value.value}`));
  }
};

const equate: RecordHandler = ({ evaluator }, assembled) => {
  const value = evaluator.evaluate(assembled.record.operands());
  if (value.section === COMPLEX)
    throw flawIn(value, "complex-relocation", "a symbol must stand for a number or for one address");
  assembled.value = value.value;
};

const entry: RecordHandler = (assembly, { record }) => {
  for (const reader = record.operands(); reader.hasMore; ) {
    try {
      const value = assembly.evaluator.evaluate(reader);
      if (assembly.table.sections[value.section]?.kind === "control") continue;
      assembly.flag(flawIn(value, "entry-undefined", `${value.leftmost?.name} is not an address in a control section`));
    } catch (error) {
      throw error instanceof Flaw ? new Flaw("entry-undefined", error.message, error.details) : error;
    }
  }
};

const end: RecordHandler = (assembly, assembled) => {
  const reader = assembled.record.operands();
  if (!reader.hasMore) return;
  const value = assembly.evaluator.evaluate(reader);
  const section = assembly.table.sections[value.section];
  assembled.value = value.value;
  if (section?.kind === "control") assembly.end = { entry: { address: value.value, esdId: section.esdId } };
  else if (section?.kind === "external") assembly.end = { entryName: section.name };
  else
    throw flawIn(
      value,
      value.section === ABSOLUTE ? "relocatable-required" : "invalid-field",
      "the entry point must be an address in a control section",
    );
};

/** Its expressions were evaluated in Phase I. Doing so again puts their symbols in the cross-reference. */
const noteUses: RecordHandler = ({ evaluator }, { record }) => {
  for (const reader = record.operands(); reader.hasMore && evaluator.uses; ) evaluator.evaluate(reader);
};

const words: RecordHandler = (_, assembled) => {
  const reader = assembled.record.operands();
  assembled.words = [];
  while (reader.hasMore) assembled.words.push(reader.text());
};

/** What Phase II does with each sound directive. */
export const DIRECTIVES: Readonly<Partial<Record<RecordTypeName, RecordHandler>>> = {
  ...{ using, drop, equate, entry, end, origin: noteUses, title: words, print: words },
  section: ({ deck }) => deck.begin(),
  cnop: (_, assembled) => {
    if (assembled.record.length > 6) throw new DamagedText();
    assembled.code = Uint8Array.from({ length: assembled.record.length }, (_, at) => NO_OPERATION[at % 2]);
  },
  space: ({ evaluator }, assembled) => {
    assembled.value = evaluator.evaluate(assembled.record.operands()).value;
  },
  punch: ({ deck }, { record }) => deck.otherCard(record.operands().text()),
  message: ({ evaluator }, assembled) => {
    const reader = assembled.record.operands();
    assembled.words = [reader.text()];
    assembled.value = evaluator.evaluate(reader).value;
  },
  push: (assembly, assembled) => {
    words(assembly, assembled);
    if (assembled.words?.includes("USING")) assembly.savedBases.push(assembly.bases.copy());
    if (assembled.words?.includes("PRINT")) assembly.savedPrints++;
  },
  pop: (assembly, assembled) => {
    words(assembly, assembled);
    for (const word of assembled.words ?? []) {
      if (word === "NOPRINT") continue;
      const depth = word === "USING" ? assembly.savedBases.length : assembly.savedPrints;
      if (depth === 0) throw new Flaw("stack-misused", `no PUSH ${word} comes before this POP`, { at: 0 });
      if (word === "USING") assembly.bases = assembly.savedBases.pop() ?? assembly.bases;
      else assembly.savedPrints--;
    }
  },
};
