import { QueueKeys } from "bullmq";
import type { Redis } from "ioredis";
import { KEEP_MS, LEASE_MS, PREFIX, QUEUE } from "./protocol.js";

const keyOf = (name: string): string => new QueueKeys(PREFIX).toKey(QUEUE, name);

/** Sorted sets, scored by the end of each member's lease. That of the workers spans all engine versions. */
const ROSTERS = { runs: keyOf("runs"), workers: `${PREFIX}:workers` };
type Roster = keyof typeof ROSTERS;

// BullMQ gives its keys no time to live, and has no call that does. So they are named here, its version is pinned,
// and test/cluster/keys.test.ts checks that it writes no others.

/** While none of these exists, the queue is idle. */
const BUSY = [ROSTERS.runs, keyOf("wait"), keyOf("active")];
/** What BullMQ keeps of past jobs, and what its workers write even when idle. */
const HISTORY = ["events", "id", "marker", "stalled"].map(keyOf);
const STANDING = ["meta", "stalled-check"].map(keyOf);
const LASTING = [keyOf("wait"), keyOf("active"), keyOf("meta"), ...HISTORY];

// Leases run on Redis's clock, so the machines' clocks need not agree.
const NOW = `local time = redis.call("TIME")
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const RENEW = `${NOW}
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
redis.call("ZADD", KEYS[1], now + ${LEASE_MS}, ARGV[1])
redis.call("PEXPIRE", KEYS[1], ${LEASE_MS})`;

const LIST = `${NOW}
return redis.call("ZRANGEBYSCORE", KEYS[1], now, "+inf")`;

const KEEP = `for _, key in ipairs(KEYS) do redis.call("PEXPIRE", key, ${KEEP_MS}) end`;

const DELETE_IF_IDLE = `if redis.call("EXISTS", unpack(KEYS, 1, ${BUSY.length})) == 0 then
  redis.call("DEL", unpack(KEYS))
end`;

/**
 * One process's place among the runs or the workers, and its share of the housekeeping. Every key has a time to
 * live that only living processes renew, so nothing stays for ever, however they end.
 */
export class Presence {
  constructor(
    private readonly client: Redis,
    private readonly roster: Roster,
    private readonly member: string,
  ) {}

  private script(lua: string, keys: string[], ...values: string[]): Promise<unknown> {
    return this.client.eval(lua, keys.length, [...keys, ...values] as never);
  }

  /** Renews this process's lease, the queue, and these jobs. */
  async beat(jobIds: string[] = []): Promise<void> {
    await Promise.all([
      this.script(RENEW, [ROSTERS[this.roster]], this.member),
      this.keep(jobIds),
      this.script(DELETE_IF_IDLE, [...BUSY, ...HISTORY]),
    ]);
  }

  async keep(jobIds: string[]): Promise<void> {
    await this.script(KEEP, [...LASTING, ...jobIds.map(keyOf)]);
  }

  /** The members whose leases are running. */
  list(roster: Roster): Promise<string[]> {
    return this.script(LIST, [ROSTERS[roster]]) as Promise<string[]>;
  }

  async leave(): Promise<void> {
    await Promise.all([
      this.client.zrem(ROSTERS[this.roster], this.member),
      this.script(DELETE_IF_IDLE, [...BUSY, ...HISTORY, ...STANDING]),
    ]);
  }
}
