interface Vertex {
  at: number[];
  height: number;
}

/** Nelder and Mead, "A simplex method for function minimization", with the usual coefficients. */
function climb(evaluate: (at: number[]) => Vertex, start: number[], flat: number): Vertex {
  let simplex = [start, ...start.map((x, i) => start.with(i, x + 0.05))].map(evaluate);
  const last = start.length;
  for (let step = 0; step < 200 * last; step++) {
    simplex.sort((a, b) => b.height - a.height);
    const [best, worst] = [simplex[0], simplex[last]];
    if (simplex.every(({ at }) => at.every((x, i) => Math.abs(x - best.at[i]) < 1e-6))) break;
    if (best.height - worst.height < flat) break;
    const centre = start.map((_, i) => simplex.slice(0, last).reduce((sum, { at }) => sum + at[i], 0) / last);
    const along = (t: number): Vertex => evaluate(centre.map((c, i) => c + t * (c - worst.at[i])));
    let next = along(1);
    if (next.height > best.height) {
      const farther = along(2);
      if (farther.height > next.height) next = farther;
    } else if (next.height <= simplex[last - 1].height) next = along(next.height > worst.height ? 0.5 : -0.5);
    if (next.height > worst.height) simplex[last] = next;
    else simplex = simplex.map(({ at }) => evaluate(at.map((x, i) => (x + best.at[i]) / 2)));
  }
  return simplex.reduce((a, b) => (b.height > a.height ? b : a));
}

/**
 * The positive parameters at which `objective` is highest, searched for from each start on a log scale.
 * A search also ends once the heights that it compares differ by less than `flat`.
 */
export function maximise(
  objective: (parameters: number[]) => number,
  starts: number[][],
  flat = 0,
): number[] {
  const evaluate = (at: number[]): Vertex => {
    const height = objective(at.map(Math.exp));
    return { at, height: Number.isFinite(height) ? height : -Number.MAX_VALUE };
  };
  const peaks = starts.map((start) => climb(evaluate, start.map(Math.log), flat));
  return peaks.reduce((a, b) => (b.height > a.height ? b : a)).at.map(Math.exp);
}
