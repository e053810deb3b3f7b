import { InputError } from "../base/errors.js";
import { lawOf } from "../laws/distribution.js";
import type { Model } from "../model/schema.js";
import { timesOf } from "../model/times.js";
import { markovChain } from "./chain/markov-chain.js";
import { erlangC } from "./erlang-c.js";
import { type Essentials, essentials } from "./essentials.js";
import { finiteBuffer } from "./finite-buffer.js";
import { finiteSource } from "./finite-source.js";
import type { Method } from "./method.js";
import { priorityClass } from "./priority.js";
import { singleServer } from "./single-server.js";
import { vacationFormulas } from "./vacations.js";

/** The one family of formulas that could cover the model. */
function formulasFor(system: Essentials): Method {
  if (system.priority) return priorityClass;
  if (system.sources) return finiteSource;
  return !system.orbit && system.buffer < Infinity ? finiteBuffer : singleServer;
}

/** Formulas where they apply, else the Markov chain where that does. Those of vacations give no distributions, so they come last. */
export function chooseMethod(system: Essentials): Method | undefined {
  return [formulasFor(system), erlangC, markovChain, vacationFormulas].find(
    (method) => method.misfits(system).length === 0,
  );
}

/** Names the keys for which `chooseMethod` found nothing: those that every method refuses, or else the clash. */
export function noMethod(model: Model): InputError {
  const system = essentials(model);
  const kinds = new Map(timesOf(model).map(([key, time]) => [key, lawOf(time).kind]));
  const list = (keys: string[]): string =>
    [...new Set(keys)].map((key) => (kinds.has(key) ? `${key} (${kinds.get(key)})` : key)).join(", ");
  const [formulas, chain] = [system.vacation ? vacationFormulas : formulasFor(system), markovChain].map(
    (method) => method.misfits(system),
  );
  const common = chain.filter((key) => formulas.includes(key));
  const [first, second] = [chain, formulas].map((keys) => list(keys.filter((key) => !common.includes(key))));
  const causes = [list(common), first && second && `${first} together with ${second}`].filter(Boolean);
  return new InputError(
    `no exact method covers this model's ${causes.join(", nor its ")}; simulate it with "orbitq run"`,
  );
}
