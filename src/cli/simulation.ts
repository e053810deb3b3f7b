import type { SweepOptions } from "../api/simulate.js";
import { pointLabel } from "../model/grid.js";
import { requireOption } from "../results/require-option.js";
import { commandLine } from "./command-line.js";
import type { OutputFlags } from "./output-flags.js";
import { progressBar } from "./progress-bar.js";
import { redisUrl } from "./redis-flag.js";
import { catchInterrupt, note, say } from "./terminal.js";
import { MANY_POINTS, tightenHeap } from "./tight-heap.js";

export type SimulationFlags = SweepOptions & OutputFlags & { quantiles?: number[] };

/** Unstable points that are announced before the run; the summary after it covers all. */
const ANNOUNCED = 3;

type Supervising = Pick<SweepOptions, "command" | "redis" | "signal" | "onNote" | "onProgress">;

/** Calls the library with a progress bar and notes, and lets Ctrl-C stop it. */
export async function supervised<Result>(
  out: string | undefined,
  call: (options: Supervising) => Promise<Result>,
): Promise<Result> {
  const signal = catchInterrupt();
  const bar = await progressBar();
  try {
    return await call({
      command: commandLine(process.argv.slice(2)),
      redis: redisUrl(),
      signal,
      onNote(message): void {
        // A note may come while the bar is on the line.
        if (bar) process.stderr.write("\r\x1b[K");
        note(message);
      },
      onProgress(progress): void {
        if (progress.points >= MANY_POINTS && progress.pointsDone > 0) tightenHeap();
        bar?.update(progress);
      },
    });
  } finally {
    bar?.stop();
    if (signal.aborted)
      say(out ? "orbitq: interrupted; the same command resumes the run" : "orbitq: interrupted");
  }
}

/** Runs `simulate` or `sweep` for the command line and prints what it gives. */
export async function runSimulation(
  kind: "simulate" | "sweep",
  model: string,
  { format, metrics, ...options }: SimulationFlags,
): Promise<void> {
  catchInterrupt();
  const [library, { metricChoice, quantileNames, sayWritten, showResults }] = await Promise.all([
    import("../api/simulate.js"),
    import("./show-results.js"),
  ]);
  const choice = metricChoice(metrics, quantileNames(options.quantiles));
  for (const metric of metrics ?? []) requireOption(metric, options, "metrics");
  let unstable = 0;
  const results = await supervised(options.out, (supervising) =>
    library[kind](model, {
      ...options,
      ...supervising,
      onUnstable({ code, message }, point): void {
        if (++unstable <= ANNOUNCED)
          say(`warning [${code}] ${[pointLabel(point), message].filter(Boolean).join(": ")}`);
      },
    }),
  );
  await showResults(
    results,
    format,
    choice,
    (line) => unstable > ANNOUNCED || !line.startsWith("warning [unstable]"),
  );
  if (options.out !== undefined) sayWritten(results, options.out, choice);
}
