import { printable } from "../../base/printable.js";
import { counted, grouped } from "../../base/words.js";
import type { ArrivalProfile } from "../../fit/arrival-profile.js";
import type { FitResult } from "../../fit/fit-result.js";
import type { Summary } from "../../fit/summary.js";
import { FORMAT_VERSION } from "../../results/results.js";
import { significant } from "../digits.js";
import { type Column, columnLines } from "./columns.js";
import { dayLines, dispersionLines, survivalLines } from "./fit-checks.js";
import { fitYaml, inline, profileYaml } from "./fit-yaml.js";

const UNIT_NAMES = { ms: "milliseconds", s: "seconds", min: "minutes", h: "hours", d: "days" };

function countsLine({ column, counts, profile, timeUnit, report, censored }: FitResult): string {
  const unit = timeUnit ? `, in ${UNIT_NAMES[timeUnit]}` : "";
  const left = `${counted(counts.rows, "row")}; ${grouped(counts.filtered)} filtered out, ${grouped(counts.missing)} missing`;
  if (report)
    return `Mean gaps from the counts in ${report.countColumn} by ${column}${unit}: ${left}; ${counted(report.intervals, "interval")}`;
  const kinds = [
    left,
    profile ? counted(counts.zeros, "zero gap") : `${grouped(counts.negative)} negative`,
    profile ? `${counted(counts.closures, "gap")} over closed hours` : counted(counts.zeros, "zero"),
    ...(censored ? [`${grouped(censored.count)} censored`] : []),
  ];
  return `${profile ? "Gaps between the times in " : ""}${column}${unit}: ${kinds.join(", ")}`;
}

function summaryLines({ summary, fitted, profile, censored }: FitResult): Iterable<string> {
  const rows: [string, Summary][] = [
    [profile ? "all gaps" : censored ? "as recorded" : "all values", summary],
  ];
  if (fitted && fitted.count < summary.count) rows.push([profile ? "open, above 0" : "above 0", fitted]);
  const figures = rows.map(([, { mean, cv, min, quantiles, max }]) => ({ mean, cv, min, ...quantiles, max }));
  return columnLines([
    { head: "", cells: rows.map(([name]) => name) },
    { head: "count", right: true, cells: rows.map(([, { count }]) => grouped(count)) },
    ...Object.keys(figures[0]).map((head, i): Column => {
      const values = figures.map((row) => Object.values(row)[i]);
      return {
        head,
        right: true,
        cells: values.map((x) => (x === null ? "-" : significant(x, head === "cv" ? 3 : 5))),
      };
    }),
  ]);
}

function* familyLines({
  families,
  distribution,
  distanceLimit,
  resolution,
  profile,
  bursts,
}: FitResult): Generator<string> {
  if (families.length === 0) return;
  const verdicts = families.map((family) => {
    if (family.distribution === distribution && !profile?.varies && !bursts) return "yes, chosen";
    if (!family.fits) return "no";
    return family.keepsVariance ? "yes" : "not the tail";
  });
  yield* columnLines([
    { head: "family", cells: families.map((family) => family.distribution.dist) },
    { head: "AIC", right: true, cells: families.map(({ aic }) => aic.toFixed(1)) },
    { head: "above best", right: true, cells: families.map(({ aic }) => (aic - families[0].aic).toFixed(1)) },
    {
      head: "Kolmogorov",
      right: true,
      cells: families.map((family) => family.kolmogorovDistance.toFixed(4)),
    },
    { head: "fits", cells: verdicts },
    {
      head: "parameters",
      cells: families.map(({ distribution: { dist: _, ...parameters } }) => inline(parameters).slice(2, -2)),
    },
  ]);
  const rounding = resolution > 0 ? `, allowing for times rounded to ${resolution}` : "";
  yield `A family fits if its Kolmogorov distance is at most ${distanceLimit.toFixed(4)}${rounding}.`;
  yield "";
}

function profileLine({ cycle, start, step, factors, closedDays }: ArrivalProfile): string {
  const closed = closedDays > 0 ? `; ${counted(closedDays, "day")} without arrivals left out` : "";
  const period = cycle === "none" ? "the log" : `one ${cycle}`;
  return `The profile is ${period} from ${start}, in ${counted(factors.length, "step")} of ${step}${closed}.`;
}

function* tableLines(result: FitResult, command: string): Generator<string> {
  const { profile, warnings, timeUnit } = result;
  yield* [countsLine(result), "", ...summaryLines(result), "", ...familyLines(result)];
  yield* [...survivalLines(result), ...dispersionLines(result), ...dayLines(result, command)];
  if (warnings.length > 0) yield* [...warnings.map(({ message }) => message), ""];
  if (profile?.varies) yield profileLine(profile);
  yield* ["For a model:", "", ...fitYaml(result, timeUnit).split("\n")];
  if (!profile || profile.varies || result.bursts || result.report) return;
  yield* [
    "",
    `The rate changes no more than by chance, so the model needs no profile. ${profileLine(profile)}`,
  ];
  yield* [
    "",
    ...profileYaml(profile, timeUnit)
      .split("\n")
      .map((line) => `# ${line}`),
  ];
}

/** `command` is the one that was given, to which those for groups of days add their flags. */
export function fitOutput(result: FitResult, format: "table" | "json", command = "orbitq fit ..."): string {
  if (format === "table") return `${[...tableLines(result, command)].map(printable).join("\n")}\n`;
  const yamlWithUnits = result.timeUnit && fitYaml(result, result.timeUnit);
  // Programs paste `yaml` into models of bare seconds, where a unit would be refused as ambiguous.
  const yaml = result.unitsInCells ? yamlWithUnits : fitYaml(result);
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...result, yaml, yamlWithUnits }, null, 2)}\n`;
}
