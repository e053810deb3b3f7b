/** A user's value as a message quotes it: strings in quotes, anything long cut short. */
export function show(value: unknown): string {
  const text = typeof value === "object" || typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** 1234567 as "1,234,567". Intl would do it, but takes a while to start. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** An option of the library as a message names it. The command turns that into its flag. */
export function optionName(option: string): string {
  return `\`${option}\``;
}
