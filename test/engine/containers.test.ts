import fc from "fast-check";
import { expect, test } from "vitest";
import { Customers, Field } from "../../src/engine/customers.js";
import { RankedHeap } from "../../src/engine/ranked-heap.js";
import { Ring } from "../../src/engine/ring.js";
import { SortedArray } from "../../src/engine/sorted-array.js";
import { StagedHeap } from "../../src/engine/staged-heap.js";
import { TimeHeap } from "../../src/engine/time-heap.js";
import { Streams } from "../../src/random/streams.js";

const timers = {
  heap: () => new TimeHeap(),
  array: () => new SortedArray(undefined),
  staged: () => new StagedHeap(1),
  "staged, with a mean far too long": () => new StagedHeap(1000),
  "staged, with a mean far too short": () => new StagedHeap(0.001),
};

test.each(Object.keys(timers))("%s: timers come out in order while their number rises and falls", (name) => {
  const delay = new Streams("xoshiro256").sampler(0, { kind: "lognormal", mu: -0.5, sigma: 1 });
  const queue = timers[name]();
  const due = new Map();
  const popped = [];
  let [now, origin, tags] = [0, 0, 0];
  const schedule = (add) => {
    const time = now + delay.next();
    due.set(++tags, origin + time);
    add(time, tags);
  };
  for (let step = 0; step < 12_000 || due.size > 0; step++) {
    if (step < 12_000 && step % 3 === 0) schedule((time, tag) => queue.push(time, tag));
    now = queue.times[0];
    popped.push([origin + now, due.get(queue.tags[0])]);
    due.delete(queue.tags[0]);
    if (step < 12_000) schedule((time, tag) => queue.replace(time, tag));
    else queue.pop();
    if (step % 5000 === 4999) {
      queue.shift(now);
      [origin, now] = [origin + now, 0];
    }
  }
  expect(queue.times[0]).toBe(Infinity);
  expect(
    popped.filter(
      ([time, wanted], i) => !(Math.abs(time - wanted) < 1e-12) || time < (popped[i - 1]?.[0] ?? 0),
    ),
  ).toEqual([]);
});

/** Steps that add a customer at a time, or remove the one at a position. */
const steps = fc.array(fc.record({ add: fc.integer({ min: -2, max: 5 }), at: fc.nat(50) }), {
  maxLength: 300,
  size: "max",
});

function play(script, customers, add, remove, check) {
  const present = [];
  for (const [number, { add: time, at }] of script.entries()) {
    if (time >= 0) {
      const customer = customers.admit();
      customers.records[customer + Field.number] = number;
      present.push({ customer, time });
      add(customer, time);
    } else if (present.length > 0) {
      const [{ customer }] = present.splice(at % present.length, 1);
      remove(customer);
      customers.release(customer);
    }
    if (present.length > 0) check(present);
  }
}

test("the ranked heap gives the oldest of the earliest, whatever is cancelled", () => {
  const property = fc.property(steps, (script) => {
    const customers = new Customers();
    const heap = new RankedHeap(customers);
    play(
      script,
      customers,
      (customer, time) => heap.push(time, customer),
      (customer) => heap.cancel(customer),
      (present) => expect(heap.tags[0]).toBe(present.toSorted((a, b) => a.time - b.time)[0].customer),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("the ring keeps its order when customers leave from the middle", () => {
  const property = fc.property(steps, (script) => {
    const customers = new Customers();
    const ring = new Ring(customers);
    play(
      script,
      customers,
      (customer) => ring.push(customer),
      (customer) => ring.remove(customer),
      (present) => expect(ring.first()).toBe(present[0].customer),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
