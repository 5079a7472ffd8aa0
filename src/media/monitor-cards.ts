// The 9020's loader cards beyond System/360's. Their layouts are not on record, so these are Deckflow's own:
// the 12-2-9 punch, the type in columns 2 to 4, the program's name in 11 to 18, and text from column 19.

export type MonitorCardType = "DBG" | "LIB" | "OVL";

export function monitorCard(type: MonitorCardType, program: string, text = ""): string {
  return `\x02${type}      ${program.padEnd(8)}${text}`;
}

export function readMonitorCard(card: string): { type: string; program: string; text: string } | undefined {
  const type = card.slice(1, 4);
  if (!["DBG", "LIB", "OVL"].includes(type)) return undefined;
  return { type, program: card.slice(10, 18).trimEnd(), text: card.slice(18, 72).trimEnd() };
}

/**
 * What each debugging statement's fields are: A an address, F a format, L a label, N a number, C a condition and R a
 * register. In lower case it may be left out. A dump's first field is the statement's name.
 */
export const DEBUG_FIELDS: Readonly<Record<string, string>> = {
  ...{ DUMP: "AFLAA", DUMPC: "AFLAAnnn", DUMPR: "AFLAACRa", DUMPE: "FLAA" },
  ...{ TRACE: "LAA", TRACB: "LAA", TDMPP: "FLNNNNNn", TDMPL: "FLNNNNNn" },
};

export const DUMP_FORMATS = ["HEX", "HEXI", "ALPH", "SPFL", "DPFL"];

/** On a DBG card an address is hexadecimal, after a sign that says what it counts from. */
export const ADDRESS_MARKS = { program: "+", common: "#", absolute: "=" };
