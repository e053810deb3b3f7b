import { execFile, execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { ModelInput, Results } from "../src/index.js";

export const scratch = mkdtempSync(join(tmpdir(), "orbitq-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`;

export interface Timed {
  /** Wall time of the whole process, start-up included. */
  seconds: number;
  stdout: string;
  stderr: string;
}

export async function timed(command: string, args: (string | number)[]): Promise<Timed> {
  const start = performance.now();
  const output = await promisify(execFile)(command, args.map(String), { maxBuffer: 2 ** 29 });
  return { seconds: (performance.now() - start) / 1000, ...output };
}

export function buildYardstick(name = "yardstick"): string {
  const program = join(scratch, name);
  if (!existsSync(program))
    execFileSync("cc", ["-O3", "-march=native", `bench/${name}.c`, "-lm", "-o", program]);
  return program;
}

export function modelFile(model: ModelInput): string {
  const file = join(scratch, "model.json");
  writeFileSync(file, JSON.stringify(model));
  return file;
}

/** The built command. `flags` is split at spaces. */
export async function orbitq(
  command: string,
  model: ModelInput,
  flags: string,
): Promise<{ seconds: number; results: Results }> {
  const { seconds, stdout } = await timed(process.execPath, [
    "dist/cli.js",
    command,
    modelFile(model),
    "--format",
    "json",
    ...flags.split(" "),
  ]);
  return { seconds, results: JSON.parse(stdout) };
}

const ON_EXIT =
  "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";

/** The built command on a file, with its processor time and peak resident memory. */
export async function withUsage(
  command: string,
  file: string,
  flags: string,
  checkout = ".",
): Promise<Timed & { cpuSeconds: number; megabytes: number }> {
  const words = ["--import", ON_EXIT, join(checkout, "dist/cli.js"), command, file, ...flags.split(" ")];
  const run = await timed(process.execPath, words);
  const usage: NodeJS.ResourceUsage = JSON.parse(run.stderr.slice(run.stderr.lastIndexOf("{")));
  return {
    ...run,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of each measurement over `rounds`. They take turns, so that a slow spell of the machine meets all. */
export async function medians(rounds: number, ...measurements: (() => Promise<number>)[]): Promise<number[]> {
  const values = measurements.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, measure] of measurements.entries()) values[i].push(await measure());
  }
  return values.map(median);
}

export const figure = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));

/** A figure that has a target. */
export const judged = (text: string, isMet: boolean): string => (isMet ? text : `${text} MISSED`);

/** Prints a Markdown table's header, and returns the function that prints a row. */
export function table(...header: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log();
  row(...header);
  row(...header.map(() => "---"));
  return row;
}

/** Whether the command line names this part of a benchmark, or none. */
export const selected = (name: string): boolean => process.argv.length === 2 || process.argv.includes(name);
