import { Refusal } from "../../../diagnostics/diagnostic.js";
import { type Limits, overLimit } from "../../../diagnostics/limits.js";
import { type Suggester, suggester } from "../../../diagnostics/suggest.js";
import type { EndCard } from "../../../media/object-cards.js";
import { BaseRegisters } from "../../base-registers.js";
import { type BpsValue, combine } from "../expressions.js";
import { Flag } from "../flags.js";
import { type BpsRecord, sourceOf } from "../media.js";
import {
  type BpsSymbols,
  type Entry,
  HIGHEST_LOCATION,
  LOCATION_COUNTER,
  nameOf,
  OWN_SECTION,
} from "../symbol-table.js";
import { directiveOf, flagsOf, getTerms, idOf, type TermField } from "../text.js";
import { SECOND_DIRECTIVES } from "./directives.js";
import { assembleInstruction } from "./instructions.js";
import { BpsListing, type Line } from "./listing.js";
import { BpsObjectDeck } from "./object-deck.js";

const LOCATIONS = 0x10000;
/** The manual says only that the RLD table follows the size of storage. */
const RLD_ITEMS_IN_EACH_K = 16;

/** What Phase II made of a record. */
export interface BpsAssembled {
  readonly record: BpsRecord;
  /** Phase II's own. */
  readonly flags: Flag[];
  readonly uses: Entry[];
  location: number;
  length: number;
  isUsed: boolean;
  listingLine: number;
}

/** The control routine of Chart 07. It keeps its own location counter, as the text has no locations. */
export class PhaseTwo {
  readonly listing = new BpsListing();
  readonly deck = new BpsObjectDeck();
  readonly bases = new BaseRegisters();
  readonly entries = new Set<Entry>();
  end: EndCard = {};
  location = 0;
  highest = 0;
  current!: BpsAssembled;
  private bytes = 0;
  private readonly suggest: Suggester;

  constructor(
    readonly symbols: BpsSymbols,
    private readonly symbolFile: string,
    private readonly limits: Limits,
  ) {
    this.suggest = suggester(limits.messages);
  }

  get text(): Uint8Array {
    return this.current.record.bytes;
  }

  assemble(record: BpsRecord): BpsAssembled {
    const id = idOf(record.bytes);
    const directive = directiveOf(record.bytes);
    this.current = {
      record,
      flags: [],
      uses: [],
      location: this.location,
      length: 0,
      isUsed: id !== "L" && id !== "M",
      listingLine: -1,
    };
    try {
      if (id === undefined || id === "9")
        throw new Flag(
          "N",
          id
            ? "this card was stale in a reassembly, so it is not assembled"
            : "this record has no ID code, so it is not assembled",
        );
      if (id === "C" || id === "L") this.list({});
      else if (directive) SECOND_DIRECTIVES[directive](this);
      else assembleInstruction(this);
    } catch (error) {
      if (!(error instanceof Flag)) throw error;
      this.current.flags.push(error, ...(error.letter === "N" ? [] : [new Flag("N")]));
      this.current.isUsed = false;
      this.list({});
    }
    return this.current;
  }

  finish(): { deck: Uint8Array; listing: Uint8Array } {
    this.listing.pages.space(1);
    this.listing.pages.print("2EA");
    const deck = this.deck.finish(this.symbols.reserved(HIGHEST_LOCATION).value, this.end);
    return { deck, listing: this.listing.pages.out.contents() };
  }

  /** The flags of both phases. */
  flagLetters(): string {
    const first = idOf(this.text) === "9" ? [] : flagsOf(this.text);
    return [...new Set([...first, ...this.current.flags.map(({ letter }) => letter)])].join("");
  }

  /** Prints the statement's own line. */
  list(line: Line): void {
    this.current.listingLine = this.listing.print({
      ...line,
      flags: this.flagLetters(),
      source: sourceOf(this.current.record),
    });
  }

  moveTo(location: number): void {
    this.location = location % LOCATIONS;
    this.highest = Math.max(this.highest, this.location);
  }

