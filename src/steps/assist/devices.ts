import { concatenate } from "../../media/bytes.js";
import { CARD_WIDTH, type Deck } from "../../media/deck.js";
import { encode } from "../../media/ebcdic.js";
import { CardReader } from "../../supervisor/assist/card-reader.js";
import type { AssistOptions } from "../../supervisor/assist/options.js";
import { type PaperUsed, Printer } from "../../supervisor/assist/printer.js";
import type { Devices } from "../../supervisor/assist/x-instructions.js";
import type { Step } from "../step.js";
import { allocation, readCards } from "../step-files.js";
import { StepDataSets } from "./data-sets.js";

const READER_DD = "FT05F001";
export const PUNCH_DD = "FT07F001";

/** What a program takes over from the assembly before it. */
export interface Handover {
  readonly paper: PaperUsed;
  /** The cards that XREAD reads if there is no FT05F001. */
  readonly data: () => readonly Deck[];
}

/** Joins the X instructions to the step's DDs. Nothing is written until `keep`. */
export class StepDevices implements Devices {
  readonly reader = new CardReader(() => this.openReader());
  readonly printer: Printer;
  readonly punch?: (card: string) => void;
  readonly dataSets: StepDataSets;
  private readonly punched: Uint8Array[] = [];

  constructor(
    private readonly step: Step,
    private readonly options: AssistOptions,
    private readonly handover: Handover,
  ) {
    this.printer = new Printer(options, handover.paper);
    this.dataSets = new StepDataSets(step);
    if (options.PUNCH && allocation(step, PUNCH_DD)) this.punch = (card) => this.punched.push(encode(card, CARD_WIDTH));
  }

  keep(): void {
    const { files } = this.step;
    files.write("SYSPRINT", { kind: "print", format: "prt", bytes: this.printer.contents() });
    if (this.punched.length > 0)
      files.write(PUNCH_DD, { kind: "punch", format: "ebc", bytes: concatenate(this.punched) });
    this.dataSets.closeAll();
  }

  private openReader(): readonly Deck[] {
    const { step } = this;
    const given = this.options.DATA ? allocation(step, READER_DD) : undefined;
    if (given && given.type !== "sysout")
      return (step.files.read(READER_DD) ?? []).map((file) => readCards(step, file));
    const decks = this.handover.data();
    if (decks.every(({ cards }) => cards.length === 0)) {
      step.report({
        file: "",
        line: 0,
        column: 0,
        severity: "note",
        code: "no-data",
        message: "the program reads cards, but was given none, so its first XREAD met the end of file",
        hint: `put the data after the END card, or on ${READER_DD} (--dd ${READER_DD}=FILE)`,
      });
    }
    return decks;
  }
}
