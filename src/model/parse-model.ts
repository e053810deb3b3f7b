import { check } from "./check.js";
import type { Distribution } from "./distribution.js";
import { InputError } from "./errors.js";
import { lawOf } from "./law.js";
import { type Model, modelSchema } from "./schema.js";

/** Every distribution of times in a model, by dotted path. */
export function timesOf(model: Model): [path: string, distribution: Distribution][] {
  const times = {
    "arrivals.interval": model.arrivals.interval,
    service: model.service,
    "secondService.time": model.secondService?.time,
    patience: model.patience,
    "orbit.retrial": model.orbit?.retrial,
    "orbit.patience": model.orbit?.patience,
    "startFailure.repair": model.startFailure?.repair,
    "breakdowns.repair": model.breakdowns?.repair,
    "priority.interval": model.priority?.interval,
    "priority.service": model.priority?.service,
  };
  return Object.entries(times).filter((entry): entry is [string, Distribution] => entry[1] !== undefined);
}

function refuseCombinations(model: Model): void {
  const { batch, sources, profile, interval } = model.arrivals;
  const single = { "a buffer": model.buffer !== 0, "several servers": model.servers > 1 };
  const conflicts: [key: string, used: unknown, others: Record<string, unknown>][] = [
    ["collisions", model.collisions, single],
    ["orbit.policy: seek", model.orbit?.policy === "seek", single],
    [
      "priority",
      model.priority,
      {
        collisions: model.collisions,
        breakdowns: model.breakdowns,
        startFailure: model.startFailure,
        "arrivals.sources": sources,
      },
    ],
    [
      "arrivals.sources",
      sources,
      { "arrivals.batch": batch !== undefined && batch !== 1, "arrivals.profile": profile },
    ],
  ];
  for (const [key, used, others] of conflicts) {
    const other = used && Object.keys(others).find((name) => others[name]);
    if (other) throw new InputError(`${key} cannot be combined with ${other}; remove one of them`);
  }
  if (profile && lawOf(interval).kind !== "exponential") {
    throw new InputError("arrivals.profile scales a Poisson rate, so arrivals.interval must be exponential");
  }
}

/** Checks a model that needs no file, and fills in its defaults. Does no I/O. */
export function parseModel(value: unknown): Model {
  const model = check(modelSchema, value);
  const counts = Object.entries({
    "arrivals.batch": model.arrivals.batch,
    "orbit.maxRetrials": model.orbit?.maxRetrials,
  });
  for (const [path, distribution] of [...timesOf(model), ...counts]) {
    if (typeof distribution === "object" && distribution.dist === "empirical" && !distribution.values) {
      throw new InputError(`${path} names a file, but its values are needed here`);
    }
  }
  refuseCombinations(model);
  return model;
}
