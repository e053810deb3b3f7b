import type { Happening, Outcome } from "./layout.js";

// In the order of Happening and Outcome.
const EVENTS = [
  "arrival",
  "retrial",
  "start",
  "completion",
  "impatience",
  "collision",
  "network-blocking",
  "start-failure",
  "breakdown",
  "repair",
  "priority-arrival",
  "priority-start",
  "priority-completion",
  "timeout",
  "stale-start",
  "stale-completion",
  "shift",
  "vacation",
  "return",
] as const;
const OUTCOMES = [null, "service", "buffer", "orbit", "served", "lost"] as const;

/** An event, and the numbers of servers and customers just after it. */
export interface TraceEvent {
  time: number;
  event: (typeof EVENTS)[number];
  /** Order of arrival, from 1; null for servers' events and the priority class. */
  customer: number | null;
  /** Where the event leaves its customer. */
  outcome: (typeof OUTCOMES)[number];
  busy: number;
  down: number;
  buffer: number;
  orbit: number;
  priorityQueue: number;
}

/** A retrial that was drawn ahead of its time. */
interface Skipped {
  time: number;
  customer: number;
}

/** Collects a replication's events. The engine gives their times in ticks. */
export class Tracer {
  private events: TraceEvent[] = [];
  private last: TraceEvent | undefined;
  private early: Skipped[] = [];

  constructor(private readonly ticks: number) {}

  record(
    time: number,
    event: Happening,
    customer: number,
    outcome: Outcome,
    busy: number,
    down: number,
    buffer: number,
    orbit: number,
    priorityQueue: number,
  ): void {
    this.events.push({
      time: time / this.ticks,
      event: EVENTS[event],
      customer: customer || null,
      outcome: OUTCOMES[outcome],
      busy,
      down,
      buffer,
      orbit,
      priorityQueue,
    });
  }

  skipped(time: number, customer: number): void {
    this.early.push({ time: time / this.ticks, customer });
  }

  /** The events since the last call and before `now`, in order of time, with the skipped retrials in their places. */
  take(now: number): TraceEvent[] {
    const early = this.early.sort((a, b) => a.time - b.time || a.customer - b.customer);
    const merged: TraceEvent[] = [];
    let next = 0;
    const catchUp = (due: (retrial: Skipped) => boolean): void => {
      for (; next < early.length && due(early[next]); next++) {
        merged.push({ ...(this.last as TraceEvent), ...early[next], event: "retrial", outcome: "orbit" });
      }
    };
    for (const event of this.events) {
      catchUp(
        ({ time, customer }) =>
          time < event.time ||
          (time === event.time && event.event === "retrial" && customer < Number(event.customer)),
      );
      merged.push(event);
      this.last = event;
    }
    catchUp(({ time }) => time < now);
    this.events = [];
    this.early = early.slice(next);
    return merged;
  }
}
