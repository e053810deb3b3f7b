const REACH = 3.1;
const FINEST = 1 / 128;

/** The integral of `f` from 0 to 1 by Takahasi and Mori's tanh-sinh rule, which tolerates a peak or kink at 0. */
export function integrate(f: (u: number) => number): number {
  const term = (t: number): number => {
    const odds = Math.exp(Math.PI * Math.sinh(t));
    return (f(odds / (1 + odds)) * Math.PI * Math.cosh(t) * odds) / (1 + odds) ** 2;
  };
  let sum = term(0);
  for (let t = 0.5; t < REACH; t += 0.5) sum += term(t) + term(-t);
  for (let step = 0.25; ; step /= 2) {
    const before = sum * 2 * step;
    for (let t = step; t < REACH; t += 2 * step) sum += term(t) + term(-t);
    // Halving the step about squares the error, so the change overstates what is left by far.
    if (step <= FINEST || Math.abs(sum * step - before) <= 1e-8 * before) return sum * step;
  }
}
