// Corrects a schedule by simulation. All its runs share their random numbers.
import type { Verdict } from "../../results/answers.js";
import type { Day, Outcome } from "./day.js";

/** What a window must do to pass. */
export interface Standard {
  /** The replications at which to look, and the level of the intervals. */
  looks: number[];
  confidence: number;
  /** Whether the means suffice, or the intervals must be clear of the limits. */
  onMeans: boolean;
}

/** Windows that are changed or watched together. */
type Group = number[];

/** A window that is still short after so many raises may suffer from the backlog of those before it. */
const OWN_RAISES = 4;

/** What a window's `raise`-th raise adds so many windows `before` it. It doubles with each raise, and halves with each window. */
const serversAdded = (raise: number, before: number): number => Math.ceil(2 ** (raise - 2 - before));

export class Tuner {
  /** The windows that could spare a server by the means, but not by the intervals. */
  readonly marginal = new Set<number>();
  private readonly isOpen: Set<number>;

  constructor(
    private readonly day: Day,
    /** How many later windows feel a change. */
    private readonly reach: number,
    /** So many servers are known to suffice. */
    private readonly ample: number,
    private readonly standard: Standard,
  ) {
    this.isOpen = new Set(day.open);
  }

  /** A schedule in which every window passes, and none can spare a server. */
  async improve(counts: number[]): Promise<number[]> {
    return this.trim(await this.raise(counts));
  }

  /** A mean on the wrong side fails at once, as more replications would hardly put a whole interval on the right one. */
  private verdictOn(outcomes: Outcome[]): Verdict {
    if (!outcomes.every(({ leansToMeet }) => leansToMeet)) return "fails";
    return this.standard.onMeans || outcomes.every(({ wanting }) => !wanting) ? "meets" : "undecided";
  }

  /** Looks until every group is decided, or until one fails if that is enough. */
  private async test(counts: number[], groups: Group[], stopsOnFailure: boolean): Promise<Verdict[]> {
    const { looks, confidence } = this.standard;
    const trial = await this.day.run(counts, looks[0]);
    let verdicts: Verdict[] = [];
    for (const count of looks) {
      await this.day.lab.extend(trial, count);
      const outcomes = this.day.outcomes(trial, confidence);
      verdicts = groups.map((group) => this.verdictOn(group.map((window) => outcomes[window])));
      if (!verdicts.includes("undecided") || (stopsOnFailure && verdicts.includes("fails"))) break;
    }
    return verdicts;
  }

  /** Adds servers until every window passes. That harms no other window, so one that has passed is not tested again. */
  private async raise(start: number[]): Promise<number[]> {
    let counts = start;
    const raises = start.map(() => 0);
    for (let pending = this.day.open; pending.length > 0; ) {
      const groups = pending.map((window) => [window]);
      const verdicts = await this.test(counts, groups, true);
      // Plain failures come first: mending them may settle their undecided neighbours.
      const worst = verdicts.includes("fails") ? "fails" : "undecided";
      const added = start.map(() => 0);
      for (const window of pending.filter((_, i) => verdicts[i] === worst)) {
        const earlier = Math.max(0, ++raises[window] - OWN_RAISES);
        for (let other = Math.max(0, window - earlier); other <= window; other++)
          added[other] = Math.max(added[other], serversAdded(raises[window], window - other));
      }
      const before = counts;
      counts = before.map((count, i) => (this.isOpen.has(i) ? Math.min(count + added[i], this.ample) : 0));
      pending = pending.filter((window, i) => verdicts[i] !== "meets" && before[window] < this.ample);
    }
    return counts;
  }

  /** The windows that a change could tip: the one before, whose last callers it serves, and those that follow. */
  private around(window: number): Group {
    return Array.from({ length: this.reach + 2 }, (_, i) => window - 1 + i).filter((i) => this.isOpen.has(i));
  }

  /** As many of the windows as can be changed in one run, with the effect of each told apart. */
  private spaced(windows: Iterable<number>): number[] {
    const chosen: number[] = [];
    for (const window of windows)
      if (chosen.every((other) => Math.abs(window - other) > this.reach + 1)) chosen.push(window);
    return chosen;
  }

  /** Takes servers away for as long as all windows around still pass. A cut grows while it succeeds, then shrinks. */
  private async trim(start: number[]): Promise<number[]> {
    const counts = [...start];
    // For each window still to be tried, the greatest count known to be too low. They wait in turn.
    const tooFew = new Map(this.day.open.flatMap((window) => (counts[window] > 1 ? [[window, 0]] : [])));
    const lower = (window: number, floor: number): number =>
      floor > 0
        ? Math.ceil((floor + counts[window] - 1) / 2)
        : Math.max(1, counts[window] - Math.max(1, start[window] - counts[window]));
    while (tooFew.size > 0) {
      const chosen = this.spaced(tooFew.keys());
      const tried = [...counts];
      for (const window of chosen) tried[window] = lower(window, tooFew.get(window) ?? 0);
      const groups = chosen.map((window) => this.around(window));
      const verdicts = await this.test(tried, groups, false);
      for (const [i, window] of chosen.entries()) {
        const floor = verdicts[i] === "meets" ? (tooFew.get(window) ?? 0) : tried[window];
        if (verdicts[i] === "meets") counts[window] = tried[window];
        if (verdicts[i] === "undecided") this.marginal.add(window);
        tooFew.delete(window);
        if (counts[window] - floor > 1) tooFew.set(window, floor);
      }
    }
    return counts;
  }
}
