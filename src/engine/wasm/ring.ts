import { Customer, customerOf, tagOf } from "./customers";

const GONE: u32 = 0;

/** A line of customers in a ring. One who leaves from the middle leaves a gap, closed when the ring is full. */
@unmanaged
export class Ring {
  private places: StaticArray<u32>;
  /** The length, a power of two, less one. */
  private mask: i32;
  private head: i32;
  /** Places in use, gaps included. The head is never a gap. */
  span: i32;

  clear(): void {
    this.places = new StaticArray<u32>(16);
    this.mask = 15;
    this.head = 0;
    this.span = 0;
  }

  @inline
  first(): Customer {
    return customerOf(this.places[this.head]);
  }

  last(): Customer {
    while (this.at(this.span - 1) === GONE) this.span--;
    return customerOf(this.at(this.span - 1));
  }

  /** The tag at a distance from the head; 0 for a gap. */
  @inline
  at(distance: i32): u32 {
    return this.places[(this.head + distance) & this.mask];
  }

  push(customer: Customer): void {
    if (this.span > this.mask) this.repack();
    this.append(customer);
  }

  @inline
  private append(customer: Customer): void {
    customer.place = (this.head + this.span++) & this.mask;
    this.places[customer.place] = tagOf(customer);
  }

  remove(customer: Customer): void {
    const places = this.places;
    places[customer.place] = GONE;
    while (this.span > 0 && places[this.head] === GONE) {
      this.head = (this.head + 1) & this.mask;
      this.span--;
    }
  }

  /** Leaves at least half the ring free, so the cost per push is constant on average. */
  private repack(): void {
    const places = this.places;
    const mask = this.mask;
    let present = 0;
    for (let i = 0; i <= mask; i++) present += i32(places[i] !== GONE);
    if (2 * present > mask) {
      this.places = new StaticArray<u32>(2 * places.length);
      this.mask = 2 * mask + 1;
    }
    this.span = 0;
    for (let i = 0; i <= mask; i++) {
      const tag = places[(this.head + i) & mask];
      if (tag !== GONE) this.append(customerOf(tag));
    }
  }
}
