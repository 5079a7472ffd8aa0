import type { Diagnostic, Note, Severity } from "./diagnostic.js";

export type Paint = (text: string) => string;
export type Palette = Readonly<Record<Severity | "strong" | "faint" | "hint", Paint>>;

const plain: Paint = (text) => text;
export const NO_COLOURS: Palette = {
  error: plain,
  warning: plain,
  note: plain,
  strong: plain,
  faint: plain,
  hint: plain,
};

const WIDEST_CARD = 160;

/** Text from a deck, safe for a terminal: each control character becomes a dot of the same width. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "·");
}

function place({ file, line, column }: Note): string {
  if (!file) return "";
  return `${[printable(file), line, line && column].filter(Boolean).join(":")}: `;
}

function cardLines(
  { card, line, column }: Note,
  width: number,
  gutter: number,
  mark: Paint,
  palette: Palette,
): string[] {
  if (card === undefined) return [];
  const margin = (label: string): string => palette.faint(`${label.padStart(gutter)} |`);
  const shown = [`${margin(line ? String(line) : "")} ${printable(card.slice(0, WIDEST_CARD)).trimEnd()}`.trimEnd()];
  if (column && column <= WIDEST_CARD) {
    const underline = "~".repeat(Math.max(Math.min(width, WIDEST_CARD + 1 - column), 1) - 1);
    shown.push(`${margin("")} ${" ".repeat(column - 1)}${mark(`^${underline}`)}`);
  }
  return shown;
}

/** `file:line:column`, what is wrong, the card with a caret, the notes, and what to try. */
export function renderDiagnostic(diagnostic: Diagnostic, palette = NO_COLOURS): string {
  const { severity, code, message, hint, notes = [] } = diagnostic;
  const gutter = Math.max(4, ...[diagnostic, ...notes].map(({ line = 0 }) => String(line).length)) + 1;
  const mark = palette[severity];
  const lines = [
    `${palette.strong(place(diagnostic))}${mark(`${severity}:`)} ${palette.strong(printable(message))} ${palette.faint(`[${code}]`)}`,
    ...cardLines(diagnostic, diagnostic.width ?? 1, gutter, mark, palette),
    ...notes.flatMap((note) => [
      `  ${place(note)}${palette.note("note:")} ${printable(note.message)}`,
      ...cardLines(note, 1, gutter, palette.note, palette),
    ]),
    ...(hint ? [`  ${palette.hint("hint:")} ${printable(hint)}`] : []),
  ];
  return `${lines.join("\n")}\n`;
}
