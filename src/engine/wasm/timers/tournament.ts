import { Customer, customerOf, tagOf } from "../customers";

/** Times are never negative, so their bits order as they do. Compared as integers, they need no branch. */
const NEVER: i64 = 0x7ff0000000000000;
/** A node holds the bits of a time, then a tag and the leaf that they came from. */
const NODE: u32 = 16;
const NO_LEAF = u32.MAX_VALUE;

function put(node: usize, key: i64, entry: u64): void {
  store<i64>(node, key);
  store<u64>(node, entry, 8);
}

function entryOf(tag: u32, leaf: u32): u64 {
  return (u64(tag) << 32) | leaf;
}

function isOlder(entry: u64, other: u64): bool {
  return customerOf(u32(entry >> 32)).serial < customerOf(u32(other >> 32)).serial;
}

function winnerOf(left: usize, right: usize): usize {
  const ties = load<i64>(left) === load<i64>(right);
  return (ties ? isOlder(load<u64>(right, 8), load<u64>(left, 8)) : load<i64>(right) < load<i64>(left))
    ? right
    : left;
}

/**
 * Customers' deadlines, which can be cancelled, in a tree of winners (Knuth, "The art of computer programming", 5.4.1).
 * A deadline keeps its leaf, and every node repeats the earlier of its two children, or the older customer's. A change
 * replays the matches up to the root, always as many, which leaves the processor nothing to guess.
 * Nodes are named by their offsets in bytes, and leaves by their distance from the first.
 */
@unmanaged
export class Tournament {
  /** The earliest time; Infinity if there is none. */
  next: f64;
  size: i32;
  private nodes: usize;
  /** The offset of the first leaf. They end at twice that. */
  private leaves: u32;
  /** The first unused leaf, whose tag is the next. Its key lies past NEVER and differs from all others. */
  private free: u32;

  clear(): void {
    this.next = Infinity;
    this.size = 0;
    this.leaves = 0;
    this.free = NO_LEAF;
  }

  /** Whose deadline is the earliest. */
  @inline
  first(): Customer {
    return customerOf(this.tagAt(NODE));
  }

  /** Returns the deadline's leaf. */
  @inline
  add(time: f64, customer: Customer): u32 {
    if (this.free === NO_LEAF) this.expand();
    const leaf = this.free;
    this.free = this.tagAt(this.leaves + leaf);
    this.size++;
    this.replay(leaf, reinterpret<i64>(time), entryOf(tagOf(customer), leaf));
    return leaf;
  }

  @inline
  cancel(leaf: u32): void {
    this.size--;
    this.replay(leaf, NEVER + 1 + leaf, entryOf(this.free, leaf));
    this.free = leaf;
  }

  /** Moves the origin of time forward. */
  shift(by: f64): void {
    for (let node = this.nodes + NODE; node < this.nodes + 2 * this.leaves; node += NODE)
      if (load<i64>(node) < NEVER) store<f64>(node, load<f64>(node) - by);
    this.next -= by;
  }

  @inline
  private tagAt(node: u32): u32 {
    return load<u32>(this.nodes + node, 12);
  }

  private replay(leaf: u32, key: i64, entry: u64): void {
    const nodes = this.nodes;
    for (let node = this.leaves + leaf; node > NODE; node = (node >> 1) & ~(NODE - 1)) {
      put(nodes + node, key, entry);
      const rivalKey = load<i64>(nodes + (node ^ NODE));
      const rival = load<u64>(nodes + (node ^ NODE), 8);
      if (rivalKey === key && isOlder(rival, entry)) entry = rival;
      entry = select(rival, entry, rivalKey < key);
      key = min(rivalKey, key);
    }
    put(nodes + NODE, key, entry);
    this.next = reinterpret<f64>(min(key, NEVER));
  }

  /** Doubles the leaves, all of which are in use. */
  private expand(): void {
    const old = this.nodes + this.leaves;
    const used = this.leaves;
    this.leaves = max(2 * used, NODE);
    this.nodes = heap.alloc(2 * this.leaves);
    memory.copy(this.nodes + this.leaves, old, used);
    for (let leaf = used; leaf < this.leaves; leaf += NODE) {
      put(this.nodes + this.leaves + leaf, NEVER + 1 + leaf, entryOf(this.free, leaf));
      this.free = leaf;
    }
    for (let node = this.leaves - NODE; node > 0; node -= NODE) {
      const left = this.nodes + 2 * node;
      v128.store(this.nodes + node, v128.load(winnerOf(left, left + NODE)));
    }
  }
}
