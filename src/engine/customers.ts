import { LIMITS } from "../model/limits.js";
import { grow } from "./grow.js";
import { overload } from "./overload.js";

/** A customer is the offset of its record, which fills one cache line. Enums, unlike constants, are inlined by the bundler. */
export enum Field {
  /** Order of arrival, from 1. */
  number,
  arrived,
  /** Time in the buffer and the orbit, up to `since`. */
  waited,
  /** When the present wait began. */
  since,
  /** Retrials left in this stay, the next one included. */
  tries,
  /** What back-off multiplies the next delay by. */
  factor,
  /** When patience with the orbit ends. */
  deadline,
  /** Position in a line or pool; in a free record, the next free one. */
  place,
  count,
}

/** Records of the customers present. They are reused, so memory follows the peak and not the arrivals. */
export class Customers {
  records = new Float64Array(32 * Field.count);
  /** The end of the records ever used. */
  end = 0;
  private free = -1;

  admit(): number {
    const customer = this.free;
    if (customer < 0) return this.extend();
    this.free = this.records[customer + Field.place] | 0;
    return customer;
  }

  release(customer: number): void {
    this.records[customer + Field.place] = this.free;
    this.free = customer;
  }

  private extend(): number {
    if (this.end === this.records.length) {
      if (this.end === LIMITS.customers * Field.count) throw overload();
      this.records = grow(this.records, Math.min(4 * this.end, LIMITS.customers * Field.count));
    }
    this.end += Field.count;
    return this.end - Field.count;
  }

  shift(by: number): void {
    const { records } = this;
    for (let customer = 0; customer < this.end; customer += Field.count) {
      records[customer + Field.arrived] -= by;
      records[customer + Field.since] -= by;
      records[customer + Field.deadline] -= by;
    }
  }
}
