// The arrivals of each day beside those of a mean day, and whether two sets of days differ by more than chance.
import { sumOf } from "../base/sums.js";
import type { Cell } from "./cells.js";

/** By hour, or by step if steps are longer. */
export interface DayCounts {
  day: number;
  seen: number[];
  /** What a mean day would have had in the time that was watched. */
  due: number[];
}

const seenOn = (days: DayCounts[]): number => sumOf(days.map(({ seen }) => sumOf(seen)));
export const dueOn = (days: DayCounts[]): number => sumOf(days.map(({ due }) => sumOf(due)));
/** 1 for a mean day. */
export const levelOf = (days: DayCounts[]): number => seenOn(days) / dueOn(days);

/** Standard errors from which a difference is no chance, given how many are looked at. */
export const SIGNIFICANT = 4;
/** Smaller differences of the day's total, and of its hours, are of no practical weight. */
const MATTERS = { level: 0.05, shape: 0.25 };

export function dayCounts(cells: Iterable<Cell>, rates: number[]): DayCounts[] {
  const bands = Math.min(24, rates.length);
  const days = new Map<number, DayCounts>();
  for (const { day, index, count, exposure } of cells) {
    const counts = days.get(day) ?? { day, seen: new Array(bands).fill(0), due: new Array(bands).fill(0) };
    const band = Math.floor((index * bands) / rates.length);
    counts.seen[band] += count;
    counts.due[band] += rates[index] * exposure;
    days.set(day, counts);
  }
  return [...days.values()].sort((a, b) => a.day - b.day);
}

/** How many times the variance of Poisson counts the hours of a typical day have, about that day's own level. */
export function hourlyDispersion(days: DayCounts[]): number {
  const indexes = days.flatMap((day) => {
    const means = day.due.map((due) => due * levelOf([day]));
    const terms = means.flatMap((mean, i) => (mean >= 1 ? [(day.seen[i] - mean) ** 2 / mean] : []));
    return terms.length > 2 ? [sumOf(terms) / (terms.length - 1)] : [];
  });
  return Math.max(1, indexes.sort((a, b) => a - b)[indexes.length >> 1] ?? 1);
}

/** Pearson's statistic for the days of each set having one level, and the relative variance of levels that it implies. */
export function scatterIn(sets: DayCounts[][], dispersion: number) {
  const filled = sets.filter((days) => seenOn(days) > 0);
  const terms = filled.flatMap((days) => {
    const level = levelOf(days);
    return days.map(
      ({ seen, due }) => (sumOf(seen) - level * sumOf(due)) ** 2 / (level * sumOf(due)) / dispersion,
    );
  });
  const [statistic, degrees] = [sumOf(terms), terms.length - filled.length];
  const perDay = seenOn(filled.flat()) / terms.length;
  const variance = degrees > 0 ? (Math.max(0, statistic / degrees - 1) * dispersion) / perDay : 0;
  return { statistic, degrees, variance };
}

/** In standard errors, but never above `SIGNIFICANT` if it does not matter. Like days' levels have `variance`. */
export function levelDifference(a: DayCounts[], b: DayCounts[], dispersion: number, variance = 0): number {
  const [difference, level] = [Math.abs(levelOf(a) - levelOf(b)), levelOf([...a, ...b])];
  const counting = dispersion * level * (1 / dueOn(a) + 1 / dueOn(b));
  const errors =
    difference / Math.sqrt(counting + variance * level ** 2 * (1 / a.length + 1 / b.length)) || 0;
  return difference > MATTERS.level * level ? errors : Math.min(errors, SIGNIFICANT);
}

/** The same for how they spread their arrivals over the day. */
export function shapeDifference(a: DayCounts[], b: DayCounts[], dispersion: number): number {
  const [levelA, levelB] = [levelOf(a), levelOf(b)];
  let [statistic, weight, degrees] = [0, 0, -1];
  for (const band of a[0].seen.keys()) {
    const total = (days: DayCounts[], key: "seen" | "due"): number =>
      sumOf(days.map((day) => day[key][band]));
    const count = total(a, "seen") + total(b, "seen");
    const share = (levelA * total(a, "due")) / (levelA * total(a, "due") + levelB * total(b, "due"));
    const variance = count * share * (1 - share);
    if (!(variance >= 2.5)) continue;
    statistic += (total(a, "seen") - count * share) ** 2 / variance / dispersion;
    weight += variance / dispersion;
    degrees++;
  }
  if (degrees < 1 || statistic - degrees < weight * MATTERS.shape ** 2) return 0;
  // The cube root of χ² is close to normal.
  return (Math.cbrt(statistic / degrees) - 1 + 2 / (9 * degrees)) / Math.sqrt(2 / (9 * degrees));
}
