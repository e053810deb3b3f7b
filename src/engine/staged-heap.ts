import { TimeHeap } from "./time-heap.js";

/** Below this size the heap alone is faster. */
const LEAST_STAGED = 512;
/** Timers that a bucket is expected to hold when it falls due, and the most it can. */
const EXPECTED = 12;
const CAPACITY = 20;
/** How far ahead the buckets reach, in mean delays. */
const REACH = 2.5;

/**
 * A heap behind a ring of time buckets, after Brown, "Calendar queues". A timer waits unsorted in its bucket and
 * enters the heap shortly before it is due, so the heap stays small and in cache. A timer that is too far ahead,
 * or finds its bucket full, goes straight to the heap: the order is always exact, and the worst case O(log n).
 */
export class StagedHeap extends TimeHeap {
  /** Pairs of time and tag, CAPACITY of them for each bucket. */
  private slots = new Float64Array(0);
  private counts = new Uint8Array(0);
  private staged = 0;
  /** Buckets per tick; 0 while none are used. */
  private density = 0;
  private base = 0;
  /** The first bucket not yet moved to the heap, counted from `base`, and its place in the ring. */
  private due = 0;
  private dueAt = 0;
  /** The buckets are laid out anew when the number of timers leaves this range. */
  private fewest = -1;
  private most = LEAST_STAGED;

  constructor(private readonly meanDelay: number) {
    super();
  }

  protected override insert(tag: number): void {
    if (!this.stage(tag)) super.insert(tag);
    if (this.size + this.staged > this.most) this.rebuild(0);
    else if (this.staged > 0) this.feed();
  }

  override pop(): void {
    super.pop();
    if (this.size + this.staged < this.fewest) this.rebuild(0);
    else if (this.staged > 0) this.feed();
  }

  protected override replaceFirst(tag: number): void {
    if (this.stage(tag)) super.pop();
    else super.replaceFirst(tag);
    if (this.staged > 0) this.feed();
  }

  override shift(by: number): void {
    if (this.density === 0) super.shift(by);
    else this.rebuild(by);
  }

  private stage(tag: number): boolean {
    const { counts } = this;
    const ahead = (this.time - this.base) * this.density - this.due;
    if (!(ahead >= 0 && ahead < counts.length)) return false;
    const unwrapped = this.dueAt + (ahead | 0);
    const bucket = unwrapped - (counts.length & ((counts.length - 1 - unwrapped) >> 31));
    if (counts[bucket] === CAPACITY) return false;
    const slot = 2 * (bucket * CAPACITY + counts[bucket]++);
    this.slots[slot] = this.time;
    this.slots[slot + 1] = tag;
    this.staged++;
    return true;
  }

  /** Moves buckets to the heap until its top precedes all that is still staged. */
  private feed(): void {
    while (this.staged > 0 && (this.times[0] - this.base) * this.density >= this.due) this.unstage();
  }

  private unstage(): void {
    const { slots, counts, dueAt } = this;
    const first = 2 * dueAt * CAPACITY;
    for (let slot = first; slot < first + 2 * counts[dueAt]; slot += 2) {
      this.time = slots[slot];
      super.insert(slots[slot + 1] | 0);
    }
    this.staged -= counts[dueAt];
    counts[dueAt] = 0;
    this.due++;
    this.dueAt = dueAt + 1 === counts.length ? 0 : dueAt + 1;
  }

  /** By Little's law, n timers fall due at the rate n / meanDelay, which sets the width of a bucket. */
  private rebuild(shift: number): void {
    while (this.staged > 0) this.unstage();
    const total = this.size;
    const times = this.times.slice(0, total);
    const tags = this.tags.slice(0, total);
    this.times.fill(Infinity, 0, total);
    this.size = 0;

    const buckets = total < LEAST_STAGED ? 0 : Math.ceil((REACH * total) / EXPECTED);
    this.counts = new Uint8Array(buckets);
    this.slots = new Float64Array(2 * CAPACITY * buckets);
    this.density = buckets / (REACH * this.meanDelay);
    this.base = times[0] - shift;
    this.due = 0;
    this.dueAt = 0;
    this.fewest = buckets > 0 ? total >> 1 : -1;
    this.most = Math.max(LEAST_STAGED, total + (total >> 2));
    for (let i = 0; i < total; i++) {
      this.time = times[i] - shift;
      if (!this.stage(tags[i])) super.insert(tags[i]);
    }
    this.feed();
  }
}
