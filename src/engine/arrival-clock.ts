import { isSpike } from "../model/over-time.js";
import type { Profile } from "../model/schema-over-time.js";
import { ProfileClock } from "./profile-clock.js";
import { SpikeClock } from "./spike-clock.js";

export type ArrivalClock = ProfileClock | SpikeClock;

/** The clock of a profile, at time zero and in ticks. */
export function clockOf(profile: Profile, ticks: number): ArrivalClock {
  return isSpike(profile)
    ? new SpikeClock(profile.from * ticks, profile.to * ticks, profile.factor)
    : new ProfileClock(profile.step * ticks, profile.factors);
}
