import { InputError } from "../base/errors.js";

/** Where Redis is and how to log in. Only `label` may be shown. */
export interface Address {
  host: string;
  port: number;
  db: number;
  tls: boolean;
  username?: string;
  password?: string;
  /** The URL without the user and the password. */
  label: string;
}

/** No part of a faulty URL is quoted: any of it may be a piece of the password. */
function malformed(fault: string): InputError {
  return new InputError(
    `the Redis URL (\`redis\` or ORBITQ_REDIS) ${fault}; write it as redis://[[USER]:PASSWORD@]HOST[:PORT][/DB], or rediss:// for TLS, with any of % / ? # in the password percent-encoded`,
  );
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw malformed("has a % that starts no escape");
  }
}

/** Reads a Redis URL. The query may give `username`, `password` and `db`. */
export function addressOf(text: unknown): Address {
  if (typeof text !== "string" || !/^\s*rediss?:\/\//i.test(text))
    throw malformed("does not start with redis:// or rediss://");
  if (!URL.canParse(text)) throw malformed("is not a valid URL");
  const url = new URL(text);
  const { username, password, db = url.pathname.slice(1), ...unknown } = Object.fromEntries(url.searchParams);
  if (!url.hostname) throw malformed("names no host");
  if (url.hash || url.pathname.includes("@") || !/^\d{0,9}$/.test(db))
    throw malformed("has something other than a database number after the host");
  if (Object.keys(unknown).length > 0) throw malformed("has a query other than username, password and db");

  const [first, second] = [decoded(url.username), decoded(url.password) ?? password];
  // As in redis-cli, a lone word before the @ is the password.
  const lone = second === undefined && !text.includes(":@");
  const port = Number(url.port || 6379);
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port,
    db: Number(db),
    tls: url.protocol === "rediss:",
    username: lone ? username : (first ?? username),
    password: lone ? first : second,
    label: `${url.protocol}//${url.hostname}:${port}${Number(db) ? `/${Number(db)}` : ""}`,
  };
}

/** The command that starts a worker, with placeholders for the user and the password. */
export function workerCommand({ label, username, password }: Address): string {
  const login = username || password ? `${username ? "USER" : ""}:PASSWORD@` : "";
  return `orbitq worker --redis ${label.replace("//", `//${login}`)}`;
}
