import { misfit } from "../base/dimension.js";
import { InputError } from "../base/errors.js";
import type { Path } from "../base/faults.js";
import type { Form } from "../base/form.js";
import { type Fraction, minus, numberOf, over } from "../base/fraction.js";
import { LIMITS } from "../base/limits.js";
import { numeral } from "../base/numbers.js";
import { UnitReader } from "../base/unit-reader.js";
import { show } from "../base/words.js";
import { formOfPath } from "./form.js";
import { parseYaml } from "./parse-yaml.js";
import { tidy } from "./tidy.js";

/** The values of one swept path: a list, or the text of a list or range. */
export type Axis = readonly unknown[] | string | number;

const FORMS = "a list (1,2,5), a range (FROM:TO or FROM:TO:STEP) or a logarithmic range (log:FROM:TO:COUNT)";

function refuseLong(count: number): void {
  if (count > LIMITS.points)
    throw new InputError(`it has ${count} values; a sweep may have ${LIMITS.points} points`);
}

/** Steps in exact fractions, so that 0.1:0.9:0.1 holds 0.3 and ends on 0.9. */
function range(from: Fraction, to: Fraction, step: Fraction): number[] {
  const [length, stride] = step[0] === 0n ? [-1n, 1n] : over(minus(to, from), step);
  if (length < 0n) throw new InputError("its step must lead from the first value to the last");
  const count = Number(length / stride) + 1;
  refuseLong(count);
  const [first, rise, scale] = [from[0] * step[1], step[0] * from[1], from[1] * step[1]];
  return Array.from({ length: count }, (_, i) => numberOf([first + BigInt(i) * rise, scale]));
}

/** The step of a range that names none: 1, in the unit that both of its whole ends are written in. */
function usualStep(from: string, to: string): string {
  const [first, last] = [from, to].map((end) => /^\s*(\d+)\s*(%|\/?\s*[a-z]+|)\s*$/i.exec(end));
  if (!first || !last || first[2] !== last[2])
    throw new InputError(
      "it needs a step, as in FROM:TO:STEP, unless its ends are whole numbers of one unit",
    );
  return `${Number(first[1]) > Number(last[1]) ? -1 : 1}${first[2]}`;
}

function logRange(from: number, to: number, count: number): number[] {
  if (!(from > 0 && to > 0 && Number.isInteger(count) && count >= 2)) {
    throw new InputError("a logarithmic range needs positive ends and a whole count of at least 2");
  }
  refuseLong(count);
  return Array.from({ length: count }, (_, i) =>
    Number((from * (to / from) ** (i / (count - 1))).toPrecision(12)),
  );
}

function parseRange(text: string, read: (part: string) => Fraction): number[] {
  const logarithmic = text.startsWith("log:");
  const [from, to, third, ...rest] = text.slice(logarithmic ? 4 : 0).split(":", 4);
  if (rest.length > 0 || (logarithmic && third === undefined)) throw new InputError(`it must be ${FORMS}`);
  if (logarithmic) return logRange(numberOf(read(from)), numberOf(read(to)), numeral(third) ?? Number.NaN);
  return range(read(from), read(to), read(third ?? usualStep(from, to)));
}

function parseList(text: string): unknown {
  // A long list of single values is split by hand, as the YAML parser would take seconds.
  if (text.length > 10_000 && !/[[{"'#]/.test(text))
    return text
      .split(",")
      .map((item) => (/^\s*(true|false|null)\s*$/.test(item) ? JSON.parse(item) : item.trim()));
  return parseYaml(text.startsWith("[") && !/\]\s*,\s*\[/.test(text) ? text : `[${text}]`);
}

function valuesOf(path: string, axis: Axis, units: UnitReader, origin: Path): unknown[] {
  const form: Form = formOfPath(path) ?? { keys: new Map(), schemas: [] };
  const text = typeof axis === "string" ? axis.trim() : "";
  if (text.includes(":") && !text.includes("{")) {
    return parseRange(text, (part) => {
      const exact = units.exact(part, form, origin, () => path);
      if (exact) return exact;
      const cause = misfit(part, form.dimension ?? "number");
      throw new InputError(cause ? `it has ${show(part)}; ${cause}` : `it must be ${FORMS}`);
    });
  }
  const values = typeof axis === "string" ? parseList(text) : typeof axis === "number" ? [axis] : axis;
  if (!Array.isArray(values) || values.length === 0) throw new InputError(`it must be ${FORMS}`);
  return units.readList(tidy(values, path) as unknown[], form, origin, () => path);
}

/** The values in bare numbers. `origin` is where the axis is written. */
export function axisValues(path: string, axis: Axis, units = new UnitReader(), origin: Path = []): unknown[] {
  try {
    return valuesOf(path, axis, units, origin);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`cannot vary ${path} over ${show(axis)}: ${error.message}`)
      : error;
  }
}
