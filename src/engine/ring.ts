import { type Customers, Field } from "./customers.js";

const GONE = -1;

/** A FIFO line of customers in a ring. One who leaves from the middle leaves a gap, closed when the ring is full. */
export class Ring {
  private places = new Int32Array(16);
  private head = 0;
  /** Places in use, gaps included. The head is never a gap. */
  private span = 0;

  constructor(private readonly customers: Customers) {}

  first(): number {
    return this.places[this.head];
  }

  push(customer: number): void {
    if (this.span === this.places.length) this.repack();
    const place = (this.head + this.span++) & (this.places.length - 1);
    this.places[place] = customer;
    this.customers.records[customer + Field.place] = place;
  }

  remove(customer: number): void {
    const { places } = this;
    places[this.customers.records[customer + Field.place] | 0] = GONE;
    while (this.span > 0 && places[this.head] === GONE) {
      this.head = (this.head + 1) & (places.length - 1);
      this.span--;
    }
  }

  /** Leaves at least half the ring free, so the cost per push is constant on average. */
  private repack(): void {
    const { places, head } = this;
    let present = 0;
    for (const customer of places) present += +(customer !== GONE);
    if (2 * present > places.length) this.places = new Int32Array(2 * places.length);
    this.span = 0;
    for (let i = 0; i < places.length; i++) {
      const customer = places[(head + i) & (places.length - 1)];
      if (customer !== GONE) this.push(customer);
    }
  }
}
