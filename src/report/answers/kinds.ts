import type { Requirement, SearchResults, StaffResults } from "../../results/answers.js";
import type { AnyResults } from "../points.js";

export const isSearch = (results: AnyResults): results is SearchResults => "search" in results;
export const isPlan = (results: AnyResults): results is StaffResults => "plan" in results;

export const metricsOf = (requirements: readonly Requirement[]): string[] => [
  ...new Set(requirements.map(({ metric }) => metric)),
];

/** The metrics that a search or a plan has requirements on. */
export function requiredMetrics(results: AnyResults): string[] {
  if (isSearch(results)) return metricsOf(results.search.requirements);
  return isPlan(results) ? metricsOf(results.plan.requirements) : [];
}
