// The event loop for models that need only counts of customers, with its state in locals. It draws the numbers that
// the general loop would, in the same order, so it follows the same path. An orbit timer's tag is the number of
// retrials left.
import { Param, Purpose } from "../layout";
import { Sum } from "../tally";
import { arrivals } from "./arrivals";
import { drawAmong, tossAmong } from "./draws";
import { entryTimes } from "./entry-times";
import { resetClock } from "./event-loop";
import { overload } from "./host";
import { pool } from "./orbit/memoryless-orbit";
import { MOST_SKIPPED } from "./orbit/retrial-clock";
import { flag, odds, real, whole } from "./params";
import { later, servers } from "./servers";
import { add, state, tally } from "./state";
import * as timers from "./timers/orbit-timers";
import { heapPop, heapPush } from "./timers/time-heap";

/** Stands for no limit. A replication counts as stuck long before one customer makes this many retrials in a row. */
const ENDLESS: u32 = 0x7fffffff;

/** Plays the retrials before `horizon` that find no room and have tries left: they change no count. Returns how many were events. */
function bounce(horizon: f64, budget: i32, present: i32, orbiting: i32): i32 {
  const cost = whole(Param.limitsRetrials);
  const most = flag(Param.skipsAhead) ? MOST_SKIPPED : 0;
  let events = 0;
  let skipped = 0;
  let next = timers.firstTime();
  for (let tries = i32(timers.firstTag()); next < horizon && tries > 1 && events < budget; events++) {
    const limit = min(most, tries - 2);
    let time = next + inline.always(drawAmong(Purpose.retrial, present, orbiting));
    let failed = 0;
    for (; failed < limit && time < horizon; failed++)
      time += inline.always(drawAmong(Purpose.retrial, present, orbiting));
    skipped += failed;
    inline.always(timers.replace(time, tries - cost * (1 + failed)));
    next = timers.firstTime();
    tries = timers.firstTag();
  }
  add(Sum.retrials, events + skipped);
  state.skipped += skipped;
  return events;
}

/** Returns the change in the orbit's size. */
function enterOrbit(memoryless: bool, present: i32, orbiting: i32, now: f64): i32 {
  if (orbiting >= whole(Param.orbitPlaces)) {
    add(Sum.lost, 1);
    return 0;
  }
  if (orbiting === state.peakOrbit) state.peakOrbit++;
  if (!memoryless) {
    const tries = flag(Param.limitsRetrials)
      ? u32(min<f64>(drawAmong(Purpose.maxRetrials, present, orbiting + 1), ENDLESS))
      : ENDLESS;
    timers.push(now + inline.always(drawAmong(Purpose.retrial, present, orbiting + 1)), tries);
  }
  return 1;
}

/** When the number in service and in the buffer last changed. */
let changedAt: f64 = 0;

function passStation(serverCount: i32, admitted: i32, now: f64): void {
  const duration = now - changedAt;
  const idle = serverCount - admitted;
  changedAt = now;
  if (idle > 0) add(Sum.idleArea, duration * idle);
  if (idle < 0) add(Sum.bufferArea, duration * -idle);
  add(Sum.serviceArea, duration * min(admitted, serverCount));
}

/** Starts a service beside `others`, and returns the earliest end of a service. */
function serve(others: i32, admitted: i32, orbiting: i32, now: f64, nextEnd: f64): f64 {
  const end = now + inline.always(drawAmong(Purpose.service, admitted + orbiting, orbiting));
  if (others === 0) return end;
  heapPush(later, max(end, nextEnd), 0);
  return min(end, nextEnd);
}

/** A customer joins the `admitted` ones. Returns the earliest end of a service. */
function admit(serverCount: i32, admitted: i32, orbiting: i32, now: f64, nextEnd: f64): f64 {
  inline.always(passStation(serverCount, admitted, now));
  if (admitted < serverCount) return inline.always(serve(admitted, admitted + 1, orbiting, now, nextEnd));
  entryTimes.push(now);
  return nextEnd;
}

/** One of the `admitted` customers ends its service. Returns the earliest end of another. */
function release(serverCount: i32, admitted: i32, orbiting: i32, now: f64): f64 {
  inline.always(passStation(serverCount, admitted, now));
  const others = min(admitted, serverCount) - 1;
  let nextEnd: f64 = Infinity;
  if (others > 0) {
    nextEnd = later.times[0];
    heapPop(later);
  }
  if (admitted <= serverCount) return nextEnd;
  entryTimes.answer(now);
  return inline.always(serve(others, admitted - 1, orbiting, now, nextEnd));
}

