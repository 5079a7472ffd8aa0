import { chooseDialect } from "../../assembler/dialects/dialects.js";
import { openAssembly } from "../../assembler/full/open.js";
import { Assembly } from "../../assembler/full/second/assembly.js";
import { Refusal } from "../../diagnostics/diagnostic.js";
import { writeAws } from "../../media/aws.js";
import { split } from "../../media/bytes.js";
import { CARD_WIDTH } from "../../media/deck.js";
import type { InputFile, Outcome, Step } from "../step.js";
import { requiredInput } from "../step-files.js";

/** Phase II of the full assembler: SYSUT1 and SYSSYM in, SYSLIN and SYSPRINT out. */
export async function fullPhase2(step: Step, [textFile, surplus]: readonly InputFile[]): Promise<Outcome> {
  const { files, report } = step;
  const { limits, version, date, timed } = step.options;
  if (surplus) throw new Refusal("too-many-files", "Phase II takes one assembly's text, and SYSUT1 is a concatenation");
  const began = timed ? Date.now() : 0;
  const [symbolFile] = requiredInput(step, "SYSSYM", "symbols", "the symbol deck that Phase I punched");
  const { text, symbols } = openAssembly(textFile, symbolFile);
  const dialect = chooseDialect(text.dialect, text.options);
  const assembly = new Assembly(text, symbols.table, dialect, {
    limits,
    report,
    files: textFile.origin?.map(({ file }) => file),
  });
  const listing = dialect.listing({
    table: symbols.table,
    version,
    date,
    elapsed: () => (timed ? Date.now() - began : 0),
  });
  const deck = assembly.run(listing.crossReferences, (assembled) => listing.statement(assembled));
  const { returnCode, punches } = dialect.verdict(assembly.tally.highest, assembly.tally.errors);
  for (const { dd, medium, cards } of dialect.extraOutputs?.(deck, assembly) ?? []) {
    if (medium === "cards") files.write(dd, { kind: "punch", format: "ebc", bytes: cards });
    else files.write(dd, { kind: "data", format: "aws", bytes: writeAws([...split(cards, CARD_WIDTH), null, null]) });
  }
  if (punches) for (const dd of dialect.objectDds) files.write(dd, { kind: "object", format: "obj", bytes: deck });
  else step.log("no object deck is punched, because of the errors");
  files.write("SYSPRINT", { kind: "print", format: "prt", bytes: listing.finish(assembly) });
  return { returnCode };
}
