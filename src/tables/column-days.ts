// Settles the order of day, month and year for a whole column.
import { type Column, cellAt, refuseCell, type Voice } from "./cell.js";
import { isoDay, isSerial, ORDERS, type Order, parseDay } from "./parse-day.js";

/** A column's distinct dates, read in one order. */
interface Reading {
  order: Order;
  /** Up to the first date that has no such reading. */
  days: number[];
}

function readingOf(texts: string[], order: Order): Reading {
  const days: number[] = [];
  for (const text of texts) {
    const day = parseDay(text, order);
    if (Number.isNaN(day)) break;
    days.push(day);
  }
  return { order, days };
}

const spanOf = ({ days }: Reading): number =>
  days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));

/** By custom 260201 starts with its year, unless another reading is more compact, and 13/02/26 does not. */
function customary(possible: Reading[], example: string): Reading[] {
  const yearFirst = possible.find(({ order }) => order === "ymd");
  if (!yearFirst || possible.length === 1) return possible;
  if (/^\d{6}$/.test(example))
    return possible.every((other) => spanOf(yearFirst) <= spanOf(other)) ? [yearFirst] : possible;
  // 26-02-13 is written both ways.
  return /^\d\d-\d/.test(example) ? possible : possible.filter((reading) => reading !== yearFirst);
}

/** The first date on which the readings differ, or -1. */
const firstDifference = ([first, ...others]: Reading[]): number =>
  first.days.findIndex((day, i) => others.some(({ days }) => days[i] !== day));

/** `firstAt` maps each date text of a column to the index of its first cell. Gives days since 1970 by that index. */
export function columnDays(
  column: Column,
  firstAt: Map<string, number>,
  order: Order | undefined,
  voice: Voice,
): Map<number, number> {
  const [texts, indexes] = [[...firstAt.keys()], [...firstAt.values()]];
  if (texts.length === 0) return new Map();
  const orders = order ? [order] : ORDERS;
  const all = orders.map((each) => readingOf(texts, each));
  const possible = all.filter(({ days }) => days.length === texts.length);
  if (possible.length === 0) {
    const farthest = Math.max(...all.map(({ days }) => days.length));
    const kind = order ? `in the order ${order}` : "such as 2026-02-01, in the order of the rows above it";
    refuseCell(column, indexes[farthest], `it must be a date ${kind}`);
  }

  const likely = customary(possible, texts[0]);
  const unsettled = firstDifference(likely);
  if (unsettled >= 0) {
    const choices = likely.map(
      (reading) => `${voice.spell("dateOrder", reading.order)} for ${isoDay(reading.days[unsettled])}`,
    );
    refuseCell(column, indexes[unsettled], `the date is ambiguous; use ${choices.join(" or ")}`);
  }
  const [{ days }] = likely;
  const assumed = isSerial(texts[0]) ? 0 : firstDifference(possible);
  if (assumed >= 0) voice.note(`${cellAt(column, indexes[assumed])}, read as ${isoDay(days[assumed])}`);
  return new Map(indexes.map((index, i) => [index, days[i]]));
}
