import { RunError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { grouped } from "../base/words.js";

export function overload(): RunError {
  return new RunError(
    `the model is overloaded: more than ${grouped(LIMITS.customers)} customers or stale requests wait at once, which is the memory limit. Lower the load, bound the buffer or the orbit, or simulate fewer arrivals`,
  );
}
