import { InputError } from "../base/errors.js";
import type { UnitReader } from "../base/unit-reader.js";
import { show } from "../base/words.js";
import { formOfPath } from "./form.js";
import { type PointSpec, pointLabel } from "./grid.js";
import { parseYaml } from "./parse-yaml.js";
import { longPath } from "./short-form.js";
import { tidy } from "./tidy.js";

type Test = (point: PointSpec, index: number) => boolean;

/** A logarithmic range keeps 12 digits, which a converted time may exceed. */
const rounded = (value: unknown): string =>
  typeof value === "number" ? value.toPrecision(12) : JSON.stringify(value);

function testOf(term: string, units: UnitReader, spell: (value: unknown) => string): Test {
  const [path, text] = term.trim().split(/=(.*)/s);
  if (text === undefined) return ({ name }) => name === path;
  const value = units.read(tidy(parseYaml(text), path), formOfPath(path), [], () => `the baseline's ${path}`);
  const wanted = spell(value);
  return ({ parameters }) =>
    Object.entries(parameters).some(
      ([key, own]) => longPath(key) === longPath(path) && spell(own) === wanted,
    );
}

/** The index of the one point that has this name, these `PATH=VALUE` terms, or this number counted from 1. */
export function findBaseline(
  points: readonly PointSpec[],
  wanted: string | number,
  units: UnitReader,
): number {
  const text = String(wanted);
  const where = (test: Test): number[] => points.flatMap((point, i) => (test(point, i) ? [i] : []));
  let found = where((point) => point.name === text);
  for (const spell of [JSON.stringify, rounded]) {
    if (found.length > 0) break;
    const tests = text.split(/,(?=\s*[\w.]+=)/).map((term) => testOf(term, units, spell));
    found = where((point, i) => text === String(i + 1) || tests.every((test) => test(point, i)));
  }
  if (found.length === 1) return found[0];
  throw new InputError(
    `the baseline ${show(wanted)} matches ${found.length} points; name one by its scenario, its values, as in ${show(pointLabel(points[0]))}, or its number from 1 to ${points.length}`,
  );
}
