import { LAST_STATEMENT_COLUMN } from "../../assembler/bps/first/phase-one.js";
import { setId, TEXT_LENGTH } from "../../assembler/bps/text.js";
import { writeAws } from "../../media/aws.js";
import { concatenate, sameBytes } from "../../media/bytes.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { BLANK, encode } from "../../media/ebcdic.js";
import type { OutputFile } from "../step.js";

/** The source columns that fit between the text and column 72. */
export const SURVIVING_COLUMNS = 47;

export type BpsSystem = "tape" | "2540" | "1442";

/** Phase I's output on one of the three systems. */
export class TextOutput {
  readonly counts = { punched: 0, unchanged: 0, stale: 0 };
  private readonly records: Uint8Array[] = [];

  constructor(readonly system: BpsSystem) {}

  /** `begin` is the column in which the statement begins. Returns whether the card was stale. */
  add(text: Uint8Array, card: string, begin: number): boolean {
    if (this.system === "tape") {
      this.records.push(
        concatenate([text, encode(begin > 1 ? card.slice(TEXT_LENGTH).padStart(card.length) : card, CARD_WIDTH)]),
      );
      return false;
    }
    const moved =
      " ".repeat(TEXT_LENGTH) +
      card.slice(0, SURVIVING_COLUMNS).padEnd(SURVIVING_COLUMNS) +
      card.slice(LAST_STATEMENT_COLUMN);
    const copy = encode(begin > 1 ? card : moved, CARD_WIDTH);
    const old = copy.subarray(0, TEXT_LENGTH);
    const isBlank = this.system === "2540" || old.every((byte) => byte === BLANK);
    const outcome = isBlank ? "punched" : sameBytes(old, text) ? "unchanged" : "stale";
    if (outcome === "punched") copy.set(text);
    if (outcome === "stale") setId(copy, "9");
    this.counts[outcome]++;
    this.records.push(copy);
    return outcome === "stale";
  }

  file(): Pick<OutputFile, "format" | "bytes"> {
    return this.system === "tape"
      ? { format: "aws", bytes: writeAws([...this.records, null, null]) }
      : { format: "ebc", bytes: concatenate(this.records) };
  }
}
