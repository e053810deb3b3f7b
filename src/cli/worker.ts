import type { Command } from "commander";
import { InputError } from "../base/errors.js";
import { addressOf } from "../cluster/address.js";
import { withFlags } from "./flag-words.js";
import { redisOption, redisUrl } from "./redis-flag.js";
import { numeric } from "./simulation-flags.js";
import { catchInterrupt, say } from "./terminal.js";

const EXAMPLES = `
SIGTERM lets the running jobs finish first. Ctrl-C gives them back to the queue.

Examples:
  orbitq worker --redis redis://10.0.0.5:6379
  ORBITQ_REDIS=rediss://:PASSWORD@redis.example.org:6380 orbitq worker --workers 8`;

async function work({ workers }: { workers?: number }): Promise<void> {
  const url = redisUrl();
  if (url === undefined) throw new InputError("worker needs --redis URL, or the variable ORBITQ_REDIS");
  const address = addressOf(url);
  const stop = catchInterrupt();
  const drain = new AbortController();
  process.on("SIGTERM", () => drain.abort());
  const threads = (await import("../coordinator/thread-count.js")).threadsOf(workers);
  const { serve } = await import("../cluster/serve.js");
  await serve(address, { threads, drain: drain.signal, stop, note: (message) => say(withFlags(message)) });
  process.exit(stop.aborted ? 130 : 0);
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("lend this machine to runs started with --redis")
    .addOption(redisOption("the Redis that the runs use"))
    .option("--workers <w>", "worker threads (default: one per core)", numeric)
    .addHelpText("after", EXAMPLES)
    .action(work);
}
