import { significant } from "../digits.js";
import type { Distributed } from "../levels.js";
import type { Categories, CurveChart, Sample } from "./chart.js";

/** The mean probability of `width` levels at a time, starting at level `from`. */
export interface Binned {
  from: number;
  width: number;
  probabilities: number[];
  /** Beside simulated probabilities: the exact ones, and the Kolmogorov distance between the two. */
  exact?: number[];
  distance?: number;
}

const WORDS: Record<Distributed, { number: string; axis: string }> = {
  orbitSize: { number: "the number in the orbit", axis: "Customers in the orbit" },
  systemSize: { number: "the number in the system", axis: "Customers in the system" },
  attempts: { number: "a customer's number of attempts", axis: "Attempts" },
};

function samplesOf({ from, width, probabilities, exact }: Binned, series: number, label: string): Sample[] {
  return probabilities.map((mean, bin) => {
    const first = from + bin * width;
    const levels = width > 1 ? `each of ${first} to ${first + width - 1}` : first;
    const tip = [label, `${levels}: ${significant(mean, 3)}`, exact && `exact ${significant(exact[bin], 3)}`];
    return {
      series,
      x: first + (width - 1) / 2,
      mean,
      exact: exact?.[bin],
      tip: tip.filter(Boolean).join("\n"),
    };
  });
}

/** A curve for each point that has this distribution. */
export function distributionChart(
  name: Distributed,
  curves: { label: string; binned?: Binned }[],
  series?: Categories,
): CurveChart {
  const distances = curves.flatMap(({ binned }) => binned?.distance ?? []);
  const notes = [`The share of ${name === "attempts" ? "customers with" : "time at"} each number.`];
  if (distances.length > 0) {
    const largest = `${distances.length > 1 ? "at most " : ""}${significant(Math.max(...distances), 2)}`;
    notes.push(`Kolmogorov distance from the exact distribution: ${largest}.`);
  }
  return {
    kind: "curves",
    title: `Distribution of ${WORDS[name].number}`,
    notes,
    x: { title: WORDS[name].axis },
    y: { title: "Probability" },
    series,
    samples: curves.flatMap(({ label, binned }, i) => (binned ? samplesOf(binned, i, label) : [])),
  };
}
