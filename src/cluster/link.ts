import { isIP } from "node:net";
import { Redis } from "ioredis";
import type { Note } from "../base/context.js";
import { codeOf, messageOf, RunError } from "../base/errors.js";
import type { Address } from "./address.js";

const CONNECT_MS = 2500;
const RETRY_MS = 250;
/** Longer than any of BullMQ's blocking reads. It finds a connection that died without a word. */
const SILENCE_MS = 30_000;
const REPEAT_NOTE_MS = 60_000;

/** The connection to Redis. It must succeed at first; later it is restored for as long as that takes. */
export class Link {
  readonly client: Redis;
  private state: "opening" | "up" | "down" | "closed" = "opening";
  private readonly said = new Map<string, number>();

  constructor(
    private readonly address: Address,
    private readonly note: Note,
  ) {
    const { label: _, tls, ...server } = address;
    this.client = new Redis({
      ...server,
      tls: tls ? { servername: isIP(server.host) ? undefined : server.host } : undefined,
      protocol: 2,
      lazyConnect: true,
      // The check uses INFO, and writes to the console if that is denied. `checkServer` turns it on where it works.
      enableReadyCheck: false,
      maxRetriesPerRequest: null,
      retryStrategy: () => (this.state === "up" || this.state === "down" ? RETRY_MS : null),
      socketTimeout: SILENCE_MS,
      disconnectTimeout: 100,
    });
    this.client.on("error", this.complain);
    this.client.on("close", () => {
      if (this.state !== "up") return;
      this.state = "down";
      note(`lost Redis at ${address.label}; waiting for it to come back`);
    });
    this.client.on("ready", () => {
      if (this.state !== "down") return;
      this.state = "up";
      note(`Redis at ${address.label} is back`);
    });
  }

  /** Connects and runs `first`, or closes and throws within seconds. */
  async open<Result>(first: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    let fail = (_: unknown): void => {};
    const failure = new Promise<never>((_, reject) => (fail = reject));
    const hint = this.address.tls ? "; if it does not speak TLS, use redis://" : "";
    const timer = setTimeout(() => fail(`no answer within ${CONNECT_MS / 1000} s${hint}`), CONNECT_MS);
    signal?.addEventListener("abort", fail);
    // The event has the cause. The promise of connect() says only that the connection is closed.
    this.client.on("error", fail);
    try {
      await Promise.race([failure, this.client.connect()]);
      const result = await Promise.race([failure, this.checkServer().then(first)]);
      this.state = "up";
      return result;
    } catch (error) {
      this.close();
      signal?.throwIfAborted();
      // Without a `cause`: ioredis puts the arguments of AUTH on its errors.
      throw new RunError(`cannot use Redis at ${this.address.label}: ${this.explain(error)}`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", fail);
      this.client.off("error", fail);
    }
  }

  private async checkServer(): Promise<void> {
    // A user may be denied INFO and still be able to do the rest.
    const info = await this.client.info().catch(() => "");
    this.client.options.enableReadyCheck = info !== "";
    const field = (name: string): string | undefined => info.match(new RegExp(`^${name}:(\\S+)`, "m"))?.[1];
    if (Number.parseInt(field("redis_version") ?? "", 10) < 5)
      throw new Error(`it is version ${field("redis_version")}, and 5 or later is needed`);
    if (field("cluster_enabled") === "1")
      throw new Error("it is in cluster mode, and a single server is needed");
    const policy = field("maxmemory_policy") ?? "noeviction";
    if (policy !== "noeviction") {
      this.note(
        `Redis has maxmemory-policy ${policy}, so it may drop jobs, which then run again; set it to noeviction`,
      );
    }
  }

  private explain(error: unknown): string {
    const { password, tls } = this.address;
    const text = messageOf(error) || String(codeOf(error));
    if (/^WRONGPASS|invalid password/.test(text)) return "the user name or the password is wrong";
    if (/^NOAUTH/.test(text)) return "it wants a password, as in redis://:PASSWORD@HOST";
    if (codeOf(error) === "ECONNREFUSED") return "the connection was refused; is Redis running there?";
    if (!tls && (codeOf(error) === "ECONNRESET" || text === "Connection is closed."))
      return "it closed the connection; if it speaks TLS, use rediss://";
    // A server may quote the command that it did not understand.
    const line = (password ? text.replaceAll(password, "***") : text).trim().replace(/\s+/g, " ");
    return /self.signed|unable to (verify|get)/.test(line)
      ? `${line}; NODE_EXTRA_CA_CERTS names a file of certificates to trust`
      : line;
  }

  /** Tells of an error that the run can outlive, but not of the same one over and over. */
  readonly complain = (error: unknown): void => {
    // The loss of the connection has a note of its own.
    const ofSocket = error instanceof Error && ("syscall" in error || error instanceof AggregateError);
    if (this.state === "opening" || this.state === "closed" || ofSocket) return;
    const text = this.explain(error);
    const [kind] = text.split(" ");
    const now = performance.now();
    if (now - (this.said.get(kind) ?? -Infinity) < REPEAT_NOTE_MS) return;
    this.said.set(kind, now);
    this.note(`trouble with Redis at ${this.address.label}: ${text}`);
  };

  close(): void {
    this.state = "closed";
    this.client.disconnect();
  }
}
