import { impliesUnit } from "../../base/form.js";
import { between } from "../../base/numbers.js";
import { family, type Mathematics, MOMENTS, moments, momentsOf, named, spreadFault } from "../family.js";
import type { Law } from "../law.js";
import { trapezoid } from "../quadrature.js";

export type Lognormal = { kind: "lognormal"; mu: number; sigma: number };

export const written = family({
  schema: named("lognormal", {
    ...moments,
    mu: impliesUnit(between(-69, 69, "a number from -69 to 69")).optional(),
    sigma: between(1e-9, 10, "a positive number up to 10").optional(),
  }),
  spellings: [...MOMENTS, ["mu", "sigma"]],
  fault: spreadFault,
  law(given): Law {
    const [mean, cv] = momentsOf(given);
    const sigma = given.sigma ?? Math.sqrt(Math.log1p(cv * cv));
    return { kind: "lognormal", mu: given.mu ?? Math.log(mean) - (sigma * sigma) / 2, sigma };
  },
});

export const mathematics: Mathematics<Lognormal> = {
  moment: ({ mu, sigma }, order) => Math.exp(order * mu + (order * sigma) ** 2 / 2),
  nodes: ({ mu, sigma }, step) =>
    trapezoid(-8, 9 + sigma, Math.min(0.6, step / sigma), (z) => [
      Math.exp(mu + sigma * z),
      Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
    ]),
  densityAtZero: () => 0,
};
