// The options that say which values a search may try.
import { check, isMapping } from "../../base/check.js";
import { misfit } from "../../base/dimension.js";
import { InputError } from "../../base/errors.js";
import { formOf, measuring } from "../../base/form.js";
import { numberOf } from "../../base/fraction.js";
import { between, numeral } from "../../base/numbers.js";
import type { UnitReader } from "../../base/unit-reader.js";
import { optionName, show } from "../../base/words.js";
import { formOfPath } from "../../model/form.js";
import type { SearchQuestion } from "../../results/answers.js";

/** `{ servers: "1:50" }`, `{ servers: [1, 50] }`, or as the command takes it: "servers=1:50". */
export type RangeOption = string | Record<string, string | readonly (string | number)[]>;

export interface RangeOptions {
  /** The path to find the least value of, and its range: FROM:TO, or FROM:TO:STEP. */
  least?: RangeOption;
  greatest?: RangeOption;
  /** For a real path: how far the answer may lie from a failing value. Default: 1%, or six digits of exact values. */
  tolerance?: number | string;
}

/** FROM, TO and perhaps STEP, as they were written. */
export interface WrittenRange extends Pick<SearchQuestion, "goal" | "path"> {
  parts: string[];
}

export type Range = Omit<SearchQuestion, "requirements" | "exact">;

const TOLERANCE = measuring("probability", between(1e-4, 0.5, "a share from 0.01% to 50%"));

function entriesOf(option: unknown): unknown[][] {
  if (typeof option === "string") return [option.split(/=(.*)/s)];
  return isMapping(option) ? Object.entries(option) : [];
}

export function writtenRange({ least, greatest }: RangeOptions): WrittenRange {
  if ((least === undefined) === (greatest === undefined))
    throw new InputError("a search needs one of `least` and `greatest`, such as `least: servers=1:50`");
  const goal = least === undefined ? "greatest" : "least";
  const [[path, range] = [], ...others] = entriesOf(least ?? greatest);
  const parts = (Array.isArray(range) ? range : String(range).split(":")).map((part) => String(part).trim());
  if (!path || others.length > 0 || parts.length < 2 || parts.length > 3 || parts.includes("")) {
    throw new InputError(
      `${optionName(goal)} is ${show(least ?? greatest)}; it must be one path and its range, as in servers=1:50, or with a step, buffer=0:100:5`,
    );
  }
  return { goal, path: String(path).trim(), parts };
}

/** The upper end as a model would have it. */
export const upperEnd = ({ parts }: WrittenRange): number | string => numeral(parts[1]) ?? parts[1];

/** In bare numbers. A path is whole if its key counts something, however the ends are written. */
export function rangeOf({ goal, path, parts }: WrittenRange, tolerance: unknown, units: UnitReader): Range {
  const form = formOfPath(path);
  const refusal = (cause: string): InputError =>
    new InputError(`cannot search ${path} over ${show(parts.join(":"))}: ${cause}`);
  const read = (text: string): number => {
    if (!form?.dimension) throw refusal("that path holds no number");
    const exact = units.exact(text, form, [], () => path);
    if (exact) return numberOf(exact);
    throw refusal(`it has ${show(text)}; ${misfit(text, form.dimension) ?? "it must be a number"}`);
  };
  const isWhole = form?.dimension === "count";
  const [from, to, step = isWhole ? 1 : undefined] = parts.map(read);
  if (from > to) throw refusal("write the lower end first");
  if (step === undefined) {
    const [, unit] = /^[\d.]+(?:e[+-]?\d+)?\s*((?:\/|per\s)[\d.\s]*[a-z]+|[a-z]+)$/i.exec(parts[1]) ?? [];
    const share = units.read(tolerance, formOf(TOLERANCE), []);
    return {
      ...{ goal, path, from, to, unit: unit ? read(`1 ${unit}`) : 1 },
      ...(share !== undefined && { tolerance: check(TOLERANCE, share, () => "`tolerance`") }),
    };
  }
  if (tolerance !== undefined) throw refusal("its values lie a step apart, so `tolerance` has no use");
  if (!(step > 0) || (to - from) / step > 1e12) throw refusal("its step must be positive, and not minute");
  if (isWhole && ![from, to, step].every(Number.isInteger)) throw refusal("it takes whole numbers only");
  return { goal, path, from, to, step };
}
