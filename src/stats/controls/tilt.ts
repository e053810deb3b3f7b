/**
 * The distribution on 0, 1, 2, … that is nearest to `shares` and has this mean: each share times exp(tilt · level).
 * It keeps a distribution in step with a mean that controls have moved. The share at 0 may be given too.
 */
export function tilted(shares: readonly number[], mean: number, atZero?: number): number[] {
  if (atZero !== undefined && shares.length > 1 && shares[0] > 0 && atZero < 1) {
    const above = tilted(shares.slice(1), mean / (1 - atZero) - 1);
    return [atZero, ...above.map((share) => share * (1 - atZero))];
  }
  const scaled = (weights: readonly number[]): number[] => {
    const total = weights.reduce((a, b) => a + b, 0);
    return weights.map((weight) => weight / total);
  };
  let result = scaled(shares);
  // Newton's method: the mean moves with the tilt at the rate of the variance.
  for (let step = 0; step < 20; step++) {
    const now = result.reduce((sum, share, level) => sum + share * level, 0);
    const variance = result.reduce((sum, share, level) => sum + share * (level - now) ** 2, 0);
    if (!(variance > 1e-12) || Math.abs(mean - now) <= 1e-13 * mean) break;
    const most = 30 / shares.length;
    const tilt = Math.max(-most, Math.min(most, (mean - now) / variance));
    result = scaled(result.map((share, level) => share * Math.exp(tilt * (level - now))));
  }
  return result;
}
