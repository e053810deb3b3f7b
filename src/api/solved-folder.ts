// A folder of exact results. It has only the reports, and results.json is the record.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { InputError } from "../base/errors.js";
import { TIME_UNITS } from "../base/units.js";
import { type ExactResults, FORMAT_VERSION } from "../results/results.js";
import { readManifest } from "../store/manifest.js";
import { LOG_FILE } from "../store/shard-log.js";

const numbers = z.array(z.number());
const solvedSchema = z.looseObject({
  formatVersion: z.literal(FORMAT_VERSION),
  version: z.string(),
  command: z.string().optional(),
  settings: z.never().optional(),
  model: z.looseObject({ name: z.string().optional(), timeUnit: z.enum(TIME_UNITS).optional() }),
  points: z
    .array(
      z.looseObject({
        name: z.string().optional(),
        parameters: z.record(z.string(), z.unknown()),
        metrics: z.record(z.string().regex(/^[a-z][\w.]*$/), z.looseObject({ exact: z.number() }).nullable()),
        distributions: z.record(z.string(), numbers).optional(),
        jointDistribution: z.object({ idle: numbers, busy: numbers, down: numbers }).optional(),
        truncation: z.looseObject({ level: z.number(), mass: z.number() }).optional(),
        warnings: z.array(
          z.looseObject({ code: z.string(), message: z.string(), metrics: z.array(z.string()).optional() }),
        ),
      }),
    )
    .min(1),
});

function parsed(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

/** What `solve` wrote to this folder; undefined if it holds a simulation, something else or nothing. */
export function readSolved(folder: string): ExactResults | undefined {
  if (readManifest(folder)) return undefined;
  const content = parsed(join(folder, "results.json"));
  return solvedSchema.safeParse(content).success ? (content as ExactResults) : undefined;
}

/** Exact results may replace earlier ones, and nothing else. */
export function checkSolvedFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is a file, and cannot be used as a folder`);
  const holds = (name: string): boolean => existsSync(join(folder, name));
  const report = ["results.json", "results.csv", "report.html"].find(holds);
  const simulated = holds(LOG_FILE) || readManifest(folder);
  if (!simulated && (!report || readSolved(folder))) return;
  const what = simulated ? "a stored simulation" : `a ${report} that solve did not write`;
  throw new InputError(`${folder} holds ${what}. Nothing was changed; choose another folder`);
}
