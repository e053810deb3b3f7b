/** The number of ways to have at most `most` items of these kinds: the binomial coefficient (most + kinds, kinds). */
export function multisetCount(kinds: number, most: number): number {
  let count = 1;
  for (let i = 1; i <= Math.min(kinds, most) && count < Infinity; i++)
    count = (count * (Math.max(kinds, most) + i)) / i;
  return Math.round(count);
}

/** Numbers every way to have at most `most` items of some kinds, such as servers by phase. Fewer items come first. */
export class Multisets {
  readonly length: number;
  /** Items in each multiset. */
  readonly size: Int32Array;
  private readonly counts: Int32Array;
  private readonly added: Int32Array;
  private readonly removed: Int32Array;

  constructor(
    readonly kinds: number,
    most: number,
  ) {
    this.length = multisetCount(kinds, most);
    this.size = new Int32Array(this.length);
    this.counts = new Int32Array(this.length * kinds);
    this.added = new Int32Array(this.length * kinds);
    this.removed = new Int32Array(this.length * kinds);
    // Each multiset is made once, by adding its highest kind last.
    const highest = new Int32Array(this.length);
    const link = (from: number, kind: number, to: number): void => {
      this.added[from * kinds + kind] = to;
      this.removed[to * kinds + kind] = from;
    };
    for (let id = 0, next = 1; next < this.length; id++) {
      for (let kind = highest[id]; kind < kinds; kind++, next++) {
        link(id, kind, next);
        highest[next] = kind;
        this.size[next] = this.size[id] + 1;
        for (let k = 0; k <= kind; k++)
          this.counts[next * kinds + k] = this.count(id, k) + Number(k === kind);
      }
    }
    for (let id = 1; id < this.length && this.size[id] < most; id++) {
      const top = highest[id];
      for (let kind = 0; kind < top; kind++)
        link(id, kind, this.add(this.add(this.remove(id, top), kind), top));
    }
  }

  count(id: number, kind: number): number {
    return this.counts[id * this.kinds + kind];
  }

  add(id: number, kind: number): number {
    return this.added[id * this.kinds + kind];
  }

  remove(id: number, kind: number): number {
    return this.removed[id * this.kinds + kind];
  }
}
