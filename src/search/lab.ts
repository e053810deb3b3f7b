import { setImmediate as nextTurn } from "node:timers/promises";
import { RunError } from "../base/errors.js";
import { type Supervision, type Timing, workThrough } from "../coordinator/coordinate.js";
import type { Executor } from "../coordinator/executor.js";
import { PointRun } from "../coordinator/point-run.js";
import { overload } from "../engine/overload.js";
import type { Model } from "../model/schema.js";
import { modelAt, type Study } from "../model/study.js";
import type { Settings } from "../results/results.js";
import { Trial } from "./trial.js";
import { TrialLog } from "./trial-log.js";

type Parameters = Record<string, unknown>;

/** A stored search was read up to where it had been stopped. */
export class Unfinished extends Error {}

export interface Means extends Supervision {
  /** Gives the one executor, which need not start before it is wanted. Without it, only what is stored can be had. */
  executor?: () => Promise<Executor>;
}

/** Runs the points that a search asks for, one after another. */
export class Lab {
  /** About how many replications the whole will take. It only sets the pace of the progress. */
  expected = 0;
  private readonly log: TrialLog;
  private readonly done = { trials: 0, replications: 0, fraction: 0 };
  private readonly timings: Timing[] = [];
  private readonly started = performance.now();

  constructor(
    private readonly study: Study,
    readonly settings: Settings,
    private readonly means: Means,
  ) {
    this.log = new TrialLog(means.log, means.executor !== undefined);
  }

  modelAt(parameters: Parameters): Model {
    return modelAt({ ...this.study, points: [{ parameters }] }, 0);
  }

  /** Lets a signal be heard between steps that run no job. */
  async pause(): Promise<void> {
    await nextTurn();
    this.means.signal?.throwIfAborted();
  }

  /** Trials of one seed share their random numbers. */
  async start(parameters: Parameters, replications: number, seed = this.settings.seed): Promise<Trial> {
    const index = this.log.numberOf(JSON.stringify({ parameters, seed }));
    const run = new PointRun(index, this.modelAt(parameters), { ...this.settings, seed, replications });
    const trial = new Trial({ parameters }, run);
    for (const entry of this.log.entries(index)) {
      if ("overloadedAt" in entry) trial.overloadedAt = Math.min(trial.overloadedAt, entry.overloadedAt);
      else if (!("trial" in entry)) run.accept(entry);
    }
    await this.finish(trial, replications);
    this.done.trials++;
    return trial;
  }

  async extend(trial: Trial, replications: number): Promise<void> {
    const added = replications - trial.run.target;
    if (added <= 0) return;
    trial.run.extend(replications);
    await this.finish(trial, added);
  }

  private async finish(trial: Trial, added: number): Promise<void> {
    await this.pause();
    if (!trial.run.finished && !trial.isOverloaded) await this.simulate(trial, added);
    this.done.replications += added;
  }

  private async simulate(trial: Trial, added: number): Promise<void> {
    const { executor, log, signal } = this.means;
    if (!executor) throw new Unfinished();
    const { run } = trial;
    trial.unopened = 1;
    try {
      const timing = await workThrough(trial, run.settings, await executor(), {
        log,
        signal,
        onProgress: ({ fraction }) => this.report(Math.max(0, added - (1 - fraction) * run.target), added),
      });
      this.timings.push(timing);
    } catch (error) {
      if (!(error instanceof RunError && error.message.endsWith(overload().message))) throw error;
      trial.overloadedAt = run.target;
      this.log.remark(run.index, { overloadedAt: run.target });
    }
  }

  private report(begun: number, added: number): void {
    const { done } = this;
    const whole = Math.max(this.expected, 1.25 * (done.replications + added));
    done.fraction = Math.max(done.fraction, (done.replications + begun) / whole);
    this.means.onProgress?.({ fraction: done.fraction, pointsDone: done.trials, points: done.trials + 1 });
  }

  /** Reports the end, and gives what all the simulations took, if there were any. */
  close(): { timing?: Timing } {
    const { trials } = this.done;
    this.means.onProgress?.({ fraction: 1, pointsDone: trials, points: trials });
    if (this.timings.length === 0) return {};
    const sum = (part: (timing: Timing) => number): number =>
      this.timings.reduce((total, timing) => total + part(timing), 0);
    const seconds = (performance.now() - this.started) / 1000;
    const workers = Math.max(...this.timings.map((timing) => timing.workers));
    const busy = sum((timing) => timing.busyFraction * timing.seconds * timing.workers);
    const [customers, events] = [sum((timing) => timing.customers), sum((timing) => timing.events)];
    return { timing: { seconds, workers, customers, events, busyFraction: busy / (seconds * workers) } };
  }
}
