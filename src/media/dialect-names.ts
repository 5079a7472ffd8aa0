export const DIALECT_NAMES = ["bps", "assist", "os", "9020", "os4"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** What a dialect punches on its END card, so that a saved deck runs under its own supervisor. BPS punches nothing. */
export const TRANSLATOR_NAMES = {
  assist: "DF-ASSIST",
  os: "DF-OS",
  "9020": "DF-9020",
  os4: "DF-OS4",
} as const satisfies Partial<Record<DialectName, string>>;
