import type { AnyMetric } from "../model/metrics.js";

/** Such as `waitTimeP99`. */
export type Quantile = `${"waitTime" | "sojournTime"}P${string}`;

/** `solve` also splits the wait of a service in two phases. */
export type ExactMetric = AnyMetric | "firstPhaseWait" | "secondPhaseWait";

/** What a name that is no metric reads as, so that using it does not compile. */
type Misspelt = "no metric has this name";

/**
 * Lets any `string` look up a value, yet catches a wrong name that is spelt out: the compiler turns to a `string`
 * index only for a key that no narrower one fits, and every literal fits one of these two.
 */
interface AnyName<Value> {
  [name: string]: Value;
}
type SpeltOut<Value> = Record<Uncapitalize<string> | Capitalize<string>, Value | Misspelt>;

/** `Known` values by name, and `Value` under a quantile's name or one that is not known until the program runs. */
export type ByMetric<Known, Value> = Known & Record<Quantile, Value> & AnyName<Value> & SpeltOut<Value>;
