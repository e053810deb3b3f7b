import type { Estimate } from "../../results/results.js";
import { estimateLine, exactText } from "../digits.js";
import type { Sample } from "./chart.js";

/** One metric at one point or window. */
export interface Reading {
  value: Estimate | null;
  difference?: Estimate | null;
  exact?: number;
  /** Codes, separated by spaces. */
  warnings: string;
}

export const isUnseen = ({ warnings }: Reading): boolean => warnings.includes("no-events");

export function readingTip(heading: string, reading: Reading): string {
  const { value, exact, warnings } = reading;
  const lines = [heading, value ? estimateLine(value, isUnseen(reading)) : "no value"];
  if (exact !== undefined) lines.push(`exact ${exactText(exact, value ?? undefined)}`);
  if (warnings) lines.push(`warnings: ${warnings}`);
  return lines.filter(Boolean).join("\n");
}

export function sampleOf(reading: Reading, series: number, x: number, heading: string): Sample {
  const { value, exact, warnings } = reading;
  const tip = readingTip(heading, reading);
  return {
    series,
    x,
    mean: value?.mean ?? null,
    low: value?.low,
    high: value?.high,
    exact,
    warned: warnings !== "",
    tip,
  };
}
