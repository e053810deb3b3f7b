const NEWLINE = 10;

/** The lines of UTF-8 text, counted from 0, for a reader that only moves forwards. */
export class Lines {
  private line = 0;
  private offset = 0;

  constructor(private readonly text: Buffer) {}

  /** The offset `count` lines after `offset`. */
  private after(offset: number, count: number): number {
    let at = offset;
    for (let i = 0; i < count && at < this.text.length; i++)
      at = this.text.indexOf(NEWLINE, at) + 1 || this.text.length;
    return at;
  }

  private moveTo(line: number): number {
    this.offset = this.after(this.offset, line - this.line);
    this.line = line;
    return this.offset;
  }

  /** The text from the start of a line on. */
  from(line: number): Buffer {
    return this.text.subarray(this.moveTo(line));
  }

  /** Up to `count` lines from `first` on; none at the end of the text. */
  peek(first: number, count: number): string[] {
    const start = this.moveTo(first);
    const part = this.text.toString("utf8", start, this.after(start, count));
    return part === "" ? [] : part.replace(/\n$/, "").split("\n");
  }
}
