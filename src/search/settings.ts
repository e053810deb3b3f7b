import { InputError } from "../base/errors.js";
import type { UnitReader } from "../base/unit-reader.js";
import { entryOf } from "../model/metric-entry.js";
import type { Requirement } from "../results/answers.js";
import { requireOption } from "../results/require-option.js";
import type { Settings } from "../results/results.js";
import { type SimulationOptions, settingsOf } from "../results/settings.js";
import { levelOf } from "./requirement.js";

/** A decision on fewer would favour replications that happen to agree. */
const FEWEST = 16;

function refuseMisfits(options: SimulationOptions, requirements: Requirement[]): void {
  if (options.precision !== undefined)
    throw new InputError("`precision` has no use here: replications are added until `require` is decided");
  for (const { metric } of requirements)
    requireOption(metric, { ...options, distributions: true }, "require");
}

/** The settings of a run that gives every required metric. `replications` is those of a first look. */
export function settingsFor(
  requirements: Requirement[],
  options: SimulationOptions,
  units: UnitReader,
): Settings {
  refuseMisfits(options, requirements);
  const settings = settingsOf(options, units);
  const { maxReplications } = settings;
  if ((options.replications ?? 0) > maxReplications) {
    throw new InputError(
      `\`replications\` is ${options.replications}; it must not be above \`maxReplications\`, ${maxReplications}`,
    );
  }
  const levels = requirements.flatMap(({ metric }) => levelOf(metric) ?? []);
  return {
    ...settings,
    replications: Math.min(Math.max(settings.replications, FEWEST), maxReplications),
    quantiles: [...new Set([...settings.quantiles, ...levels])].sort((a, b) => a - b),
    distributions:
      settings.distributions || requirements.some(({ metric }) => entryOf(metric).option === "distributions"),
  };
}
