import { counted, grouped } from "../base/words.js";
import type { Point, Results } from "../results/results.js";
import { percent, significant } from "./digits.js";

type Summarised = Pick<Results, "settings" | "timing"> & {
  points: readonly Pick<Point, "replications" | "warmup" | "engine">[];
};

/** "32", or "8 to 120" where the values differ. */
function span(values: number[]): string {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return least === most ? grouped(least) : `${grouped(least)} to ${grouped(most)}`;
}

function rate(perSecond: number): string {
  if (perSecond >= 1e6) return `${significant(perSecond / 1e6, 3)} million`;
  return perSecond >= 1000 ? grouped(Number(perSecond.toPrecision(3))) : significant(perSecond, 3);
}

/** What was run and how fast, a line for each, as the table and the page open with it. */
export function summaryLines({ settings, timing, points }: Summarised): string[] {
  const begun = points.filter((point) => point.replications > 0);
  const counts = span(points.map((point) => point.replications));
  const replications = `${counts} replication${counts === "1" ? "" : "s"}`;
  const size =
    settings.horizon === undefined
      ? `${replications} × ${counted(settings.arrivals, "arrival")}`
      : `${replications} from empty to time ${settings.horizon}`;
  const facts = [points.length > 1 ? `${grouped(points.length)} points × ${size}` : size];
  if (begun.length > 0 && settings.horizon === undefined) {
    const cut = span(begun.map((point) => point.warmup));
    facts.push(`warm-up ${cut}${settings.warmup === "auto" ? " (auto)" : ""}`);
  }
  facts.push(`seed ${settings.seed}`);

  const batched = begun.length > 0 && begun.every((point) => point.replications === 1);
  const source = batched && settings.horizon === undefined ? " from batch means" : "";
  const method = [`${percent(settings.confidence)} intervals${source}`];
  if (begun.length > 0)
    method.push(`engine ${[...new Set(begun.map((point) => point.engine))].join(" and ")}`);
  if (settings.generator !== "xoshiro256") method.push(`generator ${settings.generator}`);

  const lines = [facts.join(", "), method.join(", ")];
  if (timing && timing.customers > 0 && timing.seconds > 0) {
    const { customers, seconds, workers } = timing;
    lines.push(
      `${counted(customers, "customer")} in ${significant(seconds, 3)} s on ${counted(workers, "worker")}: ${rate(customers / seconds)} a second`,
    );
  }
  return lines;
}
