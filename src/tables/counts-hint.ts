// Notices a table of counts that is being read as if each row were one arrival or one value.
import { roundedTo } from "../base/rounding.js";
import { show } from "../base/words.js";
import type { Stamps } from "./column-stamps.js";
import { wordsOf } from "./name-words.js";
import type { Selection } from "./select-columns.js";

const TALLIES = /^(n|(\w+ )?(counts?|freq|frequency|occurrences))$/;
const VOLUMES = /\b(n|counts?|calls|offered|volume|arrivals|requests|contacts|forecast|hits)\b/;
/** Rows enough to tell. */
const LOOKED_AT = 5000;

/** The commonest value, and its share of all. */
export function commonest(values: number[]): [value: number, share: number] {
  const seen = new Map<number, number>();
  for (const value of values) seen.set(value, (seen.get(value) ?? 0) + 1);
  const [[value, count] = [0, 0]] = [...seen].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return [value, count / Math.max(1, values.length)];
}

/** A busy log's stamps are a second apart too, but each occurs a different number of times. */
function evenlySpaced(gaps: Float64Array, { scale }: Stamps): boolean {
  const first = Array.from(gaps.subarray(0, LOOKED_AT));
  const ends = first.flatMap((gap, i) => (gap > 0 ? [i] : []));
  // The stamps of a monitor may be a second late.
  const steps = ends.map((i) =>
    scale !== "plain" && first[i] > 50 ? Math.round(first[i] / 10) * 10 : first[i],
  );
  const [step, share] = commonest(steps.map((gap) => roundedTo(gap, 9)));
  const [, alike] = commonest(ends.map((end, k) => end - (ends[k - 1] ?? -1)));
  const coarse = scale !== "plain" && step >= 300 && steps.every((gap) => gap % step === 0);
  return ends.length > 1 && (coarse || (share > 0.6 && alike > 0.8));
}

export function countsHint(
  selection: Selection,
  values: Float64Array,
  arrivals?: Stamps,
): string | undefined {
  const { column, numeric = [] } = selection;
  const name = numeric.find((each) => (arrivals ? VOLUMES : TALLIES).test(wordsOf(each)));
  const advice = (counts: string): string =>
    `If so, these figures are wrong: name the counts to fit, with \`countColumn: ${/^[\w.-]+$/.test(counts) ? counts : "NAME"}\`.`;
  if (arrivals) {
    if (numeric.length === 0 || !evenlySpaced(values, arrivals)) return undefined;
    const counts = name ?? numeric[0];
    return `Each row is taken for one arrival, but the times are evenly spaced and ${show(counts)} holds numbers, so this looks like a report of counts. ${advice(counts)}`;
  }
  if (!name || values.length > LOOKED_AT || new Set(values).size < values.length) return undefined;
  return `Each row is taken for one value, but ${show(column.name)} never repeats and stands beside ${show(name)}, so this looks like a histogram. ${advice(name)}`;
}
