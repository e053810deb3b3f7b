import type { Results } from "../results/results.js";
import type { Manifest } from "./manifest.js";

/** The part of the results that says what was run. */
export type Header = Omit<Results, "timing" | "pilots" | "points">;

export function headerOf({
  formatVersion,
  version,
  engineVersion,
  study,
  settings,
  command,
}: Manifest): Header {
  return {
    formatVersion,
    version,
    engineVersion,
    model: study.model as Results["model"],
    settings,
    ...(command !== undefined && { command }),
  };
}
