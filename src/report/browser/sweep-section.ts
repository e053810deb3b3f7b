import { type Axis, axesOf, type Factor, looksLogarithmic } from "../charts/grid.js";
import { firstSelection, heldFactors, type Selection, wantsLogValues } from "../charts/selection.js";
import { differenceChart, heatChart, metricChart } from "../charts/sweep-charts.js";
import type { Overview, PackedMetric } from "../page/data.js";
import { dataBlock, readingsOf } from "./blocks.js";
import { checkbox, chooser, controls, metricChooser } from "./dom.js";
import { addFigure, addSmallFigures } from "./figure.js";
import { addValuesTable } from "./values-table.js";

/** A larger sweep would take too long to draw for each leading metric. */
const WITH_SMALL_CHARTS = 1000;

type Change = (change: Partial<Selection>) => void;

function metricPart(overview: Overview, metric: string): Pick<Selection, "metric" | "readings" | "logY"> {
  const readings = readingsOf(dataBlock<PackedMetric>(`metric-${metric}`), metric);
  return { metric, readings, logY: wantsLogValues(overview, readings) };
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
  const drawMain = addFigure(charts);
  const drawSmall = addSmallFigures(charts);
  const [drawDifference, drawHeat] = [addFigure(charts), addFigure(charts)];
  const showValues = addValuesTable(values, overview);
  const first = metricPart(
    overview,
    overview.storm?.recovery[0] ?? overview.leading[0] ?? overview.metrics[0],
  );
  let selection = firstSelection(overview, first.metric, first.readings);

  const change: Change = (changed) => {
    selection = { ...selection, ...changed };
    const { metric, readings } = selection;
    const metrics = (): HTMLElement =>
      metricChooser(overview.metrics, metric, (next) => change(metricPart(overview, next)));
    refill(chartBar, [metrics(), ...layoutControls(overview, selection, change)]);
    refill(valuesBar, [metrics()]);
    drawMain(metricChart(overview, selection));
    const others =
      overview.points > WITH_SMALL_CHARTS ? [] : overview.leading.filter((name) => name !== metric);
    drawSmall(others.map((name) => metricChart(overview, { ...selection, ...metricPart(overview, name) })));
    drawDifference(differenceChart(overview, selection));
    drawHeat(heatChart(overview, selection));
    showValues(metric, readings);
  };
  change({});
}
