// Writes four weeks of a made-up call centre's log: node examples/make-call-log.mjs calls.tsv
// Calls are Poisson at the hourly rates below, Monday to Friday. Talk times are lognormal, mean 180 s, cv 0.9.
import { writeFileSync } from "node:fs";

const OPENS = 7;
const CALLS_PER_HOUR = [40, 110, 180, 220, 200, 150, 160, 170, 150, 110, 70, 40];
const LINES = 6;

// Park and Miller's generator, so that the log is the same every time.
let state = 20_260_202;
function uniform() {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** @param {number} rate */
const gap = (rate) => -Math.log(uniform()) / rate;

function talkTime() {
  const sigma = Math.sqrt(Math.log(1 + 0.9 ** 2));
  const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Math.round(180 * Math.exp(sigma * normal - sigma ** 2 / 2));
}

/** @type {string[][]} */
const rowsByLine = Array.from({ length: LINES }, () => []);
let id = 0;
for (let day = 1; day <= 28; day++) {
  const midnight = Date.UTC(1999, 1, day);
  if (new Date(midnight).getUTCDay() % 6 === 0) continue;
  for (const [hour, rate] of CALLS_PER_HOUR.entries()) {
    for (let time = gap(rate); time < 1; time += gap(rate)) {
      const stamp = new Date(midnight + (OPENS + hour + time) * 3_600_000).toISOString();
      const [date, clock] = [stamp.slice(2, 10).replaceAll("-", ""), stamp.slice(11, 19).replace(/^0/, "")];
      const [line, fate] = [Math.floor(uniform() * LINES), uniform()];
      const outcome = fate < 0.85 ? "AGENT" : fate < 0.99 ? "HANG" : "PHANTOM";
      const cells = [`AA010${line + 1}`, ++id, date, clock, outcome, outcome === "AGENT" ? talkTime() : 0];
      rowsByLine[line].push(cells.join("\t"));
    }
  }
}

const header = "vru+line\tcall_id\tdate\tvru_entry\toutcome\tser_time";
writeFileSync(process.argv[2] ?? "calls.tsv", `${[header, ...rowsByLine.flat()].join("\r\n")}\r\n`);
