import { check, isMapping } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { lawOf } from "../laws/distribution.js";
import { type Model, modelSchema } from "./schema.js";
import { distributionsOf } from "./times.js";

/** An empirical distribution that names a file, as it was written. */
export type Source = Record<string, unknown>;

/** The distributions of a model, checked or not, that name a file. */
export function sourcesOf(model: unknown): [path: string, source: Source][] {
  return distributionsOf(model).filter((entry): entry is [string, Source] => {
    const [, value] = entry;
    return isMapping(value) && value.dist === "empirical" && value.file !== undefined;
  });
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
  const [unread] = sourcesOf(model);
  if (unread) throw new InputError(`${unread[0]} names a file, but its values are needed here`);
  refuseCombinations(model);
  return model;
}
