// The 9020's loader cards beyond System/360's. Their layouts are not on record, so these are Deckflow's own:
// the 12-2-9 punch, the type in columns 2 to 4, the program's name in 11 to 18, and text from column 19.

export type MonitorCardType = "DBG" | "LIB" | "OVL";

export const TEXT_COLUMNS = 54;

export function monitorCard(type: MonitorCardType, program: string, text = ""): string {
  return `\x02${type}      ${program.padEnd(8)}${text}`;
}

export function readMonitorCard(card: string): { type: string; program: string; text: string } | undefined {
  const type = card.slice(1, 4);
  if (!["DBG", "LIB", "OVL"].includes(type)) return undefined;
  return { type, program: card.slice(10, 18).trimEnd(), text: card.slice(18, 18 + TEXT_COLUMNS).trimEnd() };
}

/**
 * What each debugging statement's fields are: A an address, F a format, L a label, N a number, C a condition and R a
 * register. In lower case it may be left out. A dump's first field is the statement's name.
 */
export const DEBUG_FIELDS: Readonly<Record<string, string>> = {
  ...{ DUMP: "AFLAA", DUMPC: "AFLAAnnn", DUMPR: "AFLAACRa", DUMPE: "FLAA" },
  ...{ TRACE: "LAA", TRACB: "LAA", TDMPP: "FLNNNNNn", TDMPL: "FLNNNNNn" },
};

const DUMP_FORMATS = ["HEX", "HEXI", "ALPH", "SPFL", "DPFL"];

/** On a DBG card an address is hexadecimal, after a sign that says what it counts from. */
export const ADDRESS_MARKS = { program: "+", common: "#", absolute: "=" };

export const DEBUG_FORMS: Readonly<Record<string, { form: RegExp; wanted: string }>> = {
  F: { form: new RegExp(`^(${DUMP_FORMATS.join("|")})$`), wanted: `one of ${DUMP_FORMATS.join(", ")}` },
  L: { form: /^[A-Z0-9]{1,8}$/, wanted: "a label of up to eight letters and digits" },
  N: { form: /^\d{1,5}$/, wanted: "a decimal number" },
  C: { form: /^[ENLGZ]$/, wanted: "E, N, L, G or Z" },
  R: { form: /^(\d|1[0-5])$/, wanted: "a general register's number" },
};

/** The operation and fields in a DBG card's text. Nothing if they are not what the assembler punches. */
export function readDebugRequest(text: string): { name: string; fields: string[] } | undefined {
  const [name, ...fields] = text.split(/,|(?=[+#=])/);
  const kinds = Object.hasOwn(DEBUG_FIELDS, name) ? DEBUG_FIELDS[name] : "?";
  const isSound = [...kinds].every((kind, at) =>
    at < fields.length
      ? (DEBUG_FORMS[kind.toUpperCase()]?.form ?? /^[+#=][0-9A-F]{6}$/).test(fields[at])
      : /[a-z]/.test(kind),
  );
  return isSound && kinds !== "?" && fields.length <= kinds.length ? { name, fields } : undefined;
}
