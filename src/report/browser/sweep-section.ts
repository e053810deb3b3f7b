import type { Factor, Overview, PackedMetric } from "../page/data.js";
import { metricTitle } from "../points.js";
import { dataBlock, type Readings, readingsOf } from "./blocks.js";
import { checkbox, chooser, controls } from "./dom.js";
import { addFigure } from "./figure.js";
import { type Axis, axesOf, levelAt, looksLogarithmic } from "./grid.js";
import { differenceChart, heatChart, heldFactors, metricChart, type Selection } from "./sweep-charts.js";
import { addValuesTable } from "./values-table.js";

const readingsFor = (metric: string): Readings => readingsOf(dataBlock<PackedMetric>(`metric-${metric}`));

/** Numbers make a better axis than categories, and many values a better one than few. */
function byPromise(axes: readonly Axis[]): Axis[] {
  const score = ({ factor, values }: Axis): number => (values ? factor.labels.length : 0);
  return axes.toSorted((a, b) => score(b) - score(a));
}

function firstSelection({ factors, firstMetric, baseline = 0 }: Overview): Selection {
  const [axis, second] = byPromise(factors.map((factor) => axesOf([factor])[0]));
  return {
    metric: firstMetric,
    readings: readingsFor(firstMetric),
    axis,
    lines: second?.factor,
    levels: new Map(factors.map((factor) => [factor, levelAt(factor, baseline)])),
    logX: looksLogarithmic(axis.values),
    logY: false,
  };
}

type Change = (change: Partial<Selection>) => void;

function metricChooser({ metrics }: Overview, { metric }: Selection, change: Change): HTMLElement {
  return chooser("Metric", metrics.map(metricTitle), metrics.indexOf(metric), (i) =>
    change({ metric: metrics[i], readings: readingsFor(metrics[i]) }),
  );
}

function layoutControls({ factors }: Overview, selection: Selection, change: Change): HTMLElement[] {
  const { axis, lines, levels } = selection;
  const axes = axesOf(factors);
  const others: (Factor | undefined)[] = [...factors.filter((factor) => factor !== axis.factor), undefined];
  const chooseAxis = (next: Axis): void =>
    change({
      axis: next,
      logX: looksLogarithmic(next.values),
      lines: next.factor === lines ? axis.factor : lines,
    });
  const titles = axes.map(({ title }) => title);
  return [
    axes.length > 1 && chooser("Against", titles, titles.indexOf(axis.title), (i) => chooseAxis(axes[i])),
    factors.length > 1 &&
      chooser(
        "A line for each",
        others.map((factor) => factor?.title ?? "(one line)"),
        others.indexOf(lines),
        (i) => change({ lines: others[i] }),
      ),
    ...heldFactors(selection).map(([factor, level]) =>
      chooser(`At ${factor.title}`, factor.labels, level, (i) =>
        change({ levels: new Map(levels).set(factor, i) }),
      ),
    ),
    axis.values?.every((value) => value > 0) &&
      checkbox("Log axis", selection.logX, (logX) => change({ logX })),
    checkbox("Log values", selection.logY, (logY) => change({ logY })),
  ].filter((control) => control instanceof HTMLElement);
}

/** Replaces the controls of a bar, keeping the keyboard's focus in its place. */
function refill(bar: HTMLElement, fresh: HTMLElement[]): void {
  const focused = [...bar.children].find((label) => label.contains(document.activeElement));
  const titleOf = (label?: Element): unknown =>
    [...(label?.childNodes ?? [])].find((node) => node instanceof Text)?.data;
  bar.replaceChildren(...fresh);
  fresh
    .find((label) => titleOf(label) === titleOf(focused))
    ?.querySelector<HTMLElement>("select, input")
    ?.focus();
}

/** The charts of a sweep and its table of values, which show the same metric. */
export function fillSweep(charts: HTMLElement, values: HTMLElement, overview: Overview): void {
  const [chartBar, valuesBar] = [controls(), controls()];
  charts.append(chartBar);
  values.append(valuesBar);
  const figures = [metricChart, differenceChart, heatChart].map((chartOf) => ({
    chartOf,
    draw: addFigure(charts),
  }));
  const showValues = addValuesTable(values, overview);
  let selection = firstSelection(overview);

  const change: Change = (changed) => {
    selection = { ...selection, ...changed };
    refill(chartBar, [
      metricChooser(overview, selection, change),
      ...layoutControls(overview, selection, change),
    ]);
    refill(valuesBar, [metricChooser(overview, selection, change)]);
    for (const { chartOf, draw } of figures) draw(chartOf(overview, selection));
    showValues(selection.metric, selection.readings);
  };
  change({});
}
