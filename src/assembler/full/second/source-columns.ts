import { BLANK } from "../../../media/ebcdic.js";
import type { PrintFile } from "../../../media/print-file.js";
import type { TextRecord } from "../text/reader.js";
import type { Assembled } from "./assembly.js";

const CARD_COLUMNS = 80;
const LITERAL_COLUMN = 16;

/** How far a literal's text is moved, to be listed from column 16 wherever it stood in its instruction. */
export function literalShift({ type, block, cardsAt, end }: TextRecord): number {
  if (type !== "literal") return 0;
  let at = cardsAt + 2;
  while (at < end && block[at] === BLANK) at++;
  return LITERAL_COLUMN - 1 - (at - cardsAt - 2);
}

/** Puts the card whose length is at `at` into the line, and returns where the next card is. */
export function putCard(out: PrintFile, column: number, record: TextRecord, at: number): number {
  if (at >= record.end) return at;
  const [end, shift] = [record.cardEnd(at), literalShift(record)];
  const start = at + 2 + Math.max(-shift, 0);
  out.ebcdic(
    column + Math.max(shift, 0),
    record.block,
    start,
    Math.min(end, start + CARD_COLUMNS - Math.max(shift, 0)),
  );
  return end;
}

/** The two address columns of a listing: which of an instruction's storage operands each shows, or -1. */
export function addressColumns({ instruction, firstAddress, secondAddress }: Assembled): [number, number] {
  const mask = 0xffffff;
  if (!instruction || instruction.length === 2) return [-1, -1];
  if (!instruction.form.startsWith("D1")) return [-1, firstAddress & mask];
  const hasSecond = instruction.form.startsWith("D1(L");
  return [firstAddress & mask, hasSecond ? secondAddress & mask : -1];
}
