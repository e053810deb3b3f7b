import { parseQuantity, type Quantity } from "./units.js";

/** What a number measures. */
export type Dimension = "time" | "rate" | "probability" | "count" | "number";

const UNITS = "the units are ms, s, min, h and d";

const WRITTEN: Record<Dimension, { kind?: Quantity["kind"]; words: string }> = {
  time: { kind: "time", words: `a time such as 30s or 5min (${UNITS})` },
  rate: { kind: "rate", words: `a rate such as 100/h or 100/30min (${UNITS})` },
  probability: { kind: "percentage", words: "a probability such as 0.8 or 80%" },
  count: { words: "a count, without a unit" },
  number: { kind: "percentage", words: "a number without a unit" },
};

export const takesUnit = (dimension?: Dimension): boolean => dimension === "time" || dimension === "rate";

export const suits = ({ kind }: Quantity, dimension: Dimension): boolean =>
  kind === "number" || kind === WRITTEN[dimension].kind;

/** What to say of a quantity of the wrong kind, or of one with an unknown unit. */
export function misfit(text: string, dimension: Dimension): string | undefined {
  const quantity = parseQuantity(text);
  const wanted = `it must be ${WRITTEN[dimension].words}`;
  if (quantity) return suits(quantity, dimension) ? undefined : `that is a ${quantity.kind}, and ${wanted}`;
  if (/^\s*\d+,\d+\s*[\p{L}/%]/u.test(text)) return "write decimals with a point";
  return takesUnit(dimension) && /^\s*\d[\d.]*\s*[\p{L}/:]/u.test(text) ? wanted : undefined;
}
