import { trace } from "../../src/index.js";

/** The events up to an arrival, or up to `{horizon}`, on one line. */
export async function events(model, end, orbit) {
  const span = typeof end === "number" ? { arrivals: end, warmup: 0 } : end;
  const rows = [];
  for await (const { time, event, customer, outcome } of trace(model, { ...span, orbit })) {
    rows.push([time, event, customer, outcome].filter((cell) => cell !== null).join(" "));
  }
  return rows.join("; ");
}

export const every = (interval, service, rest = {}) => ({ arrivals: { interval }, service, ...rest });
