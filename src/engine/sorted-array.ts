import { type Customers, Field } from "./customers.js";
import { Timers } from "./timers.js";

/**
 * The orbit of Florea and Nănău, "An algorithmic approach of retrial queuing system with one serving station":
 * scan for the place, then shift. Every operation is O(n); it is the baseline for the heaps.
 */
export class SortedArray extends Timers {
  /** Without `customers` the tags are not customers, and equal times come out in no particular order. */
  constructor(private readonly customers: Customers | undefined) {
    super();
  }

  protected insert(customer: number): void {
    if (this.size + 1 === this.times.length) this.expand();
    const { times, tags } = this;
    const place = this.scan(0, customer);
    for (let i = this.size++; i > place; i--) {
      times[i] = times[i - 1];
      tags[i] = tags[i - 1];
    }
    times[place] = this.time;
    tags[place] = customer;
  }

  pop(): void {
    this.closeUp(this.size--);
  }

  protected replaceFirst(customer: number): void {
    const place = this.scan(1, customer) - 1;
    this.closeUp(place);
    this.times[place] = this.time;
    this.tags[place] = customer;
  }

  /** The first place from `start` whose customer comes after this one; equal times go oldest first. */
  private scan(start: number, customer: number): number {
    const { times, tags, time, size } = this;
    let place = start;
    while (times[place] < time) place++;
    if (this.customers === undefined) return place;
    const { records } = this.customers;
    while (
      place < size &&
      times[place] === time &&
      records[tags[place] + Field.number] < records[customer + Field.number]
    )
      place++;
    return place;
  }

  private closeUp(count: number): void {
    const { times, tags } = this;
    for (let i = 0; i < count; i++) {
      times[i] = times[i + 1];
      tags[i] = tags[i + 1];
    }
  }
}
