import { figure, selected, table } from "../harness.js";
import { covers, percent, reaches, shareOf, trials } from "../trials.js";
import { RARE_LOSSES } from "../workloads.js";

/** A fifth of the default, which saves time and makes covering no easier. */
const OPTIONS = { rare: "lossProbability", arrivals: 1000 } as const;

export async function splittingCases(count: number): Promise<void> {
  if (!selected("splitting")) return;
  const row = table("case", "covered", "mean estimate / truth", "warned of its levels");
  for (const [index, [name, model, truth]] of RARE_LOSSES.entries()) {
    const points = (await trials({ model, options: OPTIONS }, count, 2e8 + 1e6 * index)).map(
      ({ point }) => point,
    );
    const covered = shareOf(points, ({ metrics }) => covers(metrics.lossProbability, truth));
    const mean = points.reduce((sum, { metrics }) => sum + (metrics.lossProbability?.mean ?? 0), 0) / count;
    if (!reaches(covered, 0.92, count)) process.exitCode = 1;
    const warned = shareOf(points, ({ warnings }) => warnings.some(({ code }) => code === "poor-levels"));
    row(name, percent(covered), figure(mean / truth), percent(warned));
  }
}
