export const allEqual = (values: number[]): boolean => values.every((value) => value === values[0]);

export const extremes = (values: number[]): [least: number, most: number] => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

/** Drops what has no weight, and scales the other weights to a sum of 1. */
export function weighted(items: number[], weights: number[]): [items: number[], weights: number[]] {
  const total = weights.reduce((sum, weight) => sum + weight);
  return [items.filter((_, i) => weights[i] > 0), weights.filter((w) => w > 0).map((w) => w / total)];
}

export function weightsFault(weights: number[], partner: number[], name: string): string | undefined {
  if (weights.length !== partner.length) return `weights and ${name} must be lists of the same length`;
  return weights.some((weight) => weight > 0) ? undefined : "at least one of the weights must be above 0";
}
