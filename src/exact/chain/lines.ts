/**
 * Numbers every line of at most `most` customers of some kinds, shorter lines first. A line is a numeral whose digits
 * run from 1 to `kinds`, with the newest customer last. With one kind, its number is its length.
 */
export class Lines {
  readonly length: number;

  constructor(
    readonly kinds: number,
    readonly most: number,
  ) {
    this.length = kinds === 1 ? most + 1 : (kinds ** (most + 1) - 1) / (kinds - 1);
  }

  private withoutNewest(line: number): number {
    return Math.floor((line - 1) / this.kinds);
  }

  size(line: number): number {
    if (this.kinds === 1) return line;
    return line === 0 ? 0 : 1 + this.size(this.withoutNewest(line));
  }

  add(line: number, kind: number): number {
    return line * this.kinds + kind + 1;
  }

  /** A customer is named by the number `behind` them. */
  kindOf(line: number, behind: number): number {
    return behind === 0 ? (line - 1) % this.kinds : this.kindOf(this.withoutNewest(line), behind - 1);
  }

  remove(line: number, behind: number): number {
    if (behind === 0 || this.kinds === 1) return this.withoutNewest(line);
    return this.add(this.remove(this.withoutNewest(line), behind - 1), this.kindOf(line, 0));
  }

  removeOldest(line: number): number {
    return this.remove(line, this.size(line) - 1);
  }

  change(line: number, behind: number, kind: number): number {
    return line + (kind - this.kindOf(line, behind)) * this.kinds ** behind;
  }
}
