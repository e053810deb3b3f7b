export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** From 0 for Monday. Day 0, 1 January 1970, was a Thursday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;

/** The weekday that "Tue", "tues" or "Tuesday" names, else -1. */
export function weekdayNamed(word: string): number {
  const start = word.trim().toLowerCase().replace(/\.$/, "");
  return start.length < 2 ? -1 : WEEKDAYS.findIndex((name) => name.toLowerCase().startsWith(start));
}
