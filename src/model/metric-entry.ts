import { CATALOGUE, isMetric, type MetricEntry } from "./metrics.js";

const phaseWait = (phase: string): MetricEntry => ({
  label: `Wait during ${phase} phases`,
  meaning: `the part of the wait during ${phase} phases`,
  definition: `time spent in the orbit while the server is in a ${phase} phase / arriving customers`,
  unit: "time",
  range: [0, Infinity],
});

/** What `solve` adds for a single server with `secondService`. */
export const EXACT_ONLY: Record<string, MetricEntry> = {
  firstPhaseWait: phaseWait("first"),
  secondPhaseWait: phaseWait("second"),
};

/** `waitTimeP99.9` as its metric and its percentage; undefined for a name that is no quantile. */
export function quantileOf(name: string): { metric: MetricEntry; percent: string } | undefined {
  const [, base, percent] = /^([A-Za-z]+)P(\d[\d.e-]*)$/.exec(name) ?? [];
  return isMetric(base) ? { metric: CATALOGUE[base], percent } : undefined;
}

/** The words for any name in a point's `metrics`, the quantiles among them. */
export function entryOf(name: string): MetricEntry {
  if (isMetric(name)) return CATALOGUE[name];
  if (Object.hasOwn(EXACT_ONLY, name)) return EXACT_ONLY[name];
  const quantile = quantileOf(name);
  if (!quantile) return { label: name, meaning: "", definition: "", unit: "customers", range: [0, Infinity] };
  const { metric, percent } = quantile;
  const what = metric.label.replace(/^Mean /, "").toLowerCase();
  return {
    label: `P${percent} of the ${what}`,
    meaning: `the ${what} that ${percent}% do not exceed`,
    definition: `the ${percent}% quantile over customers`,
    unit: metric.unit,
    range: metric.range,
    needs: metric.needs,
  };
}
