import { SYMBOL } from "../../assembler/bps/first/scan.js";
import { describeFlag, Flag } from "../../assembler/bps/flags.js";
import { type BpsRecord, readBpsText, recordsOf, sourceOf } from "../../assembler/bps/media.js";
import { fieldsOf, placesOf } from "../../assembler/bps/places.js";
import { type BpsAssembled, PhaseTwo } from "../../assembler/bps/second/phase-two.js";
import { BpsSymbols, HIGHEST_LOCATION } from "../../assembler/bps/symbol-table.js";
import { flagsOf, idOf } from "../../assembler/bps/text.js";
import { Refusal } from "../../diagnostics/diagnostic.js";
import { writeAws } from "../../media/aws.js";
import { hex, split } from "../../media/bytes.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { cardType } from "../../media/loader-cards.js";
import { ObjectPunch } from "../../media/object-cards.js";
import { Messages } from "../messages.js";
import type { InputFile, Outcome, OutputFile, Step } from "../step.js";
import { allocation, inputOrLatest, isOnTape } from "../step-files.js";

/** Phase II of the Basic Assembler. The symbol deck lies in front of the text, or is SYSSYM. */
export async function bpsPhase2(step: Step, files: readonly InputFile[]): Promise<Outcome> {
  const { records, symbolCards } = readBpsText(files);
  const { symbols, file } = symbolTable(step, symbolCards);
  const phase = new PhaseTwo(symbols, file, step.options.limits);
  const { origin } = files[files.length - 1];
  const places = placesOf(records, origin);
  const messages = new Messages(step);
  let misplaced: string | undefined;
  for (const [index, record] of records.entries()) {
    const assembled = phase.assemble(record);
    const place = { ...places[index], card: sourceOf(record) };
    const isStale = idOf(record.bytes) === "9";
    // A Phase I in this job has told of its own flags, and in more detail.
    const tellOfPhaseOne = origin ? messages.count : messages.report;
    for (const letter of isStale ? [] : flagsOf(record.bytes))
      if (letter !== "N") tellOfPhaseOne(describeFlag(new Flag(letter), place, assembled.isUsed));
    for (const flag of assembled.flags) {
      if (flag.letter !== "N" || assembled.flags.length === 1)
        (isStale ? tellOfPhaseOne : messages.report)(describeFlag(flag, place, assembled.isUsed));
    }
    misplaced ??= misplacedName(assembled, symbols);
  }
  if (!records.some(({ bytes }) => idOf(bytes) === "9")) checkFit(messages, phase, file, misplaced);
  const { deck, listing } = phase.finish();
  step.files.write(
    "SYSLIN",
    isOnTape(allocation(step, "SYSLIN")) ? objectTape(step, deck) : { kind: "object", format: "obj", bytes: deck },
  );
  step.files.write("SYSPRINT", { kind: "print", format: "prt", bytes: listing });
  step.log("2EA: end of Phase II");
  return { returnCode: messages.returnCode };
}

function symbolTable(step: Step, inFront: readonly BpsRecord[]): { symbols: BpsSymbols; file: string } {
  if (inFront.length > 0)
    return {
      file: inFront[0].file,
      symbols: BpsSymbols.fromCards(
        inFront[0].file,
        inFront.map(({ bytes }) => bytes),
      ),
    };
  const files = inputOrLatest(step, "SYSSYM", "symbols");
  if (files.length > 0)
    return { file: files[0].name, symbols: BpsSymbols.fromCards(files[0].name, files.flatMap(recordsOf)) };
  throw new Refusal(
    "dd-missing",
    "the symbol-table deck is missing: Phase II has the text, but not the values of its symbols",
    {
      hint: "give the deck that Phase I punched as SYSSYM, or put it in front of the text on SYSUT1",
    },
  );
}

/** The cards have no field that ties them to a text, but a statement's name should have the statement's location. */
function misplacedName({ record, location, length }: BpsAssembled, symbols: BpsSymbols): string | undefined {
  const { label } = fieldsOf(record);
  if (length === 0 || !SYMBOL.test(label) || flagsOf(record.bytes).length > 0) return undefined;
  const entry = symbols.lookUp(label, false);
  if (entry?.value === location) return undefined;
  return `${label} is at ${hex(location, 4)} in the text, and ${entry ? `at ${hex(entry.value, 4)}` : "not found"} in the deck`;
}

function checkFit({ report }: Messages, { symbols, highest }: PhaseTwo, file: string, misplaced?: string): void {
  const { value } = symbols.reserved(HIGHEST_LOCATION);
  const why =
    value === highest
      ? misplaced
      : `the program ends at ${hex(highest, 4)} in the text, and at ${hex(value, 4)} in the deck`;
  if (why === undefined) return;
  const hint = "unless it was changed on purpose, use the whole deck that Phase I punched with this text";
  const severity = value === highest ? "warning" : "error";
  report({
    file,
    line: 0,
    column: 0,
    severity,
    code: "wrong-symbol-deck",
    message: `the symbol deck does not fit the text: ${why}`,
    hint,
  });
}

/** An LDT record follows END. With DISP=MOD the deck is stacked on the tape, and overwrites the LDT before it. */
function objectTape(step: Step, deck: Uint8Array): OutputFile {
  const given = allocation(step, "SYSLIN");
  const stacked = given?.extends && given.exists ? (step.files.read("SYSLIN") ?? []).flatMap(recordsOf) : [];
  const last = stacked.at(-1);
  if (last && cardType(last) === "LDT") stacked.pop();
  const ldt = new ObjectPunch();
  ldt.fields("LDT", []);
  return {
    kind: "object",
    format: "aws",
    replaces: true,
    bytes: writeAws([...stacked, ...split(deck, CARD_WIDTH), ldt.contents(), null, null]),
  };
}