  /** The skipped bytes are punched as zeros, and have a line of their own. */
  align(pattern: number): void {
    const code = new Uint8Array(-this.location & pattern & 7);
    if (code.length > 0) this.listing.print({ location: this.location, code });
    this.deck.text(this.location, code);
    this.moveTo(this.location + code.length);
    this.current.location = this.location;
  }

  /** Lists and punches the statement's bytes, once for each copy. */
  generate(code: Uint8Array, copies = 1, isInstruction = false): void {
    const { location } = this;
    this.bytes += copies * Math.max(code.length, 8);
    if (this.bytes > this.limits["object-bytes"] / 4)
      throw overLimit("object-bytes", this.limits, { file: this.current.record.file });
    this.list({ location, code: copies > 0 ? code : undefined, isInstruction });
    for (let copy = 1; copy < copies; copy++) this.listing.print({ location: location + copy * code.length, code });
    if (copies === 1) this.deck.text(location, code);
    else this.deck.copies(location, code, copies);
    this.current.length = copies * code.length;
    this.moveTo(location + this.current.length);
  }

  /** Runs `work`; if it throws a flag, notes that and says so. */
  fails(work: () => void): boolean {
    try {
      work();
      return false;
    } catch (error) {
      if (!(error instanceof Flag)) throw error;
      this.current.flags.push(error);
      this.current.isUsed = false;
      return true;
    }
  }

  /** SER and EER. Gives nothing if the field is blank. `length` is the length attribute of `*`. */
  evaluate(where: TermField, length = 1): BpsValue | undefined {
    const terms = getTerms(this.text, where);
    const here = { ...this.symbols.reserved(LOCATION_COUNTER), value: this.location, length, relocation: OWN_SECTION };
    return terms.length === 0
      ? undefined
      : combine(terms, (position) => (position === LOCATION_COUNTER ? here : this.definedEntry(position)));
  }

  required(where: TermField, length?: number): BpsValue {
    const value = this.evaluate(where, length);
    if (!value) throw new Flag("F", `the text has no ${where.name}`);
    return value;
  }

  absolute(where: TermField, most: number, value = this.required(where)): number {
    if (value.relocation !== 0) throw new Flag("R", `${where.name} must be a number, and this is an address`);
    if (value.value > most) throw new Flag("T", `${where.name} may be ${most} at most, and this is ${value.value}`);
    return value.value;
  }

  relocate(value: BpsValue, address: number, length: number): void {
    const { relocations } = this.deck;
    const room = RLD_ITEMS_IN_EACH_K * this.symbols.storage;
    if (value.relocation === 0 || length < 3) return;
    if (relocations.length < room)
      relocations.push({
        relocation: value.relocation,
        position: OWN_SECTION,
        address,
        length,
        type: "A",
        subtract: false,
      });
    else
      this.current.flags.push(
        new Flag("K", `the RLD table is full at ${room} items, so this address will not be relocated`),
      );
  }

  misfit(why: string): Refusal {
    const { file, index } = this.current.record;
    return new Refusal("wrong-symbol-deck", `the symbol deck does not fit the text: ${why}`, {
      file: this.symbolFile,
      notes: [{ message: "in this record", file, line: index + 1, column: 0, card: sourceOf(this.current.record) }],
      hint: "it is from another assembly, or a card is missing: use the whole deck that Phase I punched with this text",
    });
  }

  entryAt(position: number): Entry {
    const entry = this.symbols.entries[position];
    if (!entry) throw this.misfit(`it has no entry at position ${position}`);
    this.current.uses.push(entry);
    return entry;
  }

  private definedEntry(position: number): Entry {
    const entry = this.entryAt(position);
    if (entry.isDefined) return entry;
    const name = nameOf(entry);
    const hint = this.suggest(name, () =>
      this.symbols
        .used()
        .filter(({ isDefined, position }) => isDefined && position > HIGHEST_LOCATION)
        .map(nameOf),
    );
    const at = sourceOf(this.current.record)
      .toUpperCase()
      .search(new RegExp(`(?<=[ ,(+*-])${name.replace(/\W/g, "")}\\b`));
    throw new Flag("U", `${name} is not defined`, { at, width: name.length, hint });
  }
}
