const BATCH = 5;
/** The statistic is erratic when few batches remain, so the last ones are never a cut. */
const KEPT = 5;

/**
 * MSER-5 (White, Cobb and Spratt, "A comparison of five steady-state truncation heuristics for simulation"):
 * how many observations to drop so that the mean of the rest has the least standard error.
 */
export function mser5(series: readonly number[]): number {
  const batches = Math.floor(series.length / BATCH);
  let mean = 0;
  let squares = 0;
  let best = Infinity;
  let cut = batches;
  for (let first = batches - 1; first >= 0; first--) {
    let value = 0;
    for (let i = 0; i < BATCH; i++) value += series[first * BATCH + i] / BATCH;
    const kept = batches - first;
    const step = value - mean;
    mean += step / kept;
    squares += step * (value - mean);
    if (kept >= KEPT && squares / kept ** 2 <= best) {
      best = squares / kept ** 2;
      cut = first;
    }
  }
  return cut * BATCH;
}
