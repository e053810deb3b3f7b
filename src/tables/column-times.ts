import type { NumberOptions } from "../base/column-options.js";
import { convertTime, parseQuantity, type TimeUnit, valueIn } from "../base/units.js";
import { show } from "../base/words.js";
import { type Column, cellAt, refuseCell, type Voice } from "./cell.js";
import { cellReader } from "./column-numbers.js";
import { statedUnit } from "./quantity.js";

export interface ColumnUnit {
  /** The unit of the numbers, where the table tells it. */
  unit?: TimeUnit;
  /** Whether the cells spell it out, as in 92s. A unit that is only implied leaves a model without units as it is. */
  spelt?: boolean;
}

export interface Times extends ColumnUnit {
  /** NaN where a cell is no time. */
  numbers: Float64Array;
}

/** Each cell as a number. If any is a duration, all are in seconds. */
export function columnTimes(column: Column, options: NumberOptions, voice: Voice): Times {
  const read = cellReader(column, options, voice);
  const bare = new Uint8Array(column.cells.length);
  /** The first cell of each form. */
  const first: { clock?: number; spelt?: number; share?: number } = {};

  const numbers = new Float64Array(column.cells.length).map((_, i) => {
    const reading = read(i) ?? Number.NaN;
    if (typeof reading === "number") {
      bare[i] = reading ? 1 : 0;
      return reading;
    }
    if ("clock" in reading) {
      first.clock ??= i;
      return reading.clock;
    }
    const quantity = parseQuantity(reading.text);
    if (!quantity || quantity.kind === "rate") return refuseCell(column, i, "that is a rate, not a time");
    first[quantity.kind === "time" ? "spelt" : "share"] ??= i;
    bare[i] = quantity.kind === "time" ? 0 : 1;
    return valueIn(quantity, "s");
  });

  const name = show(column.name);
  const stated = statedUnit(column.name, column.unitCell);
  if (first.share !== undefined)
    voice.note(`${cellAt(column, first.share)}, read as ${numbers[first.share]}`);
  if (first.clock === undefined && first.spelt === undefined) return { numbers, unit: stated };
  if (first.spelt !== undefined && !stated && bare.includes(1))
    refuseCell(
      column,
      bare.indexOf(1),
      `it has no unit, but ${cellAt(column, first.spelt)}; give each a unit`,
    );
  voice.note(`the durations of ${name} are read as seconds`);
  const seconds = numbers.map((x, i) =>
    bare[i] && stated && Number.isFinite(x) ? convertTime(x, stated, "s") : x,
  );
  return { numbers: seconds, unit: "s", spelt: first.spelt !== undefined };
}
