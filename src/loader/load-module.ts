import { type Position, Refusal } from "../diagnostics/diagnostic.js";
import { concatenate, split } from "../media/bytes.js";
import { getNumber } from "../media/layout.js";
import { MODULE_CARDS } from "../media/loader-cards.js";
import { OBJECT_CARD, ObjectPunch } from "../media/object-cards.js";
import type { LinkedProgram, LinkedSection, LinkedSymbol } from "./linked-program.js";

const VERSION = 1;
const { MOD, ASM } = MODULE_CARDS;

export interface ModuleAttributes {
  readonly name: string;
  readonly executable: boolean;
  readonly translator?: string;
}

/** A load module is one object deck, linked at address 0, behind a MOD card. So it can be linked again. */
export function writeLoadModule(
  program: LinkedProgram,
  { name, executable, translator }: ModuleAttributes,
): Uint8Array {
  const { sections, constants, entry } = program;
  const others = new Set([...program.commons, ...program.pseudoRegisters, ...program.references]);
  for (const { target } of constants) if (target?.type === "CM") others.add(target);
  const ids = new Map<LinkedSymbol | undefined, number>([...sections, ...others].map((each, i) => [each, i + 1]));
  const idOf = (symbol: LinkedSymbol | undefined): number => ids.get(symbol) ?? 0;
  const deck = new ObjectPunch();
  for (const section of sections) punchSectionSymbols(deck, section, idOf(section));
  for (const symbol of others) deck.esd([{ ...symbol, esdId: idOf(symbol) }]);
  for (const section of sections) punchText(deck, program.storage, section, idOf(section));
  deck.rld(constants.map((each) => ({ ...each, position: idOf(each.section), relocation: idOf(each.target) })));
  const holder = sections.find(({ address, length }) => entry >= address && entry < address + length) ?? sections[0];
  deck.end({ entry: { address: entry, esdId: idOf(holder) }, translator });
  const header = new ObjectPunch();
  header.fields("MOD", [
    [MOD.version, VERSION],
    [MOD.errors, executable ? 0 : 1],
    [MOD.cards, deck.cardCount + 1],
    [MOD.name, name],
  ]);
  return concatenate([header.contents(), deck.contents()]);
}

function punchSectionSymbols(deck: ObjectPunch, section: LinkedSection, esdId: number): void {
  deck.esd([{ ...section, esdId }]);
  deck.fields("ASM", [
    [ASM.address, section.assembledAddress],
    [ASM.esdId, esdId],
  ]);
  for (const label of section.labels) deck.esd([{ ...label, type: "LD", esdId, length: 0 }]);
}

/** Storage starts as zeros, so a card of them is left out. */
function punchText(deck: ObjectPunch, storage: Uint8Array, { address, length }: LinkedSection, esdId: number): void {
  const perCard = OBJECT_CARD.data.length;
  for (const [index, bytes] of split(storage.subarray(address, address + length), perCard).entries()) {
    if (bytes.some((byte) => byte !== 0)) deck.txt(esdId, address + index * perCard, bytes);
  }
}

/** `cardsLeft` counts the MOD card itself. */
export function checkModuleCard(card: Uint8Array, at: Position, cardsLeft: number): void {
  const version = getNumber(card, MOD.version);
  if (version > VERSION) {
    throw new Refusal("newer-format", `this is a load module of version ${version}; this Deckflow reads ${VERSION}`, {
      ...at,
      hint: "upgrade Deckflow, or link-edit the program again",
    });
  }
  const cards = getNumber(card, MOD.cards);
  if (cardsLeft < cards) {
    throw new Refusal("damaged-load-module", `the load module has ${cardsLeft} of its ${cards} cards`, {
      ...at,
      hint: "link-edit the program again",
    });
  }
}

export function isExecutable(module: Uint8Array): boolean {
  return getNumber(module, MOD.errors) === 0;
}
