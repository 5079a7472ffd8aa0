import { writeNumber } from "../../../media/bytes.js";
import { getNumber, getText } from "../../../media/layout.js";
import { Flag } from "../flags.js";
import { type Entry, nameOf, OWN_SECTION } from "../symbol-table.js";
import { type DirectiveName, getTerms, idOf, TERMS, TEXT } from "../text.js";
import { MOST_SPACED } from "./listing.js";
import type { PhaseTwo } from "./phase-two.js";

// Phase II, section 5. A flag that is thrown makes the statement not used.

const NO_OPERATION = Uint8Array.of(0x07, 0x00);
const UNUSED_CCW_BITS = 0x07;

function linkageSymbol(phase: PhaseTwo): Entry {
  const entry = phase.entryAt(getTerms(phase.text, TERMS.symbol)[0]?.value ?? -1);
  const name = getText(phase.text, TEXT.name);
  if (nameOf(entry) !== name) throw phase.misfit(`it has ${nameOf(entry)} where the text has ${name}`);
  phase.required(TERMS.symbol);
  return entry;
}

/** SPACE and EJECT are listed only if they are flagged. */
function space(phase: PhaseTwo, lines: number): void {
  const isListed = phase.flagLetters() !== "" || (lines > MOST_SPACED && lines < Infinity);
  if (isListed) phase.list({});
  phase.listing.pages.space(lines > MOST_SPACED ? Infinity : lines - +isListed);
}

export const SECOND_DIRECTIVES: Readonly<Record<DirectiveName, (phase: PhaseTwo) => void>> = {
  CCW(phase) {
    phase.align(7);
    const code = new Uint8Array(8);
    const translate = (): void => {
      const address = phase.required(TERMS.dataAddress, 8);
      code[0] = phase.absolute(TERMS.command, 0xff);
      writeNumber(code, 1, 3, address.value);
      code[4] = phase.absolute(TERMS.ccwFlags, 0xff);
      writeNumber(code, 6, 2, phase.absolute(TERMS.count, 0xffff));
      if (address.value < 0) phase.current.flags.push(new Flag("Y"));
      if (code[4] & UNUSED_CCW_BITS) phase.current.flags.push(new Flag("W", "bits 37 to 39 of a CCW must be zero"));
      phase.relocate(address, phase.location + 1, 3);
    };
    phase.generate(idOf(phase.text) === "M" || phase.fails(translate) ? code.fill(0) : code);
  },
  CNOP(phase) {
    const pattern = getNumber(phase.text, TEXT.alignment);
    phase.align(1);
    const count = (((pattern >> 3) - phase.location) & pattern & 6) / 2;
    if (count === 0) phase.list({});
    else phase.generate(NO_OPERATION);
    for (let done = 1; done < count; done++) {
      phase.listing.print({ location: phase.location, code: NO_OPERATION });
      phase.deck.text(phase.location, NO_OPERATION);
      phase.moveTo(phase.location + 2);
    }
    phase.current.length = 2 * count;
  },
  DC(phase) {
    const length = getNumber(phase.text, TEXT.length);
    if (length < 1 || length > TEXT.constant.length)
      throw new Flag("F", `the text gives the constant a length of ${length}`);
    phase.align(getNumber(phase.text, TEXT.alignment));
    phase.generate(
      phase.text.slice(TEXT.constant.offset, TEXT.constant.offset + length),
      getNumber(phase.text, TEXT.duplication),
    );
  },
  "DC A"(phase) {
    const length = getNumber(phase.text, TEXT.length);
    if (length < 1 || length > 4) throw new Flag("F", `the text gives the constant a length of ${length}`);
    phase.align(getNumber(phase.text, TEXT.alignment));
    const code = new Uint8Array(length);
    phase.fails(() => {
      const address = phase.required(TERMS.address, length);
      if (address.value < 0 && address.relocation !== 0) phase.current.flags.push(new Flag("Y"));
      if (Math.abs(address.value) >= 256 ** length)
        phase.current.flags.push(new Flag("T", `${address.value} does not fit, and is truncated`));
      writeNumber(code, 0, length, address.value);
      phase.relocate(address, phase.location, length);
    });
    phase.generate(code);
  },
  DROP(phase) {
    const register = phase.absolute(TERMS.register, 15);
    phase.bases.drop(register);
    phase.list({ location: register });
  },
  DS(phase) {
    const pattern = getNumber(phase.text, TEXT.alignment) & 7;
    const location = (phase.location + pattern) & ~pattern;
    const length = getNumber(phase.text, TEXT.reserved);
    if (location + length > phase.location) phase.deck.endCard();
    Object.assign(phase.current, { location, length });
    phase.list({ location });
    phase.moveTo(location + length);
  },
  EJECT: (phase) => space(phase, Infinity),
  END(phase) {
    phase.fails(() => {
      const entry = phase.evaluate(TERMS.expression);
      if (entry && entry.relocation === 0) throw new Flag("A", "the entry point must be an address");
      if (entry) phase.end = { entry: { address: entry.value, esdId: entry.relocation } };
    });
    phase.list({ location: phase.end.entry?.address ?? phase.location });
  },
  ENTRY(phase) {
    const entry = linkageSymbol(phase);
    if (entry.relocation !== OWN_SECTION) throw new Flag("A", `${nameOf(entry)} is not an address in this program`);
    if (phase.entries.has(entry)) throw new Flag("X", `${nameOf(entry)} is already an ENTRY`);
    phase.entries.add(entry);
    phase.deck.linkage.push({ type: "LD", name: nameOf(entry), esdId: OWN_SECTION, address: entry.value, length: 0 });
    phase.list({});
  },
  EQU: (phase) => phase.list({ location: phase.required(TERMS.expression).value }),
  EXTRN(phase) {
    const entry = linkageSymbol(phase);
    if (entry.relocation <= OWN_SECTION) throw phase.misfit(`${nameOf(entry)} is not external there`);
    phase.deck.linkage.push({ type: "ER", name: nameOf(entry), esdId: entry.relocation, address: 0, length: 0 });
    phase.list({});
  },
  ICTL: (phase) => phase.list({}),
  ORG(phase) {
    phase.moveTo(Math.max(phase.required(TERMS.expression).value, 0));
    phase.deck.endCard();
    phase.list({ location: phase.location });
  },
  SPACE: (phase) => space(phase, getNumber(phase.text, TEXT.number)),
  START(phase) {
    phase.moveTo(getNumber(phase.text, TEXT.origin));
    phase.current.location = phase.location;
    phase.deck.start = { name: getText(phase.text, TEXT.name), address: phase.location };
    phase.list({ location: phase.location });
  },
  USING(phase) {
    const { value, relocation } = phase.required(TERMS.expression);
    if (relocation === 0) throw new Flag("A", "USING needs an address, and this is a number");
    if (value < 0) phase.current.flags.push(new Flag("Y"));
    phase.bases.use(phase.absolute(TERMS.register, 15), relocation, value);
    phase.list({ location: value });
  },
};
