import type { Law } from "./law.js";
import { moment } from "./moments.js";
import { nodesOf } from "./nodes.js";

/**
 * 1 − E[exp(−sX)]: the chance that a Poisson stream of rate s has an event within X. Unlike the Laplace
 * transform itself, it keeps its digits where s is small.
 */
export type Transform = (s: number) => number;

export function transformOf(law: Law): Transform {
  switch (law.kind) {
    case "exponential":
      return (s) => s / (s + law.rate);
    case "erlang":
    case "gamma":
      return (s) => -Math.expm1(-law.shape * Math.log1p(s * law.scale));
    case "hyperexponential":
      return (s) => law.rates.reduce((sum, rate, i) => sum + (law.weights[i] * s) / (s + rate), 0);
    case "geometric":
      return (s) => -Math.expm1(-s) / (law.p - (1 - law.p) * Math.expm1(-s));
    case "uniform":
    case "discreteUniform": {
      const width = law.max - law.min + (law.kind === "uniform" ? 0 : 1);
      return (s) => {
        if (s * law.max < 1e-5) return s * moment(law, 1) - (s * s * moment(law, 2)) / 2;
        const unit = law.kind === "uniform" ? s : -Math.expm1(-s);
        return 1 + (Math.exp(-s * law.min) * Math.expm1(-s * width)) / (unit * width);
      };
    }
    default: {
      const { values, weights } = nodesOf(law);
      return (s) => {
        let sum = 0;
        for (let i = 0; i < values.length; i++) sum -= weights[i] * Math.expm1(-s * values[i]);
        return Math.min(1, sum);
      };
    }
  }
}
