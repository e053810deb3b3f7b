import gammaln from "@stdlib/math/base/special/gammaln";
import type { Law } from "./law.js";

/** E[X] or E[X²]; Infinity where it does not exist. */
export function moment(law: Law, order: 1 | 2): number {
  switch (law.kind) {
    case "constant":
      return law.value ** order;
    case "exponential":
      return order / law.rate ** order;
    case "erlang":
    case "gamma":
      return law.shape * (order === 1 ? 1 : law.shape + 1) * law.scale ** order;
    case "weibull":
      return law.scale ** order * Math.exp(gammaln(1 + order / law.shape));
    case "pareto":
      return law.shape > order ? (law.shape * law.scale ** order) / (law.shape - order) : Infinity;
    case "lognormal":
      return Math.exp(order * law.mu + (order * law.sigma) ** 2 / 2);
    case "hyperexponential":
      return law.rates.reduce((sum, rate, i) => sum + (law.weights[i] * order) / rate ** order, 0);
    case "uniform":
      return fromVariance((law.min + law.max) / 2, (law.max - law.min) ** 2 / 12, order);
    case "discreteUniform":
      return fromVariance((law.min + law.max) / 2, ((law.max - law.min + 1) ** 2 - 1) / 12, order);
    case "triangular": {
      const [rise, width] = [law.mode - law.min, law.max - law.min];
      return fromVariance(
        (law.min + law.mode + law.max) / 3,
        (rise ** 2 + width ** 2 - rise * width) / 18,
        order,
      );
    }
    case "geometric":
      return fromVariance(1 / law.p, (1 - law.p) / law.p ** 2, order);
    case "discrete":
      return law.values.reduce((sum, value, i) => sum + law.weights[i] * value ** order, 0);
    case "empirical":
      return law.values.reduce((sum, value) => sum + value ** order, 0) / law.values.length;
  }
}

function fromVariance(mean: number, variance: number, order: 1 | 2): number {
  return order === 1 ? mean : variance + mean * mean;
}
