import { hideRedisUrls } from "./redis-flag.js";

const quoted = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The command as it can be typed again. `--redis` is left out: it may hold a password, and changes no result. */
export function commandLine(words: string[]): string {
  const kept = hideRedisUrls(words).filter(
    (word, i) => !/^--redis(=|$)/.test(word) && words[i - 1] !== "--redis",
  );
  return ["orbitq", ...kept.map(quoted)].join(" ");
}
