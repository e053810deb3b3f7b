import { Param } from "../layout";
import { grow } from "./grow";
import { flag } from "./params";

/** A customer, or the stale request that one has left behind. Each half fills one cache line. */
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
  /** Its place among the deadlines of the buffer or the orbit. */
  leaf: u32;

  // This half exists only under Param.detailed.
  /** When the present attempt was made, and when it times out. */
  made: f64;
  expires: f64;
  /** Under decorrelated back-off: the least delay, and the last one as a multiple of it. */
  base: f64;
  stretch: f64;
  attempts: f64;
  /** The expected number of its retrials that were no events. */
  unseen: f64;
  client: i32;
  /** Its place among the time-outs. */
  timeoutLeaf: u32;
  /** The windows of the arrival and of the present attempt. */
  firstWindow: u16;
  window: u16;
  isRetrying: bool;
  isInService: bool;
  isStale: bool;
}

/** The `arrived` of a record that is no customer's. */
export const GONE: f64 = Infinity;

/** Arrays hold a customer by its address. */
export function tagOf(customer: Customer): u32 {
  return changetype<u32>(customer);
}

export function customerOf(tag: u32): Customer {
  return changetype<Customer>(tag);
}

const LINE: u32 = 64;
/** Small, since a run that splits copies whole chunks. */
const CHUNK = 32;

/** Records of the customers present. They are reused, so memory follows the peak and not the arrivals. */
@unmanaged
class Customers {
  /** Records ever used. */
  count: i32;
  private free: u32;
  private bytes: u32;
  private chunks: StaticArray<u32>;

  clear(): void {
    this.count = 0;
    this.free = 0;
    this.bytes = flag(Param.detailed) ? 2 * LINE : LINE;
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

  copy(customer: Customer): Customer {
    const twin = this.admit();
    memory.copy(tagOf(twin), tagOf(customer), this.bytes);
    return twin;
  }

  @inline
  release(customer: Customer): void {
    customer.place = this.free;
    this.free = tagOf(customer);
  }

  at(index: i32): Customer {
    return customerOf(this.chunks[index / CHUNK] + this.bytes * (index % CHUNK));
  }

  private extend(): Customer {
    const chunk = this.count / CHUNK;
    if (chunk === this.chunks.length) this.chunks = grow<u32>(this.chunks, 2 * chunk);
    if (this.count % CHUNK === 0)
      this.chunks[chunk] = u32(heap.alloc(this.bytes * CHUNK + LINE) + LINE - 1) & ~(LINE - 1);
    return this.at(this.count++);
  }

  shift(by: f64): void {
    for (let index = 0; index < this.count; index++) {
      const customer = this.at(index);
      customer.arrived -= by;
      customer.since -= by;
      customer.deadline -= by;
      if (!flag(Param.detailed)) continue;
      customer.made -= by;
      customer.expires -= by;
    }
  }
}

export const customers = changetype<Customers>(memory.data(offsetof<Customers>(), 8));
