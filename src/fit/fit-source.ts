// Tells what kind of data a table holds, and fits it accordingly.
import { resolve } from "node:path";
import type { ReadOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { isStandardInput } from "../base/read-bytes.js";
import { parseQuantity, type TimeUnit, valueIn } from "../base/units.js";
import { show } from "../base/words.js";
import type { Distribution } from "../laws/distribution.js";
import type { Voice } from "../tables/cell.js";
import { histogramOf, holdsBins } from "../tables/read-bins.js";
import { reportOf } from "../tables/read-intervals.js";
import { type Sample, sampleOf } from "../tables/read-sample.js";
import { type Selection, selectColumns } from "../tables/select-columns.js";
import type { FitOptions } from "./fit.js";
import { fitBins } from "./fit-bins.js";
import { fitCensored } from "./fit-censored.js";
import { fitReport } from "./fit-report.js";
import type { FitResult } from "./fit-result.js";
import { fitSample } from "./fit-sample.js";
import { listedValues } from "./resample.js";

type Source = string | ArrayLike<number>;

function stepIn(step: number | string | undefined, unit: TimeUnit | undefined): number | undefined {
  if (typeof step !== "string") return step;
  const time = parseQuantity(step);
  if (time?.kind !== "time" || !(valueIn(time, "s") > 0))
    throw new InputError(`\`step\` is ${show(step)}; it must be a positive number, or a time such as 30min`);
  if (!unit)
    throw new InputError(`\`step\` is ${show(step)}, but the column's unit is unknown; give a bare number`);
  return valueIn(time, unit);
}

function listSelection(list: ArrayLike<number>, options: ReadOptions): Selection {
  const needsTable = (["countColumn", "serviceColumn", "censored"] as const).find((key) => options[key]);
  if (needsTable) throw new InputError(`\`${needsTable}\` names a column, so it needs a table, not a list`);
  const cells = Array.from(list, (x) => (Number.isNaN(x ?? NaN) ? "" : x));
  return { column: { name: "values", cells, rows: cells.map((_, i) => i + 1) }, filtered: 0 };
}

/** How a model can resample the values. */
function empirical(source: Source, sample: Sample, reading: ReadOptions, dropZeros: boolean): Distribution {
  if (typeof source !== "string" || isStandardInput(source) || /^\/(dev|proc)\/.*fd\//.test(source))
    return { dist: "empirical", values: listedValues(sample.values.filter((x) => x > 0 || !dropZeros)) };
  const { exclude = {} } = reading;
  const zeros = { exclude: { ...exclude, [sample.column]: [exclude[sample.column] ?? [], 0].flat() } };
  // An absolute path holds wherever the model is.
  return { dist: "empirical", file: resolve(source), ...reading, ...(dropZeros && zeros) };
}

export async function fitSource(source: Source, options: FitOptions, voice: Voice): Promise<FitResult> {
  const { step, cycle, ...reading } = options;
  const selection =
    typeof source === "string"
      ? await selectColumns(source, { ...reading, findsService: true }, voice)
      : listSelection(source, reading);
  const hasArrivals = reading.timestamps || selection.isReport;
  if ((step || cycle) && !hasArrivals) throw new InputError("`step` and `cycle` need `timestamps`");
  if (reading.serviceColumn && !(selection.isReport && selection.counts))
    throw new InputError("`serviceColumn` belongs to an interval report, and needs its `countColumn`");
  if (reading.censored && hasArrivals)
    throw new InputError("`censored` is for lengths of time such as patience, not for arrival times");

  if (selection.isReport) {
    const report = reportOf(selection, reading, voice);
    return fitReport(report, { step: stepIn(step, report.unit), cycle }, voice);
  }
  if (selection.counts && holdsBins(selection)) {
    if (reading.censored) throw new InputError("`censored` needs single values, not bins");
    return fitBins(histogramOf(selection, reading, voice));
  }
  const sample = sampleOf(selection, reading, voice);
  if (sample.censored) return fitCensored(sample, sample.censored);
  return fitSample(sample, { step: stepIn(step, sample.unit), cycle }, (dropZeros) =>
    empirical(source, sample, reading, dropZeros),
  );
}
