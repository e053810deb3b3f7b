import type { Note } from "../base/context.js";
import { type Fault, faultsIn, overlap, type Path, pathOf, prefixed } from "../base/faults.js";
import { LIMITS } from "../base/limits.js";
import type { UnitReader } from "../base/unit-reader.js";
import type { Draft } from "./draft.js";
import type { PointSpec } from "./grid.js";
import { readSource, type Samples, sourceKey, withSamples } from "./measured.js";
import { override } from "./override.js";
import { parseModel, type Source, sourcesOf } from "./parse-model.js";
import type { Sweep } from "./read-grid.js";
import type { Model } from "./schema.js";
import { longPath } from "./short-form.js";
import { isTablePath, standIn, unusedMean } from "./table-sources.js";

export type Inspect = (index: number, model: Model) => void;

interface Context {
  draft: Draft;
  sweep: Sweep;
  units: UnitReader;
  /** The model's file, which the tables are relative to. */
  file: string;
  note: Note;
  /** Is shown the model of each point that has no fault, perhaps twice. */
  inspect?: Inspect;
}

/** Checks the points of a sweep and gathers their faults. It reads each table that they need, once. */
export class PointChecker {
  readonly faults: Fault[] = [];
  readonly samples: Samples = {};
  /** The model's own keys that name a file. */
  readonly sources: [path: string, source: Source][];
  /** Whether a point has other ones. */
  changesSources = false;
  private readonly context: Context;
  private readonly seen = new Set<string>();

  constructor(context: Context) {
    this.context = context;
    this.sources = sourcesOf(context.draft.model);
  }

  async check(index: number, { parameters }: PointSpec): Promise<void> {
    const { draft, inspect } = this.context;
    try {
      const model = override(draft.model, parameters);
      const sources = sourcesOf(model);
      this.changesSources ||=
        sources.length !== this.sources.length ||
        sources.some(([, source], i) => source !== this.sources[i][1]);
      for (const [path, source] of sources)
        this.samples[sourceKey(path, source)] ??= await this.read(index, path, source, model);
      const parsed = parseModel(sources.length > 0 ? withSamples(model, this.samples) : model, () =>
        draft.wording(parameters),
      );
      inspect?.(index, parsed);
    } catch (error) {
      this.add(index, faultsIn(error));
    }
  }

  private async read(index: number, path: string, source: Source, model: unknown): Promise<Samples[string]> {
    const { file, note, units } = this.context;
    try {
      const read = await readSource(path, source, file, note, units);
      const unused = isTablePath(path) && !Array.isArray(read) && unusedMean(model, path, read);
      if (unused) note(unused);
      return read;
    } catch (error) {
      this.add(
        index,
        faultsIn(error).map((fault) => ({ ...fault, path: pathOf(path) })),
      );
      // Stands in for the column, so that the rest of the model is checked too.
      return isTablePath(path) ? standIn(path) : [1];
    }
  }

  /** A fault that the point's own values have a part in is put down to the point, and the others to the model. */
  private add(index: number, faults: Fault[]): void {
    const { grid, place, origin } = this.context.sweep;
    const paths = Object.keys(grid.at(index).parameters);
    for (const fault of faults) {
      if (this.seen.has(fault.message) || this.seen.size > LIMITS.faults) continue;
      this.seen.add(fault.message);
      const touches = (path?: Path): string | undefined =>
        path && paths.find((own) => overlap(pathOf(longPath(own)), path));
      const cause = touches(fault.path) ?? touches(fault.partner);
      const path = cause && (fault.path.length > 0 || paths.length === 1) ? origin(index, cause) : [];
      this.faults.push(cause === undefined ? fault : { ...prefixed(place(index), fault), path });
    }
  }
}
