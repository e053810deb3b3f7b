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

/** A name without what people vary freely: letter case, and the marks between its words. */
export const plainName = (word: string): string =>
  word
    .slice(0, 100)
    .toLowerCase()
    .replace(/[\s_-]/g, "");

const letters = (word: string): string => [...word].sort().join("");

/** The candidate that `word` is a slip or a short form for. None is better than a wrong one that would be accepted. */
export function suggestion(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const [typed, names] = [plainName(word), candidates.map(plainName)];
  const best = closest(typed, names);
  const edits = distance(typed, best);
  const near =
    edits <= Math.max(typed.length, best.length) / 3.5 || (edits === 2 && letters(typed) === letters(best));
  if (near) return candidates[names.indexOf(best)];
  const completions = candidates.filter((_, i) => typed.length >= 3 && names[i].startsWith(typed));
  return completions.length === 1 ? completions[0] : undefined;
}
