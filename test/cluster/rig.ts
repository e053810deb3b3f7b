import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

/** A loopback port that was free a moment ago. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Waits for a state. The limit only turns a hang into a message. */
export async function until(what: string, reached: () => unknown): Promise<void> {
  for (let tries = 0; !(await reached()); tries++) {
    if (tries === 3000) throw new Error(`gave up waiting until ${what}`);
    await sleep(25);
  }
}

export interface Process {
  stdout: string;
  stderr: string;
  /** The exit status; null after a fatal signal. */
  status: Promise<number | null>;
  says(text: string): Promise<void>;
  signal(name: NodeJS.Signals): void;
  kill(name?: NodeJS.Signals): Promise<number | null>;
}

export interface Server {
  url: string;
  port: number;
  /** Connects at its first command, without a password. */
  client: Redis;
  process: Process;
  /** Starts it again on the same port and folder. */
  start(): Promise<void>;
}

/** Real processes in a folder of their own, all ended by `close`. */
export class Rig {
  readonly folder = mkdtempSync(join(tmpdir(), "orbitq-"));
  private readonly processes: Process[] = [];
  private readonly clients: Redis[] = [];

  spawn(command: string, args: string[], env: NodeJS.ProcessEnv = {}): Process {
    const child = spawn(command, args, {
      cwd: this.folder,
      env: { ...process.env, ORBITQ_REDIS: "", ...env },
    });
    let ended = false;
    const self: Process = {
      stdout: "",
      stderr: "",
      status: once(child, "close").then(([status]) => {
        ended = true;
        return status;
      }),
      async says(text) {
        const said = (): boolean => (self.stdout + self.stderr).includes(text);
        await until(`it says "${text}"`, () => ended || said());
        if (!said()) throw new Error(`it ended without saying "${text}": ${self.stdout}${self.stderr}`);
      },
      signal: (name) => void child.kill(name),
      kill(name = "SIGKILL") {
        child.kill(name);
        return self.status;
      },
    };
    child.stdout.setEncoding("utf8").on("data", (text) => (self.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (self.stderr += text));
    this.processes.push(self);
    return self;
  }

  orbitq(args: string[], env?: NodeJS.ProcessEnv, cli = CLI): Process {
    return this.spawn(process.execPath, [cli, ...args], env);
  }

  async worker(url: string, threads = 1, env?: NodeJS.ProcessEnv, cli = CLI): Promise<Process> {
    const worker = this.orbitq(["worker", "--redis", url, "--workers", String(threads)], env, cli);
    await worker.says("worker ready");
    return worker;
  }

  /** A redis-server that saves nothing, unless `flags` say otherwise. */
  async redis(...flags: string[]): Promise<Server> {
    const port = await freePort();
    const launch = async (): Promise<Process> => {
      const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", ...flags];
      const started = this.spawn("redis-server", args);
      await started.says("Ready to accept connections");
      return started;
    };
    const client = new Redis({ host: "127.0.0.1", port, lazyConnect: true, retryStrategy: () => 50 });
    this.clients.push(client.on("error", () => {}));
    const server: Server = {
      url: `redis://127.0.0.1:${port}`,
      port,
      client,
      process: await launch(),
      async start() {
        server.process = await launch();
      },
    };
    return server;
  }

  async close(): Promise<void> {
    for (const client of this.clients) client.disconnect();
    await Promise.all(this.processes.map((child) => child.kill()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}
