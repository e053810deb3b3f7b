import { positiveTime, whole } from "../../base/numbers.js";
import { family, named } from "../family.js";
import { gammaOf } from "./gamma.js";

/** A gamma of whole shape. */
export { mathematics } from "./gamma.js";

export const written = family({
  schema: named("erlang", { k: whole(1, 1_000_000), mean: positiveTime }),
  law: ({ k, mean }) => gammaOf(k, mean / k),
});
