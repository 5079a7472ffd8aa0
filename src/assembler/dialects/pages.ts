import { PrintFile } from "../../media/print-file.js";

/** A listing's paper. `heading` prints the top of each page, and the lines that it takes are counted. */
export class Pages {
  readonly out = new PrintFile();
  page = 0;
  private room = 0;

  constructor(
    private readonly bodyLines: number,
    public heading: (out: PrintFile, page: number) => void,
  ) {}

  /** The line to fill, on a new page if this one is full. */
  line(): PrintFile {
    if (this.room <= 0) {
      this.heading(this.out, ++this.page);
      this.room = this.bodyLines;
    }
    this.room--;
    return this.out;
  }

  /** The index that the next line will have. */
  next(): number {
    this.line();
    this.room++;
    return this.out.lineCount;
  }

  print(text: string): void {
    this.line().text(2, text).print();
  }

  /** The next line goes on a new page. */
  eject(): void {
    this.room = 0;
  }

  space(lines: number): void {
    if (lines >= this.room || lines > 255) this.eject();
    else for (let line = 0; line < lines; line++) this.line().print();
  }
}
