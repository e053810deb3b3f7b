import type { AnyMetric } from "../model/metrics.js";
import type { ModelInput, UnfinishedModel } from "../model/model-input.js";
import type { Quantile } from "../results/metric-names.js";

type Width = string | number;

/** The keys of `precision` are checked where the options are written into the call. */
type Checked<Options> = "precision" extends keyof Options
  ? Omit<Options, "precision"> & { precision?: Partial<Record<AnyMetric, Width>> & Record<Quantile, Width> }
  : Options;

type Supplying<Options> = {
  [Key in keyof Options & ("set" | "vary" | "scenarios")]: Required<Pick<Options, Key>>;
};

/** A function of a model or the path of its file, as the library's users see it. */
export interface OfModel<Options, Result> {
  /** Options that set values may supply parameters that a distribution lacks. */
  (model: UnfinishedModel, options: Checked<Options> & Supplying<Options>[keyof Supplying<Options>]): Result;
  (model: ModelInput | string, options?: Checked<Options>): Result;
}
