import { decode, encode } from "../../media/ebcdic.js";
import { COMMAND_REJECT, Device, DONE, type Transfer } from "./device.js";

const WRITE = 0x01;
const WRITE_AND_RETURN = 0x09;
const READ = 0x0a;
const ALARM = 0x0b;
const LONGEST_WRITE = 0xffff;
/** EBCDIC's new-line and line-feed characters. */
const LINE_END = /[\x85\n]/;

/** Whoever sits at the console. */
export interface Operator {
  /** Is shown a line that the machine typed. */
  see(line: string): void;
  /** Whether there is something to say, which is a reason to press the request key. */
  hasReply(): boolean;
  reply(): string | undefined;
}

/** The 1052 printer-keyboard. */
export class Typewriter extends Device {
  /** How many replies have been typed. */
  replies = 0;
  private unfinishedLine = "";

  constructor(private readonly operator: Operator) {
    super();
  }

  /** Whether the operator would press the request key now. */
  wantsAttention(): boolean {
    this.finishLine();
    return this.operator.hasReply();
  }

  /** Shows the operator what has been typed since the carriage last returned. */
  finishLine(): void {
    const line = this.unfinishedLine;
    this.unfinishedLine = "";
    if (line !== "") this.operator.see(line);
  }

  protected perform(command: number, transfer: Transfer): number | undefined {
    if (command === READ) return this.read(transfer);
    if (command === ALARM) return DONE;
    if (command !== WRITE && command !== WRITE_AND_RETURN) return this.unitCheck(COMMAND_REJECT);
    const lines = decode(transfer.take(LONGEST_WRITE)).split(LINE_END);
    lines[0] = this.unfinishedLine + lines[0];
    this.unfinishedLine = command === WRITE ? (lines.pop() ?? "") : "";
    for (const line of lines) this.operator.see(line);
    if (this.unfinishedLine.length > LONGEST_WRITE) this.finishLine();
    return DONE;
  }

  private read(transfer: Transfer): number | undefined {
    this.finishLine();
    const reply = this.operator.reply();
    if (reply === undefined) return undefined;
    this.replies++;
    transfer.give(encode(reply));
    return DONE;
  }
}
