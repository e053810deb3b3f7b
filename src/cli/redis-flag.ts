import { Option } from "commander";
import { looksLikeFlag } from "./missing-value.js";

const HIDDEN = "***";

export const redisOption = (purpose: string): Option =>
  new Option("--redis <url>", `${purpose} (default: $ORBITQ_REDIS)`);

/** The value that the word at this place gives to `--redis`, if any. */
function redisValue(word: string, i: number, words: string[]): string | undefined {
  return words[i - 1] === "--redis" && !looksLikeFlag(word) ? word : word.match(/^--redis=(.*)/s)?.[1];
}

/**
 * The words of a command with every Redis URL masked. The parser sees only these, so that no message can quote a
 * password, wherever a slip of the hand has put it.
 */
export function hideRedisUrls(words: string[]): string[] {
  return words.map((word, i) => {
    const value = redisValue(word, i, words);
    if (value === undefined) return word.replace(/(rediss?:\/+).*(@|password=).*/is, `$1${HIDDEN}`);
    return word.slice(0, word.length - value.length) + HIDDEN;
  });
}

/** The URL of `--redis` as it was typed, or else that of the environment. */
export function redisUrl(): string | undefined {
  const given = process.argv.map(redisValue).findLast((value) => value !== undefined);
  return given ?? (process.env.ORBITQ_REDIS || undefined);
}
