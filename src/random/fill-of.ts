import type { PhaseType } from "../laws/families/phase-type.js";
import type { Law } from "../laws/law.js";
import { movesOf, PhaseWalk } from "./phase-walk.js";
import { Sampler } from "./sampler.js";
import { type Fill, Source } from "./source.js";
import { fillWith, type Prng, stdlib } from "./stdlib.js";
import { MAX_BLOCK, type Stream } from "./stream.js";

/** Up to this many phases, summing exponentials is faster than a gamma sampler. */
const SUMMED_PHASES = 12;

const scratch = new Float64Array(MAX_BLOCK);

const cumulativeWeights = new WeakMap<number[], Float64Array>();

/** Replaces each uniform number in `units` by the item that it picks. */
function choose(units: Float64Array, weights: number[], items: number[]): void {
  let bounds = cumulativeWeights.get(weights);
  if (!bounds) {
    let sum = 0;
    bounds = Float64Array.from(weights, (weight) => (sum += weight));
    cumulativeWeights.set(weights, bounds);
  }
  for (let i = 0; i < units.length; i++) {
    let low = 0;
    for (let span = bounds.length; span > 1; span -= span >> 1) {
      low += (span >> 1) * Number(units[i] >= bounds[low + (span >> 1) - 1]);
    }
    units[i] = items[low];
  }
}

/** stdlib's samplers keep state of their own, so each is built anew for its stream. */
function fromStdlib(stream: Stream, build: (options: { prng: Prng }) => () => number): Fill {
  const units = new Sampler(new Source(() => (out) => stream.uniform(out, 0, 1)));
  const draw = build({ prng: (() => units.next()) as Prng });
  return (out) => fillWith(out, draw);
}

/** An exit is a move that brings 1; where it leads is of no account. */
function phaseTypeFill({ initial, moves, exits }: PhaseType, stream: Stream): Fill {
  const walk = new PhaseWalk(movesOf([moves, exits.map((rate) => [rate])]), stream);
  return (out) => {
    for (let i = 0; i < out.length; i++) {
      walk.start(initial);
      out[i] = walk.next();
    }
  };
}

export function fillOf(law: Law, stream: Stream): Fill {
  switch (law.kind) {
    case "constant":
      return (out) => out.fill(law.value);
    case "exponential":
      return (out) => stream.exponential(out, 1 / law.rate);
    case "uniform":
      return (out) => stream.uniform(out, law.min, law.max - law.min);
    case "lognormal":
      return (out) => stream.lognormal(out, law.mu, law.sigma);
    case "erlang":
      if (law.shape > SUMMED_PHASES) return fillOf({ ...law, kind: "gamma" }, stream);
      return (out) => {
        const phase = scratch.subarray(0, out.length);
        stream.exponential(out, law.scale);
        for (let k = 1; k < law.shape; k++) {
          stream.exponential(phase, law.scale);
          for (let i = 0; i < out.length; i++) out[i] += phase[i];
        }
      };
    case "hyperexponential":
      return (out) => {
        const rates = scratch.subarray(0, out.length);
        stream.uniform(rates, 0, 1);
        choose(rates, law.weights, law.rates);
        stream.exponential(out, 1);
        for (let i = 0; i < out.length; i++) out[i] /= rates[i];
      };
    case "phaseType":
      return phaseTypeFill(law, stream);
    case "discreteUniform":
      return (out) => {
        stream.uniform(out, 0, law.max - law.min + 1);
        for (let i = 0; i < out.length; i++) out[i] = law.min + Math.floor(out[i]);
      };
    case "discrete":
      return (out) => {
        stream.uniform(out, 0, 1);
        choose(out, law.weights, law.values);
      };
    case "empirical":
      return (out) => {
        stream.uniform(out, 0, law.values.length);
        for (let i = 0; i < out.length; i++) out[i] = law.values[Math.floor(out[i])];
      };
    case "gamma":
      return fromStdlib(stream, (options) => stdlib().gamma.factory(law.shape, 1 / law.scale, options));
    case "weibull":
      return fromStdlib(stream, (options) => stdlib().weibull.factory(law.shape, law.scale, options));
    case "pareto":
      return fromStdlib(stream, (options) => stdlib().pareto.factory(law.shape, law.scale, options));
    case "triangular":
      return fromStdlib(stream, (options) =>
        stdlib().triangular.factory(law.min, law.max, law.mode, options),
      );
    case "geometric":
      return fromStdlib(stream, (options) => {
        const failures = stdlib().geometric.factory(law.p, options);
        return () => 1 + failures();
      });
  }
}
