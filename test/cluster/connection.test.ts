import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { scratch } from "../support/scratch.js";
import { freePort } from "./rig.js";
import { clusterTest, MODEL, resultsOf, TINY } from "./support.js";

const PASSWORD = "hunter2/#?@%:é";
const encoded = encodeURIComponent(PASSWORD);
const { save, orbitq } = scratch();

/** All that can be seen of the error that a run through this Redis ends with. */
const failureAt = (redis: string, signal?: AbortSignal) =>
  simulate(MODEL, { redis, signal }).then(String, (error) => inspect(error, { depth: 9 }));

clusterTest("a user and a password work over TLS, and the password is written nowhere", async (rig) => {
  const [cert, privateKey] = ["cert.pem", "key.pem"].map((name) => join(rig.folder, name));
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=orbitq";
  const files = ["-addext", "subjectAltName=IP:127.0.0.1", "-out", cert, "-keyout", privateKey];
  execFileSync("openssl", [...request.split(" "), ...files], { stdio: "pipe" });
  const port = await freePort();
  await rig.redis(
    ...[
      "--tls-port",
      `${port}`,
      "--tls-cert-file",
      cert,
      "--tls-key-file",
      privateKey,
      "--tls-auth-clients",
      "no",
    ],
    ...[
      "--user",
      "default",
      "off",
      "--user",
      "ann",
      "on",
      `>${PASSWORD}`,
      "~orbitq:*",
      "+@all",
      "-@dangerous",
    ],
  );
  const url = `rediss://ann:${encoded}@127.0.0.1:${port}/2`;
  const trust = { NODE_EXTRA_CA_CERTS: cert };
  const run = rig.orbitq([...TINY, `--redis=${url}`, "--out", "out"], trust);
  await run.says(`orbitq worker --redis rediss://USER:PASSWORD@127.0.0.1:${port}/2`);
  const worker = await rig.worker(
    `rediss://127.0.0.1:${port}?db=2&username=ann&password=${encoded}`,
    1,
    trust,
  );
  expect((await resultsOf(run)).points[0].replications).toBe(4);
  await worker.kill("SIGTERM");

  const out = join(rig.folder, "out");
  const written = readdirSync(out).map((name) => readFileSync(join(out, name), "utf8"));
  expect(written.length).toBeGreaterThan(3);
  expect([run.stdout, run.stderr, worker.stderr, ...written].join()).not.toContain("hunter2");
  expect(run.stderr + worker.stderr).not.toContain("NOPERM");
  expect(await failureAt(url)).toMatch(/RunError: .*self.signed certificate; NODE_EXTRA_CA_CERTS/);
  expect(await failureAt(url.replace("rediss", "redis"))).toContain("use rediss://");
});

clusterTest("a wrong password, a missing one and a missing database are told apart", async (rig) => {
  const { port } = await rig.redis("--requirepass", PASSWORD);
  const wrong = await failureAt(`redis://:hunter2@127.0.0.1:${port}`);
  expect(wrong).toContain(
    `cannot use Redis at redis://127.0.0.1:${port}: the user name or the password is wrong`,
  );
  expect(wrong).not.toContain("hunter2");
  expect(await failureAt(`redis://127.0.0.1:${port}`)).toContain("it wants a password");
  expect(await failureAt(`redis://:${encoded}@127.0.0.1:${port}/99`)).toContain("DB index is out of range");
});

clusterTest("a Redis that may evict jobs gets a note", async (rig) => {
  const { url } = await rig.redis("--maxmemory-policy", "allkeys-lru");
  const worker = await rig.worker(url);
  expect(worker.stderr).toMatch(/^Redis has maxmemory-policy allkeys-lru.*noeviction\nworker ready.*\n$/);
});

test.concurrent("a server that never answers is given up, or left when the run is stopped", async () => {
  const stop = new AbortController();
  const server = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `redis://127.0.0.1:${(server.address() as AddressInfo).port}`;
  server.once("connection", () => stop.abort(new Error("enough")));
  expect(await failureAt(url, stop.signal)).toMatch(/^Error: enough/);
  expect(await failureAt(url)).toMatch(/^RunError: .*no answer within/);
  // Closing waits for the connections, so it shows that none was left open.
  await new Promise((resolve) => server.close(resolve));
});

test("a closed port fails the run and the worker, but bad input is named first", async () => {
  const redis = ["--redis", `redis://:${encoded}@127.0.0.1:${await freePort()}`];
  const model = save(JSON.stringify(MODEL));
  for (const command of [["run", model], ["worker"]]) {
    const { status, stderr } = orbitq([...command, ...redis]);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^orbitq: cannot use Redis at redis:\/\/127.0.0.1:\d+: the connection was refused.*\n$/,
    );
  }
  const { status, stderr } = orbitq(["run", model, "--set", "servers=0", ...redis]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^orbitq: .*servers is 0.*\n$/);
});

test.each([
  "run model.json --redsi=URL",
  "solve model.json --redis=URL",
  "run URL",
  "run model.json --format --redis=URL",
  "URL",
])("a misplaced URL is not quoted: orbitq %s", async (line) => {
  const url = `redis://:hunter2@127.0.0.1:${await freePort()}`;
  const { status, stdout, stderr } = orbitq(line.replace("URL", url).split(" "));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("***");
  expect(stderr).not.toContain("hunter2");
});

clusterTest("a worker has no default URL", async (rig) => {
  const worker = rig.orbitq(["worker"]);
  expect([await worker.status, worker.stderr]).toEqual([2, expect.stringContaining("needs --redis URL")]);
});
