import { runJob } from "../../src/coordinator/run-job.js";

/** Stands in for the local executor, so that many small searches need not each start and warm a thread. */
export class Local {
  threads = 1;
  jobSeconds = 0.2;
  run = async (job) => runJob(job);
  close = async () => {};
}
