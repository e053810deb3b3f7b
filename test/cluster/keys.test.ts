import { expect } from "vitest";
import { simulate } from "../../dist/index.js";
import { until } from "./rig.js";
import { clusterTest, key, MODEL } from "./support.js";

/** Those that presence.ts gives a time to live, and those that BullMQ gives one itself. */
const RENEWED = ["wait", "active", "meta", "events", "id", "marker", "stalled", "runs"];
const EXPIRING = ["stalled-check", "JOB", "JOB:lock"];

clusterTest("BullMQ writes the keys that are given a time to live, and no others", async (rig) => {
  const { url, client } = await rig.redis("--notify-keyspace-events", "KA");
  const written = new Set();
  const prefix = `__keyspace@0__:${key("")}`;
  client.on("pmessage", (_, channel) =>
    written.add(channel.slice(prefix.length).replace(/.*_\d+_\d+/, "JOB")),
  );
  await client.psubscribe(`${prefix}*`);

  const worker = await rig.worker(url);
  const stop = new AbortController();
  await simulate(MODEL, { redis: url, arrivals: 100, replications: 2 });
  // A job must last for BullMQ to watch it for stalling.
  const endless = simulate(MODEL, { redis: url, arrivals: 1e12, warmup: 0, signal: stop.signal });
  await until("a job is watched", () => written.has("stalled"));
  stop.abort();
  await expect(endless).rejects.toThrow("aborted");
  await worker.kill("SIGINT");
  expect([...written].sort()).toEqual([...RENEWED, ...EXPIRING].sort());
});
