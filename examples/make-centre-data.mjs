// Writes four weeks of a made-up call centre, as a log and as a half-hourly report:
//   node examples/make-centre-data.mjs calls.csv report.csv
// Calls are Poisson at the hourly rates below, and a quarter of that at weekends. Talk times are lognormal with a
// mean of 180 s, 20% more from 16:00, and a cv of 0.8. Callers hang up after an exponential time of mean 120 s.
import { writeFileSync } from "node:fs";

const OPENS = 8;
const CALLS_PER_HOUR = [90, 200, 260, 240, 170, 180, 200, 180, 130, 70];
const WEEKEND = 0.25;
const PATIENCE = 120;
const HALF_HOUR = 1800;

// Park and Miller's generator, so that the files are the same every time.
let state = 20_260_302;
function uniform() {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** @param {number} mean */
const exponential = (mean) => -mean * Math.log(uniform());

/** @param {number} hour */
const meanTalk = (hour) => (hour < 16 ? 180 : 216);

/** @param {number} mean */
function talkTime(mean) {
  const sigma = Math.sqrt(Math.log(1 + 0.8 ** 2));
  const normal = Math.sqrt(exponential(2)) * Math.cos(2 * Math.PI * uniform());
  return mean * Math.exp(sigma * normal - sigma ** 2 / 2);
}

/**
 * One day's calls, answered in order by a staff that is a little short at the peaks.
 * @param {number} level
 */
function callsOfDay(level) {
  /** When each agent is next free. */
  const free = new Array(30).fill(0);
  const calls = [];
  for (const [i, perHour] of CALLS_PER_HOUR.entries()) {
    const [hour, gap] = [OPENS + i, 3600 / (perHour * level)];
    const agents = Math.ceil((0.9 * meanTalk(hour)) / gap) + 1;
    for (let time = hour * 3600 + exponential(gap); time < (hour + 1) * 3600; time += exponential(gap)) {
      const soonest = Math.min(...free.slice(0, agents));
      const [wait, patience] = [Math.max(0, soonest - time), exponential(PATIENCE)];
      const talk = wait < patience ? talkTime(meanTalk(hour)) : 0;
      if (talk > 0) free[free.indexOf(soonest)] = time + wait + talk;
      calls.push({ time, wait: Math.min(wait, patience), talk });
    }
  }
  return calls;
}

/** @param {number} seconds */
const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 19);

const log = ["start,outcome,wait_s,talk_s"];
const report = ["date,interval,calls,aht_s"];
for (let day = 0; day < 28; day++) {
  const date = new Date(Date.UTC(2026, 2, 2 + day)).toISOString().slice(0, 10);
  const calls = callsOfDay(day % 7 < 5 ? 1 : WEEKEND);
  for (const { time, wait, talk } of calls)
    log.push(`${date} ${clock(time)},${talk > 0 ? "AGENT" : "HANG"},${Math.round(wait)},${Math.round(talk)}`);
  for (let start = OPENS * 3600; start < (OPENS + CALLS_PER_HOUR.length) * 3600; start += HALF_HOUR) {
    const offered = calls.filter(({ time }) => time >= start && time < start + HALF_HOUR);
    const talks = offered.map(({ talk }) => talk).filter((talk) => talk > 0);
    const handleTime = talks.length > 0 ? Math.round(talks.reduce((a, b) => a + b) / talks.length) : "";
    const interval = [start, start + HALF_HOUR].map((edge) => clock(edge).slice(0, 5)).join("-");
    report.push([date, interval, offered.length, handleTime].join(","));
  }
  report.push([date, "Total", calls.length, ""].join(","));
}

writeFileSync(process.argv[2] ?? "calls.csv", `${log.join("\n")}\n`);
writeFileSync(process.argv[3] ?? "report.csv", `${report.join("\n")}\n`);
