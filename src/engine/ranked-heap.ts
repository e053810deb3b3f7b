import { type Customers, Field } from "./customers.js";
import { grow } from "./grow.js";
import { Timers } from "./timers.js";

/** A binary min-heap of customers' timers. Equal times go oldest customer first, and any timer can be cancelled. */
export class RankedHeap extends Timers {
  private positions = new Int32Array(8);

  constructor(private readonly customers: Customers) {
    super();
  }

  protected insert(customer: number): void {
    if (this.size === this.times.length) this.expand();
    if (customer / Field.count >= this.positions.length)
      this.positions = grow(this.positions, this.customers.records.length / Field.count);
    this.place(this.size++, customer);
  }

  pop(): void {
    this.cancel(this.tags[0]);
  }

  cancel(customer: number): void {
    const hole = this.positions[customer / Field.count];
    const last = --this.size;
    this.time = this.times[last];
    this.times[last] = Infinity;
    if (hole < last) this.place(hole, this.tags[last]);
  }

  protected replaceFirst(customer: number): void {
    this.place(0, customer);
  }

  /** Sifts the customer, whose time is `this.time`, up or down from a hole. */
  private place(start: number, customer: number): void {
    const { times, tags, size } = this;
    let hole = start;
    while (hole > 0 && !this.precedes((hole - 1) >> 1, customer)) hole = this.move((hole - 1) >> 1, hole);
    for (let child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      const other = child + 1;
      if (other < size)
        child +=
          times[other] === times[child]
            ? +this.older(tags[other], tags[child])
            : +(times[other] < times[child]);
      if (!this.precedes(child, customer)) break;
      hole = this.move(child, hole);
    }
    times[hole] = this.time;
    tags[hole] = customer;
    this.positions[customer / Field.count] = hole;
  }

  private precedes(index: number, customer: number): boolean {
    const time = this.times[index];
    return time === this.time ? this.older(this.tags[index], customer) : time < this.time;
  }

  private older(a: number, b: number): boolean {
    return this.customers.records[a + Field.number] < this.customers.records[b + Field.number];
  }

  private move(from: number, to: number): number {
    this.times[to] = this.times[from];
    this.tags[to] = this.tags[from];
    this.positions[this.tags[to] / Field.count] = to;
    return from;
  }
}
