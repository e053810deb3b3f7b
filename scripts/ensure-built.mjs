// Installs and builds only what is missing or stale. Plain JavaScript, since it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** @type {(path: string) => number} */
const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));

/** @type {(command: string) => void} */
const run = (command) => void execSync(command, { stdio: ["ignore", 2, 2] });

// npm itself calls this as `prepare`, once it has installed, and twice for a git URL.
const isInstalled = process.argv.includes("--installed");
if (!isInstalled && changed("node_modules/.package-lock.json") < changed("package-lock.json"))
  run("npm ci --include=dev");

// The build writes this file last.
const built = changed("dist/THIRD-PARTY-NOTICES.txt");
if (["package.json", ...filesIn("src"), ...filesIn("scripts")].some((path) => changed(path) > built))
  run("npm run build");
