import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { simulate } from "../../src/index.js";
import { until } from "../support/command.js";
import { CLI, scratch } from "../support/scratch.js";

const { folder, save } = scratch();
const MODEL = save("arrivals: {interval: {dist: exponential, rate: 0.5}}\nservice: 1\nbuffer: 1");
/** A horizon sends even a small run to the worker threads. */
const ON_THREADS = ["run", MODEL, "--horizon", "10", "--replications", "8", "--format", "json"];

/** Node under a cap, in a process group of its own. `tail` is more of the shell's command line. */
function capped(gibibytes, args, tail = "") {
  const script = `ulimit -v ${gibibytes * 2 ** 20}; exec "$@" ${tail}`;
  const child = spawn("bash", ["-c", script, "bash", process.execPath, ...args], { detached: true });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  return { child, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}

let usual: ReturnType<typeof simulate> | undefined;

describe.runIf(process.platform === "linux")("under a cap on the address space", () => {
  test.each([
    [16, 2, /^$/],
    [64, 3, /^$/],
    [4, 64, /^note: the address space is capped at 4 GiB .* 1 worker thread, not 64\n$/],
  ])("of %i GiB, %i workers give the usual points", async (cap, workers, notes) => {
    const run = ["run", MODEL, "--arrivals", "32000", "--format", "json", "--workers", String(workers)];
    const { status, stdout, stderr } = await capped(cap, [CLI, ...run]).ended;
    expect([status, stderr]).toEqual([0, expect.stringMatching(notes)]);
    usual ??= simulate(MODEL, { arrivals: 32000, workers: 1 });
    expect(JSON.parse(stdout).points).toEqual((await usual).points);
  });

  test("that is too low, the command names it and the remedy", async () => {
    expect(await capped(2, [CLI, ...ON_THREADS]).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^orbitq: .*capped at 2 GiB \(ulimit -v\).*Raise the cap.*\n$/),
    });
  });

  test("a replication that outgrows its share names the cap and the remedy", async () => {
    const overloaded = save("arrivals: {interval: 0.01}\nservice: 1\norbit: {retrial: 1e9}");
    const run = ["run", overloaded, "--arrivals", "1e9", "--warmup", "0", "--workers", "1"];
    expect(await capped(3.5, [CLI, ...run]).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/orbitq: .*capped at 3.5 GiB.*outgrew.*fewer --workers/),
    });
  });

  test("the library imports and solves, and a simulation names the cap and the remedy", async () => {
    const program = `import { RunError, simulate, solve } from ${JSON.stringify(pathToFileURL("dist/index.js"))};
      const model = { arrivals: { interval: { dist: "exponential", rate: 0.5 } }, service: 1, buffer: "unlimited" };
      console.log((await solve(model)).points[0].metrics.busyFraction.exact);
      for (const options of [{ arrivals: 10 }, { horizon: 10 }])
        await simulate(model, options).catch((error) => console.log(error instanceof RunError, error.message));`;
    const { stdout } = await capped(4, ["--input-type=module", "-e", program]).ended;
    expect(stdout).toMatch(/^0\.5\n(true .*capped at 4 GiB.*--disable-wasm-trap-handler.*\n){2}$/);
  });

  test("standard input, other streams and exit statuses pass through", async () => {
    const table = save("time\n1\n2\n4\n");
    const fitted = await capped(16, [CLI, "fit", "-", "--format", "json"], `< '${table}'`).ended;
    expect(JSON.parse(fitted.stdout).summary.mean).toBeCloseTo(7 / 3);
    const refused = await capped(16, [CLI, "fit", "/dev/fd/3", "--column", "tiem"], `3< '${table}'`).ended;
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('"time"') });
  });

  test("a kill ends the whole run, and Ctrl-C lets it clean up", async () => {
    const out = join(folder, "out");
    const locks = () => (existsSync(out) ? readdirSync(out).filter((name) => name.startsWith("lock")) : []);
    const endless = [CLI, "run", MODEL, "--arrivals", "1e12", "--workers", "1", "--out", out];
    const killed = capped(16, endless);
    await until(() => locks().length > 0);
    killed.child.kill("SIGKILL");
    // The pipes close only when every process of the command has ended.
    await killed.ended;

    const [left] = locks();
    const { child, ended } = capped(16, endless);
    await until(() => !locks().includes(left));
    process.kill(-child.pid, "SIGINT");
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining("interrupted") });
    expect(locks()).toEqual([]);
  });
});
