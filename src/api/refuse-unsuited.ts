import { InputError } from "../base/errors.js";
import { whyUnsuited } from "../coordinator/unsuited.js";
import { pointLabel } from "../model/grid.js";
import { eachPoint, modelAt, type Study } from "../model/study.js";
import type { Settings } from "../results/results.js";

/** Refuses a run if its options cannot measure the model at one of its points. */
export async function refuseUnsuited(study: Study, settings: Settings): Promise<void> {
  const { model, points } = study;
  // A large sweep is not parsed again unless it could have a spike.
  const mayHaveProfile = (path: string): boolean =>
    /^(arrivals$|arrivals\.profile|serviceProfile)/.test(path);
  const hasProfile =
    model.arrivals?.profile ||
    model.serviceProfile ||
    points.some(({ parameters }) => Object.keys(parameters).some(mayHaveProfile));
  if (settings.horizon !== undefined || !(hasProfile || settings.rare)) return;
  await eachPoint(study, (index) => {
    const cause = whyUnsuited(modelAt(study, index), settings);
    if (!cause) return;
    const label = pointLabel(points[index]);
    throw new InputError(label ? `at ${label}: ${cause}` : cause);
  });
}
