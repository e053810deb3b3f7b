import { type Law, nodesOf } from "../laws/law.js";
import type { Model } from "../model/schema.js";
import type { Profile } from "../model/schema-over-time.js";
import type { Fill, Source } from "../random/source.js";
import { MAX_BLOCK } from "../random/stream.js";
import type { Streams } from "../random/streams.js";
import { clockOf } from "./arrival-clock.js";
import type { DrawSums } from "./draw-sums.js";
import type { Input } from "./inputs.js";
import { Purpose } from "./layout.js";
import { onGrid } from "./time-scale.js";

export const UNIT: Law = { kind: "uniform", min: 0, max: 1 };

function underProfile(profile: Profile, ticks: number, sums?: DrawSums): (steady: Fill) => Fill {
  if (sums) sums.drawn = new Float64Array(MAX_BLOCK);
  return (steady) => {
    const clock = clockOf(profile, ticks);
    return (gaps) => {
      steady(gaps);
      sums?.drawn?.set(gaps);
      for (let i = 0; i < gaps.length; i++) gaps[i] = clock.stretch(gaps[i]);
    };
  };
}

/** The law of the service that a random instant falls into, which favours the long ones. */
export function lengthBiased(law: Law): Law {
  const { values, weights } = nodesOf(law, 0.02);
  const mean = values.reduce((sum, value, i) => sum + value * weights[i], 0);
  return { kind: "discrete", values, weights: values.map((value, i) => (value * weights[i]) / mean) };
}

/** The source of one input's draws, with times in ticks. */
export function sourceOf(
  input: Input,
  model: Model,
  streams: Streams,
  ticks: number,
  sums?: DrawSums,
): Source {
  const { purpose } = input;
  if ("odds" in input) return streams.source(purpose, UNIT);
  if (!input.isTime) return streams.source(purpose, input.law);
  const profile = purpose === Purpose.interval && model.arrivals.profile;
  const inTicks = onGrid(input.law, ticks);
  if (!profile) return streams.source(purpose, input.law, inTicks);
  const stretched = underProfile(profile, ticks, sums);
  return streams.source(purpose, input.law, (fill) => stretched(inTicks(fill)));
}
