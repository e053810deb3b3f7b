import { setTimeout as sleep } from "node:timers/promises";

// With Redis away a command waits for its return, so every wait on one needs a way out.

/** Resolves once the signal is aborted. */
export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}

/** Gives `work` at most this long, and ignores its failure. */
export async function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  const timer = new AbortController();
  await Promise.race([work, sleep(ms, undefined, { signal: timer.signal })]).catch(() => {});
  timer.abort();
}

/** Calls `action`, which must not fail, with a pause of `ms` before each call, until the signal is aborted. */
export async function repeat(ms: number, signal: AbortSignal, action: () => Promise<void>): Promise<void> {
  while (await sleep(ms, true, { signal }).catch(() => false)) await action();
}
