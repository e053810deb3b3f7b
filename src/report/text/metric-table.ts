import { differenceLine, type EstimateText, estimateLine, estimateText, exactText } from "../digits.js";
import { type AnyValue, codesFor, type Measured, metricNames, metricTitle } from "../points.js";
import { type Column, columnLines, widthOf } from "./columns.js";

/** Metrics go side by side until a line would be longer than this. */
const LINE = 110;
const NONE = "n/a";

const isUnseen = (row: Measured, metric: string): boolean =>
  codesFor(row.warnings, metric).includes("no-events");

function exactCell(value: AnyValue | null | undefined): string {
  if (value?.exact === undefined) return "";
  return exactText(value.exact, "mean" in value ? value : undefined);
}

/** One point: a row for each metric. */
export function metricColumns(point: Measured, intervalHead: string): Column[] {
  const names = metricNames([point]);
  const values = names.map((name) => point.metrics[name]);
  const simulated = "replications" in point;
  const texts = values.map(
    (value, i): EstimateText =>
      value && "mean" in value
        ? estimateText(value, isUnseen(point, names[i]))
        : { mean: simulated ? NONE : "", interval: "" },
  );
  return [
    { head: "metric", cells: names.map(metricTitle) },
    { head: "mean", cells: texts.map(({ mean }) => mean), right: true },
    { head: intervalHead, cells: texts.map(({ interval }) => interval) },
    { head: "exact", cells: values.map((value) => (value || simulated ? exactCell(value) : NONE)) },
    {
      head: "warnings",
      cells: names.map((name, i) => (values[i] ? codesFor(point.warnings, name).join(" ") : "")),
    },
  ];
}

function valueCell(row: Measured, metric: string): string {
  const value = row.metrics[metric];
  if (!value) return NONE;
  const text = "mean" in value ? estimateLine(value, isUnseen(row, metric)) : exactCell(value);
  // A warning about the whole point casts no doubt on what is always 0, such as the length of an absent queue.
  const alwaysZero = "mean" in value && value.low === 0 && value.high === 0 && !isUnseen(row, metric);
  const doubted = row.warnings?.some(({ metrics }) => (metrics ? metrics.includes(metric) : !alwaysZero));
  return doubted ? `${text} !` : text;
}

function differenceCell(row: Measured, metric: string): string {
  const difference = row.differences?.[metric];
  if (!difference) return row.differences ? NONE : "";
  return differenceLine(difference, isUnseen(row, metric));
}

/** A metric's values, and beside them its exact values and differences where there are any. */
function columnsOf(rows: readonly Measured[], metric: string, baseline?: number): Column[] {
  const exact = rows.map(({ metrics: { [metric]: value } }) =>
    value && "mean" in value ? exactCell(value) : "",
  );
  const columns: Column[] = [{ head: metricTitle(metric), cells: rows.map((row) => valueCell(row, metric)) }];
  if (exact.some(Boolean)) columns.push({ head: "exact", cells: exact });
  if (baseline !== undefined) {
    const cells = rows.map((row, i) => (i === baseline ? "baseline" : differenceCell(row, metric)));
    columns.push({ head: "difference", cells });
  }
  return columns;
}

/** The text that every row has for a metric that is missing or never moves, if there is one. */
function constantText([{ cells }, ...others]: Column[]): string | undefined {
  const [first] = cells;
  if (first.includes("[") || cells.some((cell) => cell !== first)) return undefined;
  const exact = others.find(({ head }) => head === "exact")?.cells ?? [];
  return exact.every((cell) => cell === "" || first.startsWith(`${cell} `)) ? first : undefined;
}

/** Many points or windows: a line for each, in as many blocks as their metrics need, each led by `keys`. */
export function* metricBlocks(
  rows: readonly Measured[],
  keys: Column[],
  baseline?: number,
): Generator<string> {
  const total = (columns: Column[]): number => columns.reduce((sum, column) => sum + widthOf(column), 0);
  const room = LINE - total(keys);
  const constants = new Map<string, string[]>();
  let block: Column[] = [];
  for (const metric of metricNames(rows)) {
    const columns = columnsOf(rows, metric, baseline);
    const constant = rows.length > 1 ? constantText(columns) : undefined;
    if (constant !== undefined) {
      constants.set(constant, [...(constants.get(constant) ?? []), metricTitle(metric)]);
      continue;
    }
    if (block.length > 0 && total(block) + total(columns) > room) {
      yield "";
      yield* columnLines([...keys, ...block]);
      block = [];
    }
    block.push(...columns);
  }
  if (block.length > 0) {
    yield "";
    yield* columnLines([...keys, ...block]);
  }
  if (constants.size > 0) yield "";
  for (const [text, metrics] of constants) yield `${text} throughout: ${metrics.join(", ")}`;
}
