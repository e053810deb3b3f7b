// What changes at fixed times: the number of servers, and how long a service takes.
import { List, Param } from "../layout";
import { writeList } from "./host";
import { flag, real, whole } from "./params";
import { state } from "./state";

function listOf(list: List, length: i32): StaticArray<f64> {
  const values = new StaticArray<f64>(length);
  if (length > 0) writeList(list, changetype<usize>(values));
  return values;
}

@unmanaged
class Timetable {
  nextShift: f64;
  private shiftsBegun: i64;
  private counts: StaticArray<f64>;
  private factors: StaticArray<f64>;

  clear(): void {
    this.counts = listOf(List.serverCounts, whole(Param.shifts));
    this.factors = listOf(List.serviceFactors, whole(Param.serviceFactors));
    this.shiftsBegun = 1;
    this.nextShift = flag(Param.shifts) ? real(Param.shiftLength) : Infinity;
  }

  /** The servers that are scheduled now. */
  servers(): i32 {
    if (!flag(Param.shifts)) return whole(Param.servers);
    return i32(this.counts[i32((this.shiftsBegun - 1) % whole(Param.shifts))]);
  }

  /** Returns the change in the number of servers. */
  beginShift(): i32 {
    const before = this.servers();
    this.nextShift = f64(++this.shiftsBegun) * real(Param.shiftLength) - state.origin;
    return this.servers() - before;
  }

  private factor(): f64 {
    const time = state.origin + state.now;
    if (flag(Param.serviceFactors))
      return this.factors[i32(i64(time / real(Param.serviceStep)) % whole(Param.serviceFactors))];
    return time >= real(Param.spikeFrom) && time < real(Param.spikeTo) ? real(Param.spikeFactor) : 1;
  }

  /** The length of a service that starts now. One that is a whole number of ticks but for rounding is made so. */
  stretch(duration: f64): f64 {
    const stretched = duration * this.factor();
    return abs(stretched - nearest(stretched)) <= 4e-16 * stretched ? nearest(stretched) : stretched;
  }
}

export const timetable = changetype<Timetable>(memory.data(offsetof<Timetable>(), 8));
