// What a search found, as the table and the page say it.
import { counted, grouped } from "../../base/words.js";
import type { SearchPoint, SearchResults } from "../../results/answers.js";
import { percent, significant } from "../digits.js";
import { withUnit } from "../labels.js";
import { parameterUnits } from "../parameter-units.js";
import type { Measured } from "../points.js";
import { summaryLines } from "../summary.js";
import type { Column } from "../text/columns.js";
import { requirementsText } from "./requirements.js";

export const searched = (
  { search }: SearchResults,
  { parameters }: Pick<SearchPoint, "parameters">,
): number => Number(parameters[search.path]);

/** The path's values in the unit in which they are round. */
export function pathUnit(results: SearchResults): { unit: string; convert(value: number): number } {
  return parameterUnits(results)[results.search.path];
}

/** The answer, the nearest better value that fails, and any that are open between them; without an answer, all. */
export function decisivePoints(results: SearchResults): SearchPoint[] {
  const { search, best, points } = results;
  if (!best) return points;
  const ranked = search.goal === "least" ? points : points.toReversed();
  const end = ranked.findIndex((point) => searched(results, point) === searched(results, best));
  const start = ranked.slice(0, end).findLastIndex(({ verdict }) => verdict === "fails");
  const shown = ranked.slice(Math.max(0, start), end + 1);
  return points.filter((point) => shown.includes(point) && !(best.decided && point.verdict === "undecided"));
}

function valueWriter(results: SearchResults): (value: number) => string {
  const { unit, convert } = pathUnit(results);
  return (value) => `${significant(convert(value), 12)} ${unit}`.trim();
}

export function questionLine(results: SearchResults): string {
  const { goal, path, from, to, requirements } = results.search;
  const text = valueWriter(results);
  return `The ${goal} value of ${path}, from ${text(from)} to ${text(to)}, with ${requirementsText(requirements, results.model.timeUnit)}`;
}

export function answerLine(results: SearchResults): string {
  const { search, best } = results;
  const text = valueWriter(results);
  const turns = results.points.some(({ warnings }) => warnings.some(({ code }) => code === "not-monotone"));
  if (!best && turns) return `None of the values of ${search.path} that were tried will do.`;
  if (!best) return `No value of ${search.path} from ${text(search.from)} to ${text(search.to)} will do.`;
  const points = decisivePoints(results);
  const value = searched(results, best);
  const answer = `${search.path} = ${text(value)}`;
  const failing = points.find(({ verdict }) => verdict === "fails");
  const neighbour = failing && `${text(searched(results, failing))} fails`;
  const isEnd = value === search.from || value === search.to;
  if (best.decided)
    return `Answer: ${answer}; ${neighbour ?? `the range ends ${isEnd ? "there" : "just beyond it"}`}.`;
  const verdict = points.find((point) => searched(results, point) === value)?.verdict;
  // A search that was stopped may have seen only values that fail.
  const hope = verdict === "fails" ? "" : `, though ${answer} may`;
  const found = verdict === "meets" ? `${answer} is on the safe side` : `no value was shown to do${hope}`;
  return `Undecided: ${found}${neighbour ? `; ${neighbour}` : ""}.`;
}

/** How the values were found, and what the answer assumes. */
export function methodLines(results: SearchResults): string[] {
  const { search, settings, points } = results;
  const simulated = points.filter(({ replications }) => replications > 0);
  const methods = [...new Set(points.flatMap(({ method }) => method ?? []))];
  const lines = [
    `Tried ${counted(points.length, "value")}, assuming that each required metric only rises or only falls with ${search.path}`,
    ...(methods.length > 0 ? [`Exact values: ${methods.join("; ")}`] : []),
  ];
  if (simulated.length === 0) return lines;
  return [
    ...lines,
    ...summaryLines({ ...results, points: simulated }, search.requirements[0].metric),
    `Verdicts rest on wider intervals, which keep ${percent(settings.confidence)} over repeated looks`,
  ];
}

/** A point as the tables read it: one that was solved has exact values, and no estimates. */
export function rowOf(point: SearchPoint): Measured {
  if (point.replications > 0) return point;
  const entries = Object.entries(point.metrics).map(([metric, value]) => {
    if (!value) return [metric, null];
    const { mean, low, high, ...exact } = value;
    return [metric, exact];
  });
  return { metrics: Object.fromEntries(entries), warnings: point.warnings };
}

export function searchColumns(
  results: SearchResults,
  points: SearchPoint[],
): { keys: Column[]; facts: Column[] } {
  const { unit, convert } = pathUnit(results);
  const column = (head: string, cell: (point: SearchPoint) => string): Column => ({
    head,
    cells: points.map(cell),
  });
  const path = withUnit(results.search.path, unit);
  return {
    keys: [
      { ...column(path, (point) => significant(convert(searched(results, point)), 12)), right: true },
      column("verdict", ({ verdict }) => verdict),
    ],
    facts: [
      {
        ...column("replications", ({ replications }) => (replications ? grouped(replications) : "")),
        right: true,
      },
      column("warnings", ({ warnings }) => [...new Set(warnings.map(({ code }) => code))].join(" ")),
    ],
  };
}
