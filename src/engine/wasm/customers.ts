import { grow } from "./grow";

/** Fills one cache line. */
@unmanaged
export class Customer {
  /** Order of arrival, from 1. */
  serial: f64;
  arrived: f64;
  /** Time in the buffer and the orbit, up to `since`. */
  waited: f64;
  /** When the present wait or service began. While a run splits, each retrial begins a new wait. */
  since: f64;
  /** Retrials left in this stay, the next one included. */
  tries: f64;
  /** What back-off multiplies the next delay by. */
  factor: f64;
  /** When patience with the orbit ends. */
  deadline: f64;
  /** Position in a line or pool; in a free record, the next free one. */
  place: u32;
  /** Position in a heap of deadlines. */
  slot: i32;
}

/** Arrays hold a customer by its address. */
export function tagOf(customer: Customer): u32 {
  return changetype<u32>(customer);
}

export function customerOf(tag: u32): Customer {
  return changetype<Customer>(tag);
}

const RECORD: u32 = 64;
/** Small, since a run that splits copies whole chunks. */
const CHUNK = 32;

/** Records of the customers present. They are reused, so memory follows the peak and not the arrivals. */
@unmanaged
class Customers {
  /** Records ever used. */
  count: i32;
  private free: u32;
  private chunks: StaticArray<u32>;

  clear(): void {
    this.count = 0;
    this.free = 0;
    this.chunks = new StaticArray<u32>(4);
  }

  @inline
  admit(): Customer {
    if (this.free === 0) return this.extend();
    const customer = customerOf(this.free);
    this.free = customer.place;
    return customer;
  }

  /** A customer who was there at time zero, and so has no number. */
  admitEarlier(arrived: f64): Customer {
    const customer = this.admit();
    customer.serial = 0;
    customer.arrived = arrived;
    customer.waited = 0;
    return customer;
  }

  @inline
  release(customer: Customer): void {
    customer.place = this.free;
    this.free = tagOf(customer);
  }

  at(index: i32): Customer {
    return customerOf(this.chunks[index / CHUNK] + RECORD * (index % CHUNK));
  }

  private extend(): Customer {
    const chunk = this.count / CHUNK;
    if (chunk === this.chunks.length) this.chunks = grow<u32>(this.chunks, 2 * chunk);
    if (this.count % CHUNK === 0)
      this.chunks[chunk] = u32(heap.alloc(RECORD * (CHUNK + 1)) + RECORD - 1) & ~(RECORD - 1);
    return this.at(this.count++);
  }

  shift(by: f64): void {
    for (let index = 0; index < this.count; index++) {
      const customer = this.at(index);
      customer.arrived -= by;
      customer.since -= by;
      customer.deadline -= by;
    }
  }
}

export const customers = changetype<Customers>(memory.data(offsetof<Customers>(), 8));
