import { concatenate, hex } from "../media/bytes.js";
import { CARD_WIDTH } from "../media/deck.js";
import { encode } from "../media/ebcdic.js";
import { ADDRESS_MARKS, monitorCard, readDebugRequest, readMonitorCard } from "../media/monitor-cards.js";
import type { LinkedProgram } from "./linked-program.js";
import { damaged } from "./object-deck.js";
import type { DeckItem, ObjectModule } from "./object-module.js";

export const DEBUG_DD = "SYSDBG";

/** A DBG card's text, and the program whose addresses it has. */
interface Request {
  readonly program: string;
  readonly text: string;
}

/** Takes the 9020's own cards out of a deck, and lays each overlay's text over the program of its name. */
export function withoutMonitorCards(cards: readonly DeckItem[]): { items: DeckItem[]; requests: Request[] } {
  const requests: Request[] = [];
  const items: DeckItem[] = [];
  const overlays: ObjectModule[] = [];
  for (const item of cards) {
    const text = item.type === "other" ? item.text : "";
    const own = readMonitorCard(text);
    if (own?.type === "DBG") {
      if (!readDebugRequest(own.text)) throw damaged(item.at, "this DBG card does not hold a whole request");
      requests.push(own);
    }
    const latest = items.at(-1);
    if (!own && !text.startsWith("$OBJ")) items.push(item);
    else if (own?.type === "OVL" && latest?.type === "module" && latest.symbols.length > 0)
      overlays.push(items.pop() as ObjectModule);
  }
  for (const overlay of overlays) {
    const [{ name, address }] = overlay.symbols;
    const under = items.find((item) => item.type === "module" && item.symbols[0]?.name === name);
    if (under?.type !== "module") items.push(overlay);
    else if (overlay.relocations.length > 0)
      throw damaged(overlay.at, `the overlay of ${name} has address constants, which cannot be relocated`);
    else
      under.text.push(
        ...overlay.text.map((text) => ({ ...text, address: text.address - address + under.symbols[0].address })),
      );
  }
  return { items, requests };
}

/** The DBG cards again, with the addresses that the program has in storage. */
export function placedRequests(requests: readonly Request[], { sections, commons }: LinkedProgram): Uint8Array {
  const cards = requests.map(({ program, text }) => {
    const section = sections.find(({ name }) => name === program);
    const placed = text.replace(/([+#])([0-9A-F]+)/g, (_, mark: string, digits: string) => {
      const shift =
        mark === ADDRESS_MARKS.common
          ? (commons[0]?.address ?? 0)
          : section
            ? section.address - section.assembledAddress
            : 0;
      return ADDRESS_MARKS.absolute + hex(Number.parseInt(digits, 16) + shift, 6);
    });
    return encode(monitorCard("DBG", program, placed), CARD_WIDTH);
  });
  return concatenate(cards);
}
