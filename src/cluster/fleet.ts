import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import * as z from "zod";
import type { Note } from "../base/context.js";
import { RunError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { whole } from "../base/numbers.js";
import { ENGINE_VERSION, VERSION } from "../results/version.js";
import { BEAT_MS, LEASE_MS } from "./protocol.js";

/** Every release must be able to read every other's cards, so keys may be added but never changed. */
const cardSchema = z.object({
  host: z.string().max(255),
  version: z.string().max(100),
  engineVersion: z.number(),
  threads: whole(1, LIMITS.workers),
});
type Card = z.output<typeof cardSchema>;

/** What a worker says of itself on the roster. */
export function workerCard(threads: number): string {
  const card: Card = { host: hostname(), version: VERSION, engineVersion: ENGINE_VERSION, threads };
  return JSON.stringify({ ...card, id: randomUUID() });
}

function readCard(text: string): Card[] {
  try {
    return [cardSchema.parse(JSON.parse(text))];
  } catch {
    return [];
  }
}

function refusal({ host, version, engineVersion }: Card): string {
  return `a worker on ${host} refuses this run's jobs: it has engine version ${engineVersion} (orbitq ${version}), and the run needs engine version ${ENGINE_VERSION} (orbitq ${VERSION})`;
}

/** After a restart of Redis the roster is empty until the workers' next beat. */
const BEATS_BEFORE_NOTE = 3;
/** Longer than a lease, so that no run fails over a worker that is dead already. */
const BEATS_BEFORE_FAILURE = LEASE_MS / BEAT_MS + 2;

/** The workers as a coordinator sees them, and what it tells its user about them. */
export class Fleet {
  threads = 0;
  private everServed = false;
  private beatsAlone = 0;
  private beatsRefused = 0;
  private readonly refusals = new Set<string>();

  constructor(
    private readonly workerCommand: string,
    private readonly note: Note,
  ) {}

  /** Takes the roster, once a beat. Returns an error if all that the run ever finds are workers that refuse it. */
  update(roster: string[]): RunError | undefined {
    const cards = roster.flatMap(readCard);
    const refusals = cards.filter((card) => card.engineVersion !== ENGINE_VERSION).map(refusal);
    for (const text of refusals) {
      if (!this.refusals.has(text)) this.note(text);
      this.refusals.add(text);
    }
    this.threads = cards.reduce(
      (sum, card) => sum + (card.engineVersion === ENGINE_VERSION ? card.threads : 0),
      0,
    );
    this.everServed ||= this.threads > 0;
    this.beatsAlone = this.threads > 0 ? 0 : this.beatsAlone + 1;
    this.beatsRefused = this.everServed || refusals.length === 0 ? 0 : this.beatsRefused + 1;

    if (this.beatsAlone === (this.everServed ? BEATS_BEFORE_NOTE : 1)) {
      const which = refusals.length > 0 ? ` of engine version ${ENGINE_VERSION}` : "";
      this.note(`no worker${which} is connected; waiting for one. Start it with: ${this.workerCommand}`);
    }
    if (this.beatsRefused < BEATS_BEFORE_FAILURE) return undefined;
    return new RunError(`${refusals[0]}; no other worker came, so install the same orbitq on all machines`);
  }
}
