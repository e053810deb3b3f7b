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
  timeout,
  /** Whose bucket of tokens a new customer uses. */
  client,
  /** Where in its range a decorrelated delay falls. */
  jitter,
  takesVacation,
  vacation,
  /** Counts a customer's retrials that were no events. */
  unseenRetrials,
  count,
}

/** What the engine knows of a model beside its draws. Times are in ticks. */
export enum Param {
  servers,
  bufferPlaces,
  orbitPlaces,
  sources,
  /** Customers in service, and those who wait, at time zero. */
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
  /** Customers' records have their second half. */
  detailed,
  /** Something looks at the state between events: the sizes' histograms, or the watch for recovery. */
  observed,
  hasTimeout,
  /** A Cancel. */
  cancel,
  /** A retrial that leaves the buffer unserved has failed, and its customer's limits go on. */
  keepsLimits,
  /** A free server takes the newest while more than so many wait. */
  lifoAbove,
  decorrelated,
  /** A BudgetKind, and its numbers. Tokens are counted in parts that make these whole. */
  budget,
  tokens,
  tokenCost,
  tokenRefill,
  clients,
  /** Flags whether service times have a profile. It is a spike if it has no factors. */
  serviceProfile,
  serviceFactors,
  serviceStep,
  spikeFrom,
  spikeTo,
  spikeFactor,
  /** The number of counts in a schedule of servers, and how long each holds. */
  shifts,
  shiftLength,
  /** A VacationKind. */
  vacation,
  repeatsVacation,
  /** Attempts that the servers and the arrivals handle in a tick, which makes a wait comparable with a queue. */
  pace,
  /** Negative for none. */
  answerWithin,
  windows,
  recoveryFrom,
  /** Negative where recovery is not watched for. */
  recoverySize,
  count,
}

/** Whether a yes-or-no Purpose needs a random number. */
export enum Chance {
  never,
  always,
  sometimes,
}

/** What a time-out ends: nothing, a wait, or a service too. */
export enum Cancel {
  none,
  buffer,
  all,
}

export enum BudgetKind {
  none,
  bucket,
  grpc,
}

export enum VacationKind {
  none,
  empty,
  always,
}

/** The lists of a model, which the engine asks its host for. */
export enum List {
  serviceFactors,
  serverCounts,
}

export enum TimerKind {
  heap,
  rankedHeap,
  stagedHeap,
  sortedArray,
}

/** What measures the approach to a rare event. Servers under repair count as occupied. */
export enum LevelKind {
  none,
  /** Customers present. */
  system,
  /** Those who are not in the orbit. */
  station,
  /** The same, or how far the attempt that is nearest to its time-out has come. */
  lateness,
}

export enum Recorded {
  waitTime,
  sojournTime,
  attempts,
  orbitSize,
  systemSize,
}

/** Draws that the engine asks for at once, at most. */
export const BLOCK = 1024;
/** Slices of one replication or batch, at most. */
export const MOST_SLICES = 32;
/** The most bins in a histogram of a size, of a time, and of attempts. */
export const BINS = 1 << 20;
export const TIME_BINS = 1 << 15;
export const ATTEMPT_BINS = 10_001;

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
  timeout,
  staleStart,
  staleCompletion,
  shift,
  vacation,
  vacationEnd,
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

/** Stands for no limit: it is past the limit on memory. */
export const UNBOUNDED = 1 << 30;
