// What `orbitq fit` takes for a million rows in each kind of file: npx tsx bench/tables.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Sampler } from "../src/random/sampler.js";
import { Streams } from "../src/random/streams.js";
import { text, xlsx } from "../test/tables/xlsx.js";
import { figure, machine, scratch, table, withUsage } from "./harness.js";

const ROWS = 1_000_000;
const DAY_MS = 86_400_000;
/** The serial number of 1970-01-01 in a workbook. */
const EPOCH_SERIAL = 25_569;

const draws = new Sampler(new Streams("xoshiro256").source(0, { kind: "exponential", rate: 1 }));
let clock = Date.UTC(2024, 0, 1);
const calls = Array.from({ length: ROWS }, (_, id) => {
  clock += 2000 * draws.next();
  return { id, start: new Date(clock), talk: (90 * (draws.next() + draws.next())).toFixed(2) };
});

function csv(quote: string): string {
  const line = (cells: (string | number)[]): string => `${quote}${cells.join(`${quote},${quote}`)}${quote}\n`;
  const lines = calls.map(({ id, start, talk }) =>
    line([id, start.toISOString(), "support", `agent-${id % 200}`, id % 30, talk, "answered"]),
  );
  return line(["id", "start", "queue", "agent", "wait", "talk", "outcome"]) + lines.join("");
}

function accessLog(): string {
  const lines = calls.map(({ id, start }) => {
    const [, day, month, year, time] = start.toUTCString().split(" ");
    return `192.0.2.${id % 250} - - [${day}/${month}/${year}:${time} +0000] "GET /items/${id} HTTP/1.1" 200 512 "-" "client/1.0"\n`;
  });
  return lines.join("");
}

function workbook(): Buffer {
  const rows = calls.map(({ id, start, talk }) => {
    const serial = EPOCH_SERIAL + start.getTime() / DAY_MS;
    return `<row><c><v>${id}</v></c><c s="1"><v>${serial}</v></c><c><v>${talk}</v></c></row>`;
  });
  const head = `<row>${["id", "start", "talk"].map(text).join("")}</row>`;
  return xlsx(head + rows.join(""), { format: "yyyy-mm-dd hh:mm:ss" });
}

const FILES: [name: string, content: () => string | Buffer, flags: string][] = [
  ["calls.csv", () => csv(""), "--column talk"],
  ["quoted.csv", () => csv('"'), "--column talk"],
  ["calls.csv", () => csv(""), "--column start --timestamps"],
  ["access.log", accessLog, "--timestamps"],
  ["calls.xlsx", workbook, "--column start --timestamps"],
];

console.log(machine);
const row = table("file", "its MB", "options", "processor seconds", "peak MB");
for (const [name, content, flags] of FILES) {
  const [path, data] = [join(scratch, name), content()];
  writeFileSync(path, data);
  const { cpuSeconds, megabytes } = await withUsage("fit", path, flags);
  row(name, figure(data.length / 2 ** 20, 2), flags, figure(cpuSeconds, 2), figure(megabytes));
}
