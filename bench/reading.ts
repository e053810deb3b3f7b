// The CPU time to refuse bad model files of 1 MiB, and to load large good ones: npx tsx bench/reading.ts
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOM = 2 ** 20 - 200;
const GOOD = "arrivals: {rate: 1}\nservice: 0.5\n";
const many = (item: string): string => item.repeat(ROOM / item.length);
const values = (items: string): string => `${GOOD}patience: {dist: empirical, values: [${items}]}\n`;

const FILES = {
  "a short file, to compare": "a: 1",
  "a block list": many("- 1\n"),
  "empty mappings": `a: [${many("{},")}]`,
  "nested lists": `a: [${many("[[[[[[[[1]]]]]]]],")}]`,
  "many keys": Array.from({ length: 120_000 }, (_, i) => `k${i.toString(36)}: 1\n`).join(""),
  "an open list": `a: [${many("1,")}`,
  "bad values": values(many("x,")),
  "mappings as values": values(many("{},")),
  "a bad last value": values(`${many("1,")}-1`),
  "the same, with units": `timeUnit: s\n${values(`${many("1s,")}-1`)}`,
  "a bad filter": `${GOOD}patience: {dist: empirical, file: a.csv, where: {a: [${many("[],")}]}}`,
  "a bad late point": `${GOOD}sweep: {vary: {servers: [${many("1,")}0,1]}}`,
  "the same, as text": `${GOOD}sweep: {vary: {servers: "${many("1,")}0,1"}}`,
  "a bad late scenario": `${GOOD}sweep: {scenarios: [${many("{},")}{servers: 0},{}]}`,
  "a late clash of two keys": `${GOOD}collisions: true\nsweep: {vary: {servers: [${many("1,")}2,1]}}`,
  "good values": values(many("1,")),
};

// The whole process is timed, start-up included.
const REPORT =
  "data:text/javascript,process.on('exit',()=>{const u=process.cpuUsage();console.log((u.user+u.system)/1e6)})";

const folder = mkdtempSync(join(tmpdir(), "orbitq-"));
for (const [name, text] of Object.entries(FILES)) {
  const path = join(folder, "model.yaml");
  writeFileSync(path, text);
  const { status, stdout } = spawnSync(process.execPath, ["--import", REPORT, "dist/cli.js", "solve", path], {
    encoding: "utf8",
  });
  console.log(`${name.padEnd(26)} exit ${status}  ${Number(stdout.trim().split("\n").at(-1)).toFixed(2)} s`);
}
rmSync(folder, { recursive: true });
