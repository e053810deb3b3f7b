import type { Progress } from "../coordinator/coordinate.js";

export interface ProgressBar {
  update(progress: Progress): void;
  stop(): void;
}

const STEPS = 1000;

function remaining(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.ceil(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A bar with an ETA on standard error; undefined unless that is a terminal. It appears at the first update. */
export async function progressBar(): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar } = await import("cli-progress");
  // linewrap: true leaves the terminal's modes alone, so a killed process has nothing to restore.
  const bar = new SingleBar({
    format: "[{bar}] {percentage}%{points}  ETA {left}",
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
  });
  // The pace is measured from the first update, so that resumed work does not count as speed.
  let origin: { time: number; fraction: number } | undefined;
  return {
    update({ fraction, pointsDone, points }: Progress): void {
      const time = performance.now() / 1000;
      const left =
        origin && fraction > origin.fraction
          ? remaining(((time - origin.time) * (1 - fraction)) / (fraction - origin.fraction))
          : "…";
      const payload = { left, points: points > 1 ? `  ${pointsDone}/${points} points` : "" };
      if (origin) bar.update(fraction * STEPS, payload);
      else bar.start(STEPS, fraction * STEPS, payload);
      origin ??= { time, fraction };
    },
    stop: () => bar.stop(),
  };
}
