import { closest, distance } from "fastest-levenshtein";

/** The candidate most like `word`, whatever the letter case. */
export function nearest(word: string, candidates: readonly string[]): string {
  const lower = candidates.map((candidate) => candidate.toLowerCase());
  const typed = word.toLowerCase().slice(0, 100);
  const best = closest(typed, lower);
  // A longer name that starts as typed beats a distant short one: "exp" means "exponential".
  const completion = distance(typed, best) > 2 ? lower.find((name) => name.startsWith(typed)) : undefined;
  return candidates[lower.indexOf(completion ?? best)];
}
