import { TAPE_MARK, type TapeItem } from "./aws.js";
import { ByteSink } from "./bytes.js";

/** A tape that can be read in both directions and written on. It holds its blocks end to end, to take little room. */
export class Reel {
  /** Whether it has been written on since it was mounted. */
  isChanged = false;
  private readonly data = new ByteSink();
  /** Where each item begins in `data`, then where the last one ends. A mark takes no room. */
  private readonly bounds = [0];
  private position = 0;

  constructor(items: Iterable<TapeItem>) {
    for (const item of items) this.append(item);
  }

  get atLoadPoint(): boolean {
    return this.position === 0;
  }

  get dataLength(): number {
    return this.data.length;
  }

  rewind(): void {
    this.position = 0;
  }

  /** Moves past so many tape marks, or to the end of what is recorded. */
  skipFiles(count: number): void {
    for (let marks = 0; marks < count; ) {
      const item = this.next();
      if (item === undefined) return;
      if (item === TAPE_MARK) marks++;
    }
  }

  /** Nothing, if the rest of the tape is blank. */
  next(): TapeItem | undefined {
    return this.position + 1 < this.bounds.length ? this.itemAt(this.position++) : undefined;
  }

  /** Nothing, at the load point. */
  previous(): TapeItem | undefined {
    return this.atLoadPoint ? undefined : this.itemAt(--this.position);
  }

  /** Whatever lay further along the tape can no longer be read. */
  write(item: TapeItem): void {
    this.data.length = this.bounds[this.position];
    this.bounds.length = ++this.position;
    this.append(item);
    this.isChanged = true;
  }

  *items(): Generator<TapeItem> {
    for (let index = 0; index + 1 < this.bounds.length; index++) yield this.itemAt(index);
  }

  private append(item: TapeItem): void {
    if (item !== TAPE_MARK) this.data.append(item);
    this.bounds.push(this.data.length);
  }

  private itemAt(index: number): TapeItem {
    const [start, end] = [this.bounds[index], this.bounds[index + 1]];
    return start === end ? TAPE_MARK : this.data.bytes.subarray(start, end);
  }
}
