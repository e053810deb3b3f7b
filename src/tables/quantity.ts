import { parseQuantity, type Quantity, type TimeUnit, unitNamed } from "../base/units.js";

/** As pandas, Python and PostgreSQL print a duration: "0 days 00:09:52", "1 day, 2:03:04.5". */
const DAYS_AND_CLOCK = /^(-?)(\d+) days?,? \+?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/i;
const ISO_DURATION = /^P(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
/** Units too small for a model, as Go prints them. */
const BELOW_MILLISECONDS = /^([\d.]+) ?([uµμn])s$/;

/** A cell as a model file would spell it, where programs write durations in a way of their own. */
export function modelSpelling(text: string): string {
  const timedelta = DAYS_AND_CLOCK.exec(text);
  if (timedelta) {
    const [, sign, days, hours, minutes, seconds] = timedelta;
    // Only the days carry the sign: "-1 days +23:59:50" is ten seconds below zero.
    const clock = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return sign ? `${clock - Number(days) * 86_400}s` : `${days}d ${hours}h ${minutes}min ${seconds}s`;
  }
  const iso = ISO_DURATION.exec(text);
  if (iso && /\d/.test(text)) {
    const [, days = 0, hours = 0, minutes = 0, seconds = 0] = iso;
    return `${days}d ${hours}h ${minutes}min ${seconds}s`;
  }
  const small = BELOW_MILLISECONDS.exec(text);
  return small ? `${small[1]}e-${small[2] === "n" ? 6 : 3}ms` : text;
}

/** What a cell with a decimal point spells: a time, a rate, a percentage or a fraction. */
export const quantityOf = (text: string): Quantity | undefined => parseQuantity(modelSpelling(text));

/** A name and what stands in brackets at its end, as in "wait (min)". */
export function splitBrackets(name: string): [name: string, inBrackets?: string] {
  const parts = /^(.*)[([]([^()[\]]{1,20})[)\]]$/.exec(name);
  return parts ? [parts[1].trim(), parts[2].trim()] : [name];
}

/** The unit of time that a row of units or the column's name states: "wait (min)", "latency_ms". */
export function statedUnit(name: string, unitCell = ""): TimeUnit | undefined {
  const last = /(?:[ _.-]|[a-z](?=[A-Z]))([A-Za-z][a-z]*|[A-Z]+)$/.exec(name)?.[1] ?? "";
  // At the end of a name these as often mean a minimum, an hour of the day, or nothing.
  const suffix = /^(m|min|minute|second|h|hr|hour|d|day)$/i.test(last) ? "" : last;
  const words = [splitBrackets(unitCell)[1] ?? unitCell, splitBrackets(name)[1] ?? "", suffix];
  return words.map(unitNamed).find(Boolean);
}
