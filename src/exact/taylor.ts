// Generating functions near z = 1, to the second order, which is as far as a variance needs them.
import type { Count } from "./count.js";

/** The coefficients of 1, z − 1 and (z − 1)². */
export type Taylor = [number, number, number];

export const ONE: Taylor = [1, 0, 0];
export const Z: Taylor = [1, 1, 0];

/** A product in which nothing times an infinite moment is nothing. */
export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** The sum of weight · function. */
export const blend = (...terms: [weight: number, term: Taylor][]): Taylor =>
  ONE.map((_, k) => terms.reduce((sum, [weight, term]) => sum + times(weight, term[k]), 0)) as Taylor;

export const multiply = (...factors: Taylor[]): Taylor =>
  factors.reduce((a, b) => [
    a[0] * b[0],
    times(a[0], b[1]) + times(a[1], b[0]),
    times(a[0], b[2]) + times(a[1], b[1]) + times(a[2], b[0]),
  ]);

/** 1 / (1 − f). */
export function geometricSum([value, slope, bend]: Taylor): Taylor {
  const sum = 1 / (1 - value);
  return [sum, slope * sum ** 2, bend * sum ** 2 + slope ** 2 * sum ** 3];
}

/** outer(inner(z)), where inner(1) is 1. */
export const nested = (outer: Taylor, [, slope, bend]: Taylor): Taylor => [
  outer[0],
  times(outer[1], slope),
  times(outer[1], bend) + times(outer[2], slope ** 2),
];

/** The generating function of a count, and that of its tails. */
export const generating = ({ mean, pairs }: Count): Taylor => [1, mean, pairs];
export const ofTails = ({ mean, pairs, triples }: Count): Taylor => [mean, pairs, triples];

/** Of the count whose generating function this is, up to a factor. */
export function varianceFrom([whole, mean, pairs]: Taylor): number {
  return pairs === Infinity ? Infinity : Math.max(0, (2 * pairs + mean) / whole - (mean / whole) ** 2);
}
