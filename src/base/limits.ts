/** Every size past which input is refused or a run is stopped. docs/limits.md lists them for users. */
export const LIMITS = {
  modelBytes: 1 << 20,
  aliases: 100,
  /** Values of a model file once its aliases are expanded. */
  aliasedValues: 1_000_000,
  nesting: 20,
  mappingKeys: 10_000,
  /** Lists of lists in a model file. No model needs many, and they are the costliest thing to parse. */
  nestedLists: 20_000,
  /** Errors of one input that are shown together. */
  faults: 20,
  /** Of a table, and of a workbook once unpacked. */
  tableBytes: 1 << 28,
  tableRows: 5_000_000,
  /** Of a sheet, counting each row from column A to its last value. */
  sheetCells: 20_000_000,
  servers: 1_000_000,
  sources: 5_000_000,
  clients: 1_000_000,
  /** A run that splits copies every client's bucket. */
  splitClients: 1000,
  /** Customers and stale requests present at once in one replication. */
  customers: 10_000_000,
  /** Of a phase-type time or a Markovian arrival process, and their mean changes in one draw. */
  phases: 100,
  phaseChanges: 100_000,
  /** The last k among the matrices Dk of such a process. */
  markovBatch: 100,
  listLength: 2_000_000,
  /** Times and rates lie within this factor of 1, so that their squares and sums stay finite. */
  magnitude: 1e30,
  arrivals: 1e13,
  replications: 1_000_000,
  batches: 10_000,
  workers: 1024,
  points: 1_000_000,
  windows: 2_000,
  /** Events without an arrival after which a replication counts as stuck. */
  eventsPerArrival: 200_000_000,
} as const;
