// The tables that `fit` adds for censored times, bursts and unlike days.
import { grouped } from "../../base/words.js";
import type { FitResult } from "../../fit/fit-result.js";
import { significant } from "../digits.js";
import { type Column, columnLines } from "./columns.js";

const figures = (head: string, cells: string[]): Column => ({ head, right: true, cells });

export function* survivalLines({ censored }: FitResult): Generator<string> {
  if (!censored) return;
  const rows = censored.survival;
  yield "The share of true times that are longer:";
  yield* columnLines([
    figures(
      "than",
      rows.map(({ time }) => significant(time, 4)),
    ),
    figures(
      "still watched",
      rows.map(({ atRisk }) => grouped(atRisk)),
    ),
    figures(
      "Kaplan–Meier",
      rows.map(({ estimate }) => estimate.toFixed(3)),
    ),
    figures(
      "chosen family",
      rows.map(({ fitted }) => fitted?.toFixed(3) ?? "-"),
    ),
  ]);
  yield "";
}

export function* dispersionLines({ bursts, profile }: FitResult): Generator<string> {
  if (!bursts) return;
  const rows = bursts.dispersion;
  const allowing = profile?.varies ? ", allowing for the profile" : "";
  yield `The index of dispersion${allowing}: variance over mean of the counts in a window, 1 for Poisson arrivals.`;
  yield* columnLines([
    figures(
      "arrivals in a window",
      rows.map(({ arrivals }) => grouped(arrivals)),
    ),
    figures(
      "data",
      rows.map(({ data }) => data.toFixed(2)),
    ),
    figures(
      "bursts",
      rows.map(({ model }) => model.toFixed(2)),
    ),
  ]);
  yield "";
}

export function* dayLines({ days }: FitResult, command: string): Generator<string> {
  if (!days) return;
  const flags = days.map(
    ({ weekdays, dates }) => `--weekdays ${weekdays}${dates ? ` --dates ${dates}` : ""}`,
  );
  yield* columnLines([
    figures(
      "like days",
      days.map((group) => grouped(group.days)),
    ),
    figures(
      "arrivals a day",
      days.map(({ arrivalsPerDay }) => grouped(arrivalsPerDay)),
    ),
    { head: "chosen with", cells: flags },
  ]);
  yield* ["The first are the busiest. To fit them alone:", `  ${command} ${flags[0]}`, ""];
}
