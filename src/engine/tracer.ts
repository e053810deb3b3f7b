import { Field } from "./customers.js";
import type { State } from "./state.js";

/** Where an event leaves its customer. */
export type Outcome = "service" | "buffer" | "orbit" | "served" | "lost";

export type EventName =
  | "arrival"
  | "retrial"
  | "start"
  | "completion"
  | "impatience"
  | "collision"
  | "network-blocking"
  | "start-failure"
  | "breakdown"
  | "repair"
  | "priority-arrival"
  | "priority-start"
  | "priority-completion";

/** An event, and the numbers of servers and customers just after it. */
export interface TraceEvent {
  time: number;
  event: EventName;
  /** Order of arrival, from 1; null for servers' events and the priority class. */
  customer: number | null;
  outcome: Outcome | null;
  busy: number;
  down: number;
  buffer: number;
  orbit: number;
  priorityQueue: number;
}

export const NOBODY = -1;

/** Collects a replication's events. */
export class Tracer {
  /** Ticks by which the engine's clock has been set back. */
  origin = 0;
  private events: TraceEvent[] = [];
  private last: TraceEvent | undefined = undefined;
  /** Retrials that were drawn ahead of their time. */
  private early: { time: number; customer: number }[] = [];

  constructor(
    private readonly state: State,
    private readonly ticks: number,
  ) {}

  record(event: EventName, customer: number, outcome: Outcome | null): void {
    const { state } = this;
    this.events.push({
      time: (this.origin + state.now) / this.ticks,
      event,
      customer: customer === NOBODY ? null : state.customers.records[customer + Field.number],
      outcome,
      busy: state.serving + state.servingPriority,
      down: state.down,
      buffer: state.queued,
      orbit: state.orbiting,
      priorityQueue: state.queuedPriority,
    });
  }

  skipped(time: number, customer: number): void {
    this.early.push({
      time: (this.origin + time) / this.ticks,
      customer: this.state.customers.records[customer + Field.number],
    });
  }

  /** The events since the last call, in order of time, with the skipped retrials in their places. */
  take(): TraceEvent[] {
    const { events } = this;
    const early = this.early.sort((a, b) => a.time - b.time || a.customer - b.customer);
    const merged: TraceEvent[] = [];
    let next = 0;
    const catchUp = (due: (retrial: (typeof early)[number]) => boolean): void => {
      for (; next < early.length && due(early[next]); next++) {
        this.last = { ...(this.last as TraceEvent), ...early[next], event: "retrial", outcome: "orbit" };
        merged.push(this.last);
      }
    };
    for (const event of events) {
      catchUp(
        ({ time, customer }) =>
          time < event.time ||
          (time === event.time && event.event === "retrial" && customer < Number(event.customer)),
      );
      merged.push(event);
      this.last = event;
    }
    catchUp(({ time }) => time < (this.origin + this.state.now) / this.ticks);
    this.events = [];
    this.early = early.slice(next);
    return merged;
  }
}
