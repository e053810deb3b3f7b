/** Decides who retries and when. It keeps `state.nextRetrial` up to date, at the latest in `settle`. */
export interface Orbit {
  /** A stay begins. */
  enter(customer: number): void;
  /** The customer whose retrial is due. */
  caller(): number;
  /** The caller failed, and will try again. */
  stay(customer: number): void;
  /** The caller's stay ends. */
  leave(customer: number): void;
  /** Some customer's patience ends its stay. */
  expire(customer: number): void;
  /** Called after every event. */
  settle(): void;
  /** Moves the origin of time forward. */
  shift(by: number): void;
}
