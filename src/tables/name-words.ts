/** A column's name as words in lower case: "avg handle time s" for AvgHandleTime_(s). */
export const wordsOf = (name: string): string =>
  name
    .split(/\P{L}+|(?<=\p{Ll})(?=\p{Lu})/u)
    .filter(Boolean)
    .join(" ")
    .toLowerCase();

/** The name of a column of hours of the day. */
export const HOURS = /\b(hour|hr|stunde|heure|hora|uur)\b/;
