import { InputError } from "../base/errors.js";
import { optionName, show } from "../base/words.js";
import { isMetric, missingOption } from "../model/metrics.js";

/** Refuses a metric that the option `naming` asks for, and that a simulation with these options does not give. */
export function requireOption(
  metric: string,
  options: Parameters<typeof missingOption>[1],
  naming: string,
): void {
  const missing = isMetric(metric) && missingOption(metric, options);
  if (missing)
    throw new InputError(`${optionName(naming)} names ${show(metric)}, which needs ${optionName(missing)}`);
}
