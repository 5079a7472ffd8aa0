// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must never reach a terminal
const CONTROLS = /[\x00-\x1f\x7f-\x9f\xad\u2028-\u202e\u2066-\u2069]/g;

/** JSON in which the control characters that `JSON.stringify` lets pass are escaped too. */
export function printableJson(value: unknown): string {
  const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(CONTROLS, escaped);
}

export function withCommas(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 card", "2,000 cards". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Columns counted from 1, as the manuals do: "5" or "17-72". */
export function columnRange({ offset, length }: { offset: number; length: number }): string {
  return length > 1 ? `${offset + 1}-${offset + length}` : `${offset + 1}`;
}
