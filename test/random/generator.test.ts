import { expect, test } from "vitest";
import { sharedKernel } from "../../src/random/kernel.js";
import { Sampler } from "../../src/random/sampler.js";
import { stateOf } from "../../src/random/stream.js";
import { Streams } from "../../src/random/streams.js";

const { exports: kernel, state: kernelState } = sharedKernel();

test("xoshiro256++ gives its reference sequence from the state 1, 2, 3, 4", () => {
  kernelState.set([1, 0, 2, 0, 3, 0, 4, 0]);
  kernel.fillBits(kernel.BLOCK.value, 10);
  expect([...new BigUint64Array(kernel.memory.buffer, kernel.BLOCK.value, 10)]).toEqual([
    41943041n,
    58720359n,
    3588806011781223n,
    3591011842654386n,
    9228616714210784205n,
    9973669472204895162n,
    14011001112246962877n,
    12406186145184390807n,
    15849039046786891736n,
    10450023813501588000n,
  ]);
});

test.each([
  [
    [0, 0, 0, 0, 0, 0],
    [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8],
  ],
  [
    [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344, 0xa4093822, 0x299f31d0],
    [0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1],
  ],
])("Philox4x32-10 gives its known answers", ([c0, c1, c2, c3, k0, k1], expected) => {
  kernel.philox(kernelState.byteOffset, c0, c1, c2, c3, k0, k1);
  expect([...kernelState.slice(0, 4)]).toEqual(expected);
});

test("neighbouring seeds, replications and purposes share no word of state", () => {
  const words = [];
  for (const seed of [0, 1, 2, 2 ** 32, 2 ** 32 + 1]) {
    for (const replication of [0, 1, 2]) {
      for (const pilot of [false, true])
        for (const purpose of [0, 1, 2]) words.push(...stateOf({ seed, replication, pilot }, purpose));
    }
  }
  expect(new Set(words).size).toBe(words.length);
});

test.each(["xoshiro256", "mt19937"] as const)(
  "%s: a restart repeats a stream, whatever was drawn in between",
  (generator) => {
    const streams = new Streams(generator);
    const source = streams.source(0, { kind: "gamma", shape: 2.5, scale: 1 });
    const draws = (replication, length) => {
      streams.restart({ seed: 0, replication, pilot: false });
      const sampler = new Sampler(source);
      return Array.from({ length }, () => sampler.next());
    };
    const first = draws(0, 3000);
    expect(draws(1, 777)[0]).not.toBe(first[0]);
    expect(draws(0, 3000)).toEqual(first);
  },
);

test("uniform numbers use all 53 bits", () => {
  const streams = new Streams("xoshiro256");
  const sampler = new Sampler(streams.source(0, { kind: "uniform", min: 0, max: 1 }));
  const lowest = Array.from({ length: 10_000 }, () => (sampler.next() * 2 ** 53) % 2);
  expect(Math.abs(lowest.reduce((a, b) => a + b) - 5000)).toBeLessThan(250);
});

test("the kernel's exponential is right to the last bit or two, from underflow to overflow", () => {
  const block = new Float64Array(kernel.memory.buffer, kernel.BLOCK.value, 1023);
  for (const width of [1e-9, 1, 30, 700, 800]) {
    const exponents = block.map((_, i) => width * Math.sin(i));
    block.set(exponents);
    kernel.exponentiate(block.length);
    const isOff = (x, i) => block[i] !== Math.exp(x) && !(Math.abs(block[i] / Math.exp(x) - 1) < 2 ** -51);
    expect([...exponents].filter(isOff)).toEqual([]);
  }
});
