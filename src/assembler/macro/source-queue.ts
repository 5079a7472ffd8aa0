import type { Statement } from "../statement.js";
import type { StatementReader } from "./statement-reader.js";

/** The statements of the source deck, with a way back and a way to look ahead. Most decks need neither. */
export class SourceQueue {
  /** Every statement since the first that had to be kept. */
  private kept: Statement[] | undefined;
  private position = 0;
  private latest: Statement | undefined;
  /** The first statement that `ahead` has not given. */
  private scanned = 0;

  constructor(private readonly reader: StatementReader) {}

  next(): Statement | undefined {
    if (this.kept) return this.at(this.position++);
    this.latest = this.reader.next();
    return this.latest;
  }

  /** The place of the statement that `next` gave last, for `returnTo`. */
  mark(): number {
    if (!this.kept) {
      this.kept = this.latest ? [this.latest] : [];
      this.position = this.kept.length;
    }
    return this.position - 1;
  }

  returnTo(mark: number): void {
    this.position = mark;
  }

  /** The next statement, from the current one on, that has not been looked at ahead of its turn. */
  ahead(): Statement | undefined {
    this.scanned = Math.max(this.scanned, this.mark());
    return this.at(this.scanned++);
  }

  private at(index: number): Statement | undefined {
    const { kept = [] } = this;
    if (index < kept.length) return kept[index];
    const statement = this.reader.next();
    if (statement) kept.push(statement);
    return statement;
  }
}
