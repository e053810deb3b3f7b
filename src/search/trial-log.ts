import { encode, type Remark, type ShardResult } from "../results/shard.js";
import type { ShardLog } from "../store/shard-log.js";

/**
 * Numbers the points of a search. The log says which point each number stands for, so a search that takes another
 * way, as under a higher cap, still finds what is stored.
 */
export class TrialLog {
  private readonly numbers = new Map<string, number>();
  private next = 0;

  constructor(
    private readonly log: ShardLog | undefined,
    private readonly writable: boolean,
  ) {
    for (const point of log?.points ?? []) {
      const [first] = this.entries(point);
      if ("trial" in first) this.numbers.set(first.trial, point);
      this.next = Math.max(this.next, point + 1);
    }
  }

  entries(point: number): Iterable<ShardResult | Remark> {
    return this.log?.read<ShardResult | Remark>(point) ?? [];
  }

  remark(point: number, remark: Remark): void {
    if (this.writable) this.log?.append([{ point, bytes: encode(remark) }]);
  }

  numberOf(trial: string): number {
    let point = this.numbers.get(trial);
    if (point === undefined) {
      point = this.next++;
      this.numbers.set(trial, point);
      this.remark(point, { trial });
    }
    return point;
  }
}
