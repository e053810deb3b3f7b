// Whoever sets one rate of a matrix means a change of that rate alone, so the row's diagonal entry follows it.
import { parseQuantity, TIME_UNITS, valueIn } from "../base/units.js";
import { valueAt } from "../base/value-at.js";

/** The diagonal entry that balances the entry at `keys`, if that is a single rate of a matrix. */
export function diagonalOf(keys: string[]): string[] | undefined {
  const [row, column] = keys.slice(-2);
  if (keys.length === 5 && keys[0] === "arrivals" && keys[1] === "markov")
    return keys[2] === "0" && row === column ? undefined : ["arrivals", "markov", "0", row, row];
  return keys.at(-3) === "generator" && row !== column ? keys.with(-1, row) : undefined;
}

/** The diagonal entry that keeps a row's sum when a rate goes `from` one value `to` another; undefined if one is no rate. */
export function balanced(model: unknown, diagonal: unknown, from: unknown, to: unknown): unknown {
  const unit = TIME_UNITS.find((name) => name === valueAt(model, ["timeUnit"])) ?? "s";
  const quantities = [diagonal, from, to].map((value) => parseQuantity(String(value)));
  const [own, before, after] = quantities.map((quantity) =>
    quantity ? valueIn(quantity, unit) : Number.NaN,
  );
  const result = own + before - after;
  if (!Number.isFinite(result) || after < 0) return undefined;
  return quantities[0]?.kind === "rate" ? `${result}/${unit}` : result;
}
