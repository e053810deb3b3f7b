import { isMapping } from "./check.js";
import { suits, takesUnit } from "./dimension.js";
import { dotted, type Fault, type Path } from "./faults.js";
import type { Form } from "./form.js";
import { type Fraction, numberOf } from "./fraction.js";
import { LIMITS } from "./limits.js";
import { convertTime, exactIn, parseQuantity, type TimeUnit } from "./units.js";
import { show } from "./words.js";

type Label = (path: string) => string;

/** A time or rate without a unit, or a number that depends on one. */
interface Bare {
  path: Path;
  subject: string;
  takesUnit: boolean;
}

/**
 * Turns the quantities of one model, its sweep and its options into bare numbers of one unit: the declared one,
 * else seconds. It remembers what it met, since without a declared unit they must all have a unit or all lack one.
 */
export class UnitReader {
  /** The model's `timeUnit`, to be set before anything is read. */
  declared: TimeUnit | undefined;
  private withUnit: string | undefined;
  private readonly bare = new Map<string, Bare>();

  /** Undefined while nothing has named a unit. */
  get unit(): TimeUnit | undefined {
    return this.declared ?? (this.withUnit === undefined ? undefined : "s");
  }

  /** The bare times and rates met so far, if they are ambiguous. */
  get faults(): Fault[] {
    if (this.declared || this.withUnit === undefined) return [];
    return [...this.bare.values()].map(({ path, subject, takesUnit }) => ({
      path,
      message: `${subject}, which is ambiguous beside ${this.withUnit}; ${takesUnit ? "give it a unit, or " : ""}set the model's timeUnit to ms, s, min, h or d`,
    }));
  }

  /** `value` with its quantities as numbers. What is no quantity of the right kind stays, for the schema to refuse. */
  read(value: unknown, form: Form | undefined, path: Path, label: Label = String): unknown {
    if (!form) return value;
    if (typeof value === "number") this.meetBare(value, form, path, label);
    else if (typeof value === "string" && form.dimension) {
      const exact = this.exact(value, form, path, label);
      return exact ? numberOf(exact) : value;
    } else if (Array.isArray(value) && form.item) return this.readList(value, form.item, path, label);
    else if (isMapping(value) && form.keys.size > 0) {
      const read = { ...value };
      for (const [key, inner] of form.keys)
        if (Object.hasOwn(value, key)) read[key] = this.read(value[key], inner, [...path, key], label);
      return read;
    }
    return value;
  }

  /** One quantity, without rounding. Undefined if it is none, or of the wrong kind. */
  exact(text: string, form: Form, path: Path, label: Label = String): Fraction | undefined {
    const { dimension = "number" } = form;
    const quantity = parseQuantity(text);
    if (!quantity || !suits(quantity, dimension)) return undefined;
    if (quantity.kind === "time" || quantity.kind === "rate")
      this.withUnit ??= `${show(text)} in ${label(dotted(path))}`;
    else this.meetBare(numberOf(quantity.exact), form, path, label);
    return exactIn(quantity, this.declared ?? "s");
  }

  /**
   * A table's column of times, in the model's unit. Unless they were `bare` numbers they are given in seconds.
   * Clock times such as 0:02:30 suit a model that is in bare seconds too.
   */
  column(path: string, values: number[], how: "bare" | "clock" | "units"): number[] {
    const { declared } = this;
    if (how === "bare")
      this.bare.set(path, {
        path: path.split("."),
        subject: `${path} has a column without a unit`,
        takesUnit: false,
      });
    if (how === "units") this.withUnit ??= `the units in the column of ${path}`;
    return how === "bare" || !declared ? values : values.map((value) => convertTime(value, "s", declared));
  }

  readList(list: unknown[], item: Form, path: Path, label: Label): unknown[] {
    // One bare number speaks for all of its list, and measured values repeat.
    const bare = list.findIndex((value) => typeof value === "number" && value !== 0);
    const known = new Map<string, unknown>();
    return list.map((value, i) => {
      if (typeof value === "number" && i !== bare) return value;
      if (typeof value !== "string") return this.read(value, item, [...path, i], label);
      if (!known.has(value)) known.set(value, this.read(value, item, [...path, i], label));
      return known.get(value);
    });
  }

  private meetBare(value: number, form: Form, path: Path, label: Label): void {
    if (this.declared || this.bare.size > LIMITS.faults) return;
    // Zero is the same in every unit.
    const timed = takesUnit(form.dimension) && value !== 0;
    if (!timed && !form.impliesUnit) return;
    const name = label(dotted(path));
    if (this.bare.has(name)) return;
    const subject = `${name} is ${value} ${timed ? "without a unit" : "for an unnamed unit of time"}`;
    this.bare.set(name, { path, subject, takesUnit: timed });
  }
}
