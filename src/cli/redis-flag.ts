import { Option } from "commander";

const HIDDEN = "***";
let given: string | undefined;

export const redisOption = (purpose: string): Option =>
  new Option("--redis <url>", `${purpose} (default: $ORBITQ_REDIS)`);

/**
 * The words of the command with every Redis URL masked, so that no message can quote a password, wherever a slip
 * of the hand has put it. `redisUrl` has the value of `--redis`.
 */
export function hideRedisUrls(words: string[]): string[] {
  return words.map((word, i) => {
    const flag = words[i - 1] === "--redis" ? "" : word.match(/^--redis=/)?.[0];
    if (flag === undefined) return word.replace(/(rediss?:\/+).*(@|password=).*/is, `$1${HIDDEN}`);
    given = word.slice(flag.length);
    return flag + HIDDEN;
  });
}

/** The URL of `--redis`, or else of the environment. */
export function redisUrl(): string | undefined {
  return given ?? (process.env.ORBITQ_REDIS || undefined);
}
