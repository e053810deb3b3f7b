// How often a search by simulation alone gives Erlang's answer, says "undecided", or is wrong.
import { type ModelInput, search } from "../src/index.js";
import { loadStudy } from "../src/model/study.js";
import { settingsOf } from "../src/results/settings.js";
import { Lab } from "../src/search/lab.js";
import { findBest } from "../src/search/value/find-best.js";
import { pool } from "./trials.js";

const TRIALS = 200;
/** Runs this short leave more to chance than the default ones do. */
const SHORT = { arrivals: 2000, maxReplications: 256 };
const TOLERANCE = 0.01;

const lost: ModelInput = { arrivals: { rate: 10 }, service: { dist: "exponential", mean: 1 } };
const queued: ModelInput = { ...lost, buffer: "unlimited" };

const CASES = [
  { name: "Erlang B", model: lost, least: "servers=1:50", require: "lossProbability<=1%" },
  { name: "Erlang C", model: queued, least: "servers=1:50", require: "waitTime<=0.05" },
  // 17 servers lose 1.2949%.
  { name: "Erlang B, all but a tie", model: lost, least: "servers=1:50", require: "lossProbability<=1.294%" },
  {
    name: "Erlang B, the rate",
    model: { ...lost, servers: 10 },
    greatest: "arrivals.rate=1:20",
    require: "lossProbability<=10%",
  },
];

let isMet = true;
console.log("| case | Erlang's answer | found | undecided | wrong |\n| --- | --- | --- | --- | --- |");
for (const { name, model, ...options } of CASES) {
  const exact = await search(model, options);
  const { path, step } = exact.search;
  const truth = exact.best?.parameters[path] ?? Number.NaN;
  const study = await loadStudy(model, {}, false);
  const counts = { found: 0, undecided: 0, wrong: 0 };
  for (let seed = 1; seed <= TRIALS; seed++) {
    const lab = new Lab(study, settingsOf({ ...SHORT, seed }), { executor: async () => pool });
    const { best } = await findBest({ ...exact.search, exact: "off" }, lab, () => undefined);
    const value = best?.parameters[path] ?? Number.NaN;
    const isRight = step ? value === truth : value <= truth && value * (1 + TOLERANCE) >= truth;
    counts[best && !best.decided ? "undecided" : isRight ? "found" : "wrong"]++;
  }
  console.log(`| ${name} | ${truth} | ${counts.found} | ${counts.undecided} | ${counts.wrong} |`);
  isMet &&= counts.wrong <= 0.05 * TRIALS;
}
await pool.close();
process.exitCode = isMet ? 0 : 1;
