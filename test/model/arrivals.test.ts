import { expect, test } from "vitest";
import { arrivalsOf, customerRate } from "../../src/model/arrivals.js";
import { loadStudy, modelAt } from "../../src/model/study.js";

const D0 = [
  [-3, 0.5],
  [0.2, -1.4],
];
const D1 = [
  [2, 0.5],
  [0.5, 0.7],
];
const bursts = { rates: [0.3, 2], means: [10, 2] };
const phaseType = (generator, initial = [1, 0]) => ({ service: { dist: "phaseType", initial, generator } });
const markov = (...matrices) => ({ arrivals: { markov: matrices } });

async function read(keys, options = {}) {
  const study = await loadStudy({ arrivals: { bursts }, service: 1, ...keys }, options, true);
  return study.points.map((_, index) => modelAt(study, index));
}

test.each([
  [markov(D0), "it must be a list of 2 to"],
  [markov(D0, [[1, 1]]), "arrivals.markov[1] is [[1,1]]: it has 1 row; it must have 2"],
  [markov(D0, [[2, 0.5], [1.2]]), "arrivals.markov[1][1] is [1.2]: this row has 1 number"],
  [
    markov(D0, [
      [3, -0.5],
      [0.5, 0.7],
    ]),
    "arrivals.markov[1][0][1] is -0.5: a rate cannot be negative",
  ],
  [
    markov(D0, [
      [2, 0.5],
      [0.5, 0.8],
    ]),
    /markov\[0\]\[1\] .* sums to 0.1, .* diagonal entry is -1.5/,
  ],
  [
    markov(
      [
        [-1, 0],
        [1, -2],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ),
    /markov\[0\]\[1\] .* never reached .* reducible/,
  ],
  [
    markov(
      [
        [-2, 1],
        [0, -1],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ),
    /markov\[0\]\[1\] .* never leads back/,
  ],
  [markov([[0]], [[0]]), "nobody ever arrives"],
  [markov(Array(101).fill([0]), [[1]]), "it has 101 phases, and may have 100"],
  [{ arrivals: { bursts: { rates: [1, 2], means: [1] } } }, "lists of the same length"],
  [{ arrivals: { bursts: { rates: [1, 2], means: [1e-9, 1e-9] } } }, "times for each arrival"],
  [{ arrivals: { bursts, rate: 1 } }, "keep one of the two, and change its rate with arrivals.scale"],
  [{ arrivals: { bursts, sources: 3 } }, "arrivals.sources cannot be combined with arrivals.bursts"],
  [{ arrivals: { rate: 1, scale: 2 } }, "arrivals.scale needs"],
  [{ arrivals: { markov: [[[-2]], [[1]], [[1]]], batch: 2 } }, "arrivals.batch cannot be combined"],
  [{ arrivals: {} }, "arrivals.interval is missing"],
  [
    phaseType([
      [-1, 2],
      [0, -1],
    ]),
    /service.generator\[0\] .* sums to 1/,
  ],
  [
    phaseType([
      [-2, 1],
      [0, 0],
    ]),
    /service.generator\[1\] .* never ends/,
  ],
  [
    phaseType(
      [
        [-2, 1],
        [0, -1],
      ],
      [0.5, 0.4],
    ),
    /service.initial .* sums to 0.9/,
  ],
  [
    phaseType(
      [
        [-2, 1],
        [0, -1],
      ],
      [1],
    ),
    "one probability for each row",
  ],
])("%j is refused with its row and cause", async (keys, message) => {
  await expect(read(keys)).rejects.toThrow(message);
});

test("a scale multiplies the rate and leaves the shares of the phases", async () => {
  const [plain, scaled] = await read({}, { vary: { "arrivals.scale": [1, 3] } });
  expect(customerRate(plain)).toBeCloseTo(7 / 12, 12);
  expect(customerRate(scaled)).toBeCloseTo(7 / 4, 12);
  expect(arrivalsOf(scaled).markov?.shares[1]).toBeCloseTo(1 / 6, 12);
});

test("the diagonal follows a rate that is varied, with or without units", async () => {
  const [model] = await read(markov(D0, D1), { vary: { "arrivals.markov.1.0.1": [2.5] } });
  expect(model.arrivals.markov?.[0][0]).toEqual([-5, 0.5]);
  const timed = {
    timeUnit: "min",
    ...phaseType([
      ["-120/h", "60/h"],
      [0, -1],
    ]),
  };
  const [{ service }] = await read(timed, { set: { "service.generator[0][1]": "0.05/s" } });
  expect(service).toMatchObject({
    generator: [
      [-4, 3],
      [0, -1],
    ],
  });
});
