// How often 95% intervals hold the true value. Arguments select sets or cases by name; TRIALS sets the trials of a row.
import { hardCases } from "./coverage/hard.js";
import { ordinaryCases } from "./coverage/ordinary.js";
import { splittingCases } from "./coverage/splitting.js";
import { machine } from "./harness.js";
import { pool } from "./trials.js";

const [ordinary, others] = [300, 200].map((count) => Number(process.env.TRIALS ?? count));

console.log(
  `${machine}. ${ordinary} trials a row in the first table and ${others} in the others, each with its own seed.`,
);
await ordinaryCases(ordinary);
await hardCases(others);
await splittingCases(others);
await pool.close();
