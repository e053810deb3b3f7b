// The numbering that the engine in wasm/ and its host share. Both compilers read this file.

/** Every random quantity has a stream of this number. A new one goes last, or every seed draws different numbers. */
export enum Purpose {
  interval,
  batch,
  service,
  needsSecond,
  secondService,
  patience,
  retrial,
  joins,
  persists,
  maxRetrials,
  orbitPatience,
  feedsBack,
  networkBlocks,
  startFails,
  startRepair,
  idleLife,
  busyLife,
  repair,
  priorityInterval,
  priorityService,
  /** Picks the customer who retries from a memoryless orbit. */
  pick,
  /** The length of a service that is under way at the start. */
  priorService,
  /** Rounds the number of copies when a run splits. */
  copies,
  /** Lengthens a replication's warm-up. */
  stagger,
  count,
}

/** What the engine knows of a model beside its draws. Times are in ticks. */
export enum Param {
  servers,
  bufferPlaces,
  orbitPlaces,
  sources,
  /** Customers in service and in the orbit at time zero. */
  initiallyBusy,
  initiallyOrbiting,
  /** A LevelKind. */
  levels,
  // Flags.
  batches,
  collisions,
  arrivalsFirst,
  hasPriority,
  hasPatience,
  hasOrbitPatience,
  limitsRetrials,
  failsWhenIdle,
  failsWhenBusy,
  onlyHeadRetries,
  onlyWhileIdle,
  memoryless,
  memorylessPauses,
  skipsAhead,
  recordsTimes,
  recordsSizes,
  traced,
  /** The counting loop runs: there are no customers' records, and no tag is one. */
  onlyCounts,
  /** A TimerKind. */
  timers,
  backoffFactor,
  backoffLimit,
  meanDelay,
  ticks,
  /** Past this time the clock is reset. */
  clockLimit,
  mostCustomers,
  count,
}

export enum TimerKind {
  heap,
  rankedHeap,
  stagedHeap,
  sortedArray,
}

/** What measures the approach to a rare event. Servers that are down count as occupied. */
export enum LevelKind {
  none,
  /** Customers present. */
  system,
  /** Those who are not in the orbit. */
  station,
}

export enum Recorded {
  waitTime,
  sojournTime,
  orbitSize,
  systemSize,
}

/** Draws that the engine asks for at once, at most. */
export const BLOCK = 1024;
/** Bins of each histogram. */
export const BINS = 1 << 20;

export enum Happening {
  arrival,
  retrial,
  start,
  completion,
  impatience,
  collision,
  networkBlocking,
  startFailure,
  breakdown,
  repair,
  priorityArrival,
  priorityStart,
  priorityCompletion,
}

/** Where an event leaves its customer. */
export enum Outcome {
  none,
  service,
  buffer,
  orbit,
  served,
  lost,
}
