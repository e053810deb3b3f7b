import * as FAMILIES from "./families/index.js";
import type { Mathematics } from "./family.js";
import type { Nodes } from "./quadrature.js";

type Families = typeof FAMILIES;

/**
 * A distribution in one canonical spelling. Special cases take the simplest kind: an Erlang of one phase is
 * `exponential`, a gamma of whole shape is `erlang`, a uniform of no width is `constant`. Weights sum to 1.
 */
export type Law = Parameters<Families[keyof Families]["mathematics"]["moment"]>[0];

/**
 * 1 − E[exp(−sX)]: the chance that a Poisson stream of rate s has an event within X. Unlike the Laplace
 * transform itself, it keeps its digits where s is small.
 */
export type Transform = (s: number) => number;

const BY_KIND: Record<Law["kind"], { mathematics: Mathematics<Law> }> = FAMILIES;

const mathematicsOf = (law: Law): Mathematics<Law> => BY_KIND[law.kind].mathematics;

/** E[X^order]; Infinity where it does not exist. */
export const moment = (law: Law, order: 1 | 2 | 3 | 4): number => mathematicsOf(law).moment(law, order);

/** The values that a law lists, [1] for one on the whole numbers, and none for a continuous one. */
export const atomsOf = (law: Law): number[] => mathematicsOf(law).atoms?.(law) ?? [];

export const boundsOf = (law: Law): [least: number, most: number] =>
  mathematicsOf(law).bounds?.(law) ?? [0, Infinity];

/** The limit of P(X < t) / t as t falls to 0. */
export const densityAtZero = (law: Law): number => mathematicsOf(law).densityAtZero(law);

/** About how many nodes a law has, known before they are made. */
export const nodeCount = (law: Law): number => mathematicsOf(law).nodeCount?.(law) ?? 200;

/** A discrete law's own values, or a quadrature rule whose values differ by about `step` in their logarithm. */
export function nodesOf(law: Law, step = 0.33): Nodes {
  return mathematicsOf(law).nodes(law, step);
}

export function transformOf(law: Law): Transform {
  const { transform } = mathematicsOf(law);
  if (transform) return (s) => transform(law, s);
  const { values, weights } = nodesOf(law);
  return (s) => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum -= weights[i] * Math.expm1(-s * values[i]);
    return Math.min(1, sum);
  };
}