function run(memoryless: bool, serverCount: i32, places: i32, wanted: i32, budget: i32): void {
  const leaving = 1 - odds(Purpose.persists);
  let now = state.now;
  let nextArrival = arrivals.next;
  let nextEnd = servers.next;
  let nextRetrial = state.nextRetrial;
  let weight = pool.weight;
  /** Customers in service and in the buffer. */
  let admitted = state.serving + state.queued;
  let orbiting = state.orbiting;
  let left = wanted;
  let events = 0;
  let orbitArea: f64 = 0;
  let blockedOrbitArea: f64 = 0;

  // Each branch does its own bookkeeping, since the branch is what costs: it is a coin toss to the processor.
  for (; left > 0 && events < budget; events++) {
    const full = admitted === places;
    let horizon = nextEnd;
    let arrives = false;
    if (nextArrival <= nextEnd) {
      horizon = nextArrival;
      arrives = nextArrival < nextEnd || flag(Param.arrivalsFirst);
    }
    if (!memoryless && full && nextRetrial < horizon) {
      events += bounce(horizon, budget - events, admitted + orbiting, orbiting);
      nextRetrial = timers.firstTime();
      if (events === budget) break;
    }

    const before = now;
    const size = orbiting;
    if (nextRetrial < horizon) {
      now = nextRetrial;
      orbiting--;
      add(Sum.stays, 1);
      add(Sum.retrials, 1);
      if (memoryless) weight = -1;
      else timers.pop();
      if (full) add(Sum.lost, 1);
      else {
        nextEnd = inline.always(admit(serverCount, places === 1 ? 0 : admitted, orbiting, now, nextEnd));
        admitted++;
      }
    } else if (arrives) {
      now = horizon;
      left--;
      nextArrival = now + inline.always(drawAmong(Purpose.interval, admitted + orbiting, orbiting));
      if (full) {
        add(Sum.blocked, 1);
        if (tossAmong(Purpose.joins, admitted + orbiting + 1, orbiting))
          orbiting += inline.always(enterOrbit(memoryless, admitted + orbiting + 1, orbiting, now));
        else add(Sum.lost, 1);
      } else {
        if (admitted + orbiting === 0) add(Sum.emptyTime, now - before);
        nextEnd = inline.always(admit(serverCount, places === 1 ? 0 : admitted, orbiting, now, nextEnd));
        admitted++;
      }
    } else {
      now = horizon;
      add(Sum.completions, 1);
      if (tossAmong(Purpose.feedsBack, admitted + orbiting, orbiting))
        orbiting += enterOrbit(memoryless, admitted + orbiting, orbiting, now);
      nextEnd = inline.always(release(serverCount, places === 1 ? 1 : admitted, orbiting, now));
      admitted--;
    }
    const area = (now - before) * size;
    orbitArea += area;
    if (!memoryless) nextRetrial = timers.firstTime();
    else {
      if (full) blockedOrbitArea += area;
      const rate = admitted === places ? orbiting * leaving : orbiting;
      if (rate !== weight)
        nextRetrial =
          rate > 0
            ? now + inline.always(drawAmong(Purpose.retrial, admitted + orbiting, orbiting)) / rate
            : Infinity;
      weight = rate;
    }
  }

  passStation(serverCount, admitted, now);
  add(Sum.time, now - state.now);
  add(Sum.orbitArea, orbitArea);
  add(Sum.arrivals, wanted - left);
  add(Sum.events, events);
  if (memoryless) {
    const unseen = (blockedOrbitArea * odds(Purpose.persists)) / real(Param.meanDelay);
    add(Sum.retrials, unseen);
    add(Sum.delayed, unseen);
  }
  state.now = now;
  arrivals.next = nextArrival;
  servers.next = nextEnd;
  state.nextRetrial = nextRetrial;
  pool.weight = weight;
  state.serving = min(admitted, serverCount);
  state.queued = admitted - state.serving;
  state.orbiting = orbiting;
  state.present = admitted + orbiting;
}

/** The attempts so far that were simulated. Under `memoryless` each such retrial ends a stay. */
function attemptsSeen(): f64 {
  return tally(Sum.arrivals) + tally(flag(Param.memoryless) ? Sum.stays : Sum.retrials);
}

/** As `advance` of the general loop, without a stop in time. */
export function advanceCounting(target: f64, budget: i32): bool {
  if (state.now > real(Param.clockLimit)) resetClock();
  changedAt = state.now;
  const wanted = i32(min<f64>(target - tally(Sum.arrivals), budget));
  const serverCount = whole(Param.servers);
  const places = serverCount + whole(Param.bufferPlaces);
  const waitedBefore = attemptsSeen() - tally(Sum.servedAtOnce);
  // Each inlined copy loses the branches that its constants rule out.
  if (flag(Param.memoryless)) {
    if (places === 1) inline.always(run(true, 1, 1, wanted, budget));
    else inline.always(run(true, serverCount, places, wanted, budget));
  } else if (places === 1) inline.always(run(false, 1, 1, wanted, budget));
  else inline.always(run(false, serverCount, places, wanted, budget));
  const entered = tally(Sum.arrivals) + whole(Param.initiallyBusy);
  add(Sum.served, entered - tally(Sum.lost) - tally(Sum.served) - state.present);
  const started = tally(Sum.completions) + state.serving - whole(Param.initiallyBusy);
  add(Sum.servedAtOnce, started - tally(Sum.answered) - tally(Sum.servedAtOnce));
  add(Sum.delayed, attemptsSeen() - tally(Sum.servedAtOnce) - waitedBefore);
  if (state.present > whole(Param.mostCustomers)) overload();
  return tally(Sum.arrivals) >= target;
}
