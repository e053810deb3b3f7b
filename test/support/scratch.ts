import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** A folder that lasts for one test file: save files into it, and run the command in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "orbitq-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let files = 0;
  function save(content: string | Uint8Array, name = `file-${++files}`) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }
  const orbitq = (args: string[], input?: string) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: "utf8", input });
  return { folder, save, orbitq };
}

export const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
