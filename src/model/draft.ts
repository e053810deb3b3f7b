import { isMapping, type Wording } from "../base/check.js";
import type { Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { dotted, type Fault, Faults, overlap, pathOf, prefixed } from "../base/faults.js";
import type { UnitReader } from "../base/unit-reader.js";
import { parseQuantity, TIME_UNITS, valueIn } from "../base/units.js";
import { show } from "../base/words.js";
import { familyNamed } from "../laws/distribution.js";
import { MODEL_FORM } from "./form.js";
import { override } from "./override.js";
import type { ModelFile } from "./read-model-file.js";
import { expanded, LONG_RATE, longPath, SHORT_RATE } from "./short-form.js";
import { tidy } from "./tidy.js";
import { distributionsOf } from "./times.js";

/** A model before it is checked. It knows how it was written, so that a fault can be told in the user's words. */
export class Draft {
  /** In the long form and in bare numbers, with `set` applied. */
  readonly model: unknown;
  /** The file's `sweep` section, unchecked. */
  readonly sweep: unknown;
  private readonly written: Record<string, unknown>;
  private readonly isShort: boolean;
  private readonly file: ModelFile;
  private readonly setPaths: string[][];

  constructor(file: ModelFile, set: Record<string, unknown>, units: UnitReader) {
    const { content } = file;
    if (!isMapping(content)) {
      throw new InputError(
        `the model is ${content == null ? "empty" : show(content)}; it must be a mapping with at least the keys arrivals and service`,
      );
    }
    const { $schema: _, sweep, ...own } = tidy(content) as Record<string, unknown>;
    const long = expanded(own);
    this.file = file;
    this.sweep = sweep;
    this.isShort = long !== own;
    this.setPaths = Object.keys(set).map((path) => pathOf(longPath(path)));
    this.written = override(long, tidy(set) as Record<string, unknown>) as Record<string, unknown>;
    const { timeUnit } = this.written;
    // A wrong unit is the schema's to refuse; it makes nothing ambiguous.
    if (timeUnit !== undefined) units.declared = TIME_UNITS.find((unit) => unit === timeUnit) ?? "s";
    this.model = units.read(this.written, MODEL_FORM, [], this.label);
  }

  private readonly label = (path: string): string => (this.isShort && path === LONG_RATE ? SHORT_RATE : path);

  wording(parameters: Record<string, unknown>): Wording {
    return { label: this.label, written: override(this.written, parameters) };
  }

  /** Tells of a whole-valued family whose parameters are in another unit than its steps. */
  noteSteps(units: UnitReader, note: Note): void {
    const { unit } = units;
    const inOtherUnit = (value: unknown): boolean => {
      const quantity = typeof value === "string" && parseQuantity(value);
      return Boolean(
        quantity && unit && quantity.kind === "time" && valueIn(quantity, unit) !== Number.parseFloat(value),
      );
    };
    for (const [path, value] of distributionsOf(this.written)) {
      if (isMapping(value) && familyNamed(value.dist)?.wholeValued && Object.values(value).some(inOtherUnit))
        note(`${path} is ${value.dist}, so its values are 1 ${unit} apart; timeUnit sets that step`);
    }
  }

  /** Throws the file's own faults and these, if there are any, in the order of their lines. */
  refuse(faults: Fault[]): void {
    const isOwn = ({ path }: Fault): boolean =>
      this.file.faults.some((own) => dotted(own.path) === dotted(path));
    const all = [
      ...this.file.faults,
      ...faults.filter((fault) => !isOwn(fault)).map((fault) => this.located(fault)),
    ];
    const distinct = [...new Map(all.map((fault) => [fault.message, fault])).values()];
    const rank = ({ line }: Fault): number => line ?? Number.MAX_SAFE_INTEGER;
    if (all.length > 0) throw new Faults(distinct.sort((a, b) => rank(a) - rank(b)));
  }

  private located(fault: Fault): Fault {
    if (this.setPaths.some((path) => overlap(path, fault.path))) return fault;
    const line = this.file.lineOf(
      this.label(dotted(fault.path)) === SHORT_RATE ? pathOf(SHORT_RATE) : fault.path,
    );
    return line === undefined ? fault : { ...prefixed(`line ${line}`, fault), line };
  }
}
