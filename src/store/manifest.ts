import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { check, isMapping } from "../base/check.js";
import { InputError, messageOf } from "../base/errors.js";
import { optionName, show } from "../base/words.js";
import type { Study } from "../model/study.js";
import type { SearchQuestion, StaffQuestion } from "../results/answers.js";
import { FORMAT_VERSION, type Settings } from "../results/results.js";
import { engineSettingsSchema } from "../results/settings.js";

const MANIFEST_FILE = "manifest.json";

/** What a stored run is a run of. */
export interface Manifest {
  formatVersion: typeof FORMAT_VERSION;
  version: string;
  engineVersion: number;
  command?: string;
  settings: Settings;
  study: Study;
  /** What `search` or `staff` was asked. The study then has no points, as they are chosen on the way. */
  search?: SearchQuestion;
  staff?: StaffQuestion;
}

const number = z.number("a number");
const manifestSchema = z.looseObject(
  {
    formatVersion: z.literal(
      FORMAT_VERSION,
      `${FORMAT_VERSION}; a higher one needs a later release of orbitq`,
    ),
    version: z.string("text"),
    engineVersion: number,
    settings: engineSettingsSchema.extend({
      replications: number,
      maxReplications: number,
      confidence: number,
      precision: z.array(z.unknown(), "a list"),
    }),
    study: z.looseObject(
      { model: z.looseObject({}, "a mapping"), points: z.array(z.unknown(), "a list") },
      "a mapping",
    ),
  },
  "a mapping",
);

export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST_FILE);
  if (!existsSync(path)) return undefined;
  try {
    const manifest: unknown = JSON.parse(readFileSync(path, "utf8"));
    check(manifestSchema, manifest, (key) => key || "its content");
    return manifest as Manifest;
  } catch (error) {
    throw new InputError(`${path} is not a manifest that this release can read: ${messageOf(error)}`);
  }
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const path = join(folder, MANIFEST_FILE);
  // Only the lock's holder writes, so one name serves, and what a killed run left under it is replaced.
  const temporary = `${path}.tmp`;
  try {
    writeFileSync(temporary, `${JSON.stringify(manifest)}\n`, { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** The first place where two JSON values differ. */
function firstDifference(stored: unknown, asked: unknown, path: string): string | undefined {
  if (isDeepStrictEqual(stored, asked)) return undefined;
  if (isMapping(stored) && isMapping(asked)) {
    for (const key of Object.keys({ ...stored, ...asked })) {
      const found = firstDifference(stored[key], asked[key], path ? `${path}.${key}` : key);
      if (found) return found;
    }
  }
  const [there, here] = [stored, asked].map((value) => (value === undefined ? "not set" : show(value)));
  return `${path} is ${there} there and ${here} here`;
}

/** What decides the content of a stored shard. The number of replications and the statistics on them do not. */
function identityOf({
  engineVersion,
  settings,
  study: { model, baseline: _, ...study },
  search,
  staff,
}: Manifest): unknown {
  const { quantiles, ...drawn } = engineSettingsSchema.parse(settings);
  const options = Object.entries({ ...drawn, quantiles: quantiles.length > 0 ? "in use" : undefined }).map(
    ([key, value]) => [optionName(key), value],
  );
  return JSON.parse(
    JSON.stringify({
      "the engine version": engineVersion,
      "the command": search ? "search" : staff ? "staff" : "run or sweep",
      search,
      requirements: staff?.requirements,
      ...Object.fromEntries(options),
      model,
      sweep: study,
    }),
  );
}

export function refuseOtherRun(folder: string, stored: Manifest, asked: Manifest): void {
  const difference = firstDifference(identityOf(stored), identityOf(asked), "");
  if (difference)
    throw new InputError(
      `${folder} holds a different run: ${difference}. Nothing was changed; choose another folder`,
    );
}
