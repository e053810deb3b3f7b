import { type Fault, overlap, pathOf } from "../base/faults.js";
import { lawOf } from "../laws/distribution.js";
import type { Model } from "./schema.js";

/** Whether a key is in use, by its dotted path, and the words for that where the path does not say it. */
type Use = [path: string, used: unknown, words?: string];

function conflictsOf(model: Partial<Model>): [key: Use, others: Use[]][] {
  const { batch = 1, sources, profile } = model.arrivals ?? {};
  const single: Use[] = [
    ["buffer", model.buffer, "a buffer"],
    ["servers", (model.servers ?? 1) > 1, "several servers"],
  ];
  return [
    [["collisions", model.collisions], single],
    [["orbit.policy", model.orbit?.policy === "seek", "orbit.policy: seek"], single],
    [
      ["priority", model.priority],
      [
        ["collisions", model.collisions],
        ["breakdowns", model.breakdowns],
        ["startFailure", model.startFailure],
        ["arrivals.sources", sources],
      ],
    ],
    [
      ["arrivals.sources", sources],
      [
        ["arrivals.batch", batch !== 1],
        ["arrivals.profile", profile],
      ],
    ],
  ];
}

/** The keys that cannot go together. Those that have one of the `known` faults are not judged. */
export function combinationFaults(model: Partial<Model>, known: Fault[] = []): Fault[] {
  const inUse = ([path, used]: Use): boolean =>
    Boolean(used) && !known.some((fault) => overlap(fault.path, pathOf(path)));
  const faults: Fault[] = [];
  for (const [key, others] of conflictsOf(model)) {
    const other = inUse(key) && others.find(inUse);
    if (!other) continue;
    const message = `${key[2] ?? key[0]} cannot be combined with ${other[2] ?? other[0]}; remove one of them`;
    faults.push({ path: pathOf(key[0]), partner: pathOf(other[0]), message });
  }
  const { profile, interval } = model.arrivals ?? {};
  if (profile && interval && inUse(["arrivals.interval", true]) && lawOf(interval).kind !== "exponential") {
    const message = "arrivals.profile scales a Poisson rate, so arrivals.interval must be exponential";
    faults.push({ path: ["arrivals", "profile"], partner: ["arrivals", "interval"], message });
  }
  return faults;
}
