import type { Essentials } from "./essentials.js";
import type { Distributions } from "./method.js";

const NEGLIGIBLE = 1e-14;

/** Without the last levels, as far as they are negligible together. A finite population keeps all it was given. */
export function shortened(system: Essentials, distributions: Distributions): Distributions {
  if (system.sources) return distributions;
  const cut = (probabilities: number[]): number[] => {
    let [length, dropped] = [probabilities.length, 0];
    while (length > 1 && dropped + probabilities[length - 1] < NEGLIGIBLE) dropped += probabilities[--length];
    return probabilities.slice(0, length);
  };
  const systemSize = cut(distributions.systemSize);
  const { joint } = distributions;
  const alike = (probabilities: number[]): number[] => probabilities.slice(0, systemSize.length);
  return {
    ...distributions,
    orbitSize: cut(distributions.orbitSize),
    systemSize,
    joint: joint && { idle: alike(joint.idle), busy: alike(joint.busy), down: alike(joint.down) },
  };
}
