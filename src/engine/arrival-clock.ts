import { isSpike, spanOf } from "../model/over-time.js";
import type { Profile } from "../model/schema-over-time.js";
import { ProfileClock } from "./profile-clock.js";
import { SpikeClock } from "./spike-clock.js";

export type ArrivalClock = ProfileClock | SpikeClock;

/** The clock of a profile, at time zero and in ticks. */
export function clockOf(profile: Profile, ticks: number): ArrivalClock {
  if (!isSpike(profile)) return new ProfileClock(profile.step * ticks, profile.factors);
  const { from, to } = spanOf(profile);
  return new SpikeClock(from * ticks, to * ticks, profile.factor);
}
