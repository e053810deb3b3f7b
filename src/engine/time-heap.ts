import { Timers } from "./timers.js";

/** A 4-ary min-heap: the children of i are 4i+1 … 4i+4. Equal times come out in no particular order. */
export class TimeHeap extends Timers {
  protected insert(tag: number): void {
    // Every parent needs four readable children.
    if (this.size + 4 >= this.times.length) this.expand();
    const { times, tags, time } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      if (times[parent] <= time) break;
      times[hole] = times[parent];
      tags[hole] = tags[parent];
      hole = parent;
    }
    times[hole] = time;
    tags[hole] = tag;
  }

  pop(): void {
    const last = --this.size;
    this.time = this.times[last];
    this.times[last] = Infinity;
    if (last > 0) this.siftDown(this.tags[last]);
  }

  protected replaceFirst(tag: number): void {
    this.siftDown(tag);
  }

  private siftDown(tag: number): void {
    const { times, tags, time, size } = this;
    let hole = 0;
    for (let first = 1; first < size; first = (hole << 2) + 1) {
      // The least child by arithmetic, since a branch here would be mispredicted half the time.
      const left = first + +(times[first + 1] < times[first]);
      const right = first + 2 + +(times[first + 3] < times[first + 2]);
      const least = left + ((right - left) & -(+(times[right] < times[left]) | 0));
      if (times[least] >= time) break;
      times[hole] = times[least];
      tags[hole] = tags[least];
      hole = least;
    }
    times[hole] = time;
    tags[hole] = tag;
  }
}
