import { Param, Purpose } from "../layout";
import { draw } from "./draws";
import { flag, whole } from "./params";
import { state } from "./state";
import { heapPop, heapPush } from "./timers/time-heap";
import { Timers } from "./timers/timers";

/** When each pausing source calls next. */
export const sources = changetype<Timers>(memory.data(offsetof<Timers>(), 8));

/** When new customers come: one interval after the last, perhaps in batches, or from a finite set of sources. */
@unmanaged
class Arrivals {
  next: f64;
  /** When the interval that ends at `next` began. */
  last: f64;

  clear(): void {
    sources.clear();
    this.next = Infinity;
    this.last = 0;
    for (let source = 0; source < whole(Param.sources) - whole(Param.initiallyOrbiting); source++)
      this.pause();
    if (!flag(Param.sources)) this.next = draw(Purpose.interval);
  }

  /** Takes the arrival that is due, and returns its number of customers. */
  @inline
  take(): f64 {
    if (flag(Param.sources)) {
      heapPop(sources);
      this.next = sources.times[0];
    } else {
      this.last = state.now;
      this.next = state.now + draw(Purpose.interval);
    }
    return flag(Param.batches) ? draw(Purpose.batch) : 1;
  }

  /** A source's customer has left. */
  pause(): void {
    heapPush(sources, state.now + draw(Purpose.interval), 0);
    this.next = sources.times[0];
  }

  shift(by: f64): void {
    this.next -= by;
    this.last -= by;
    sources.shift(by);
  }
}

export const arrivals = changetype<Arrivals>(memory.data(offsetof<Arrivals>(), 8));
