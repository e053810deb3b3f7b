import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { simulate } from "../../dist/index.js";
import { CLI, type Rig } from "./rig.js";
import { clusterTest, MODEL } from "./support.js";

const OPTIONS = { arrivals: 500, replications: 4 };

/** An environment in which each worker thread first runs this code. */
function inEachThread(rig: Rig, code: string) {
  const path = join(rig.folder, "preload.cjs");
  writeFileSync(path, `const { threadId } = require("node:worker_threads"); if (threadId > 0) { ${code} }`);
  return { NODE_OPTIONS: `--require ${JSON.stringify(path)}` };
}

clusterTest("a worker whose threads cannot start is never ready", async (rig) => {
  const { url, client } = await rig.redis();
  const worker = rig.orbitq(["worker", "--redis", url], inEachThread(rig, 'throw new Error("out of luck")'));
  expect([await worker.status, worker.stderr]).toEqual([
    1,
    "orbitq: no worker thread can start: out of luck\n",
  ]);
  expect(await client.keys("*")).toEqual([]);
});

clusterTest(
  "a worker offers the threads that work, and gives its job back when it loses the last",
  async (rig) => {
    const { url } = await rig.redis();
    // The first thread starts, and dies as it sends its first answer. No other starts.
    const code = `if (threadId > 1) throw new Error("out of luck");
    MessagePort.prototype.postMessage = new Proxy(MessagePort.prototype.postMessage, {
      apply: (post, port, args) => (args[0]?.result ? process.exit(1) : post.apply(port, args)),
    });`;
    const failing = await rig.worker(url, 2, inEachThread(rig, code));
    expect(failing.stderr).toMatch(/^going on with 1 worker thread.*out of luck\nworker ready: 1 thread /);
    const run = simulate(MODEL, { ...OPTIONS, redis: url });
    expect(await failing.status).toBe(1);
    expect(failing.stderr).toMatch(/after 0 jobs\norbitq: no worker thread can start: out of luck\n$/);

    // Its successor works under a cap on the address space, where Linux enforces one.
    const cap = process.platform === "linux" ? `ulimit -v ${16 * 2 ** 20};` : "";
    const command = [process.execPath, CLI, "worker", "--redis", url, "--workers", "2"];
    const capped = rig.spawn("sh", ["-c", `${cap} exec "$@"`, "sh", ...command]);
    expect((await run).points).toEqual((await simulate(MODEL, OPTIONS)).points);
    expect(await capped.kill("SIGTERM")).toBe(0);
    expect(capped.stderr).toMatch(/^worker ready: 2 threads/);
  },
);
