// Every YAML file in the package's examples/ is offered. Its comments give the commands to run next.
import { readdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { codeOf, InputError, messageOf } from "../base/errors.js";
import { suggestion } from "../base/nearest.js";
import { valueAt } from "../base/value-at.js";
import { show } from "../base/words.js";
import { parseYaml } from "../model/parse-yaml.js";
import { print } from "./terminal.js";

const FIRST = "call-centre";

const EXAMPLES = `
Examples:
  orbitq init
  orbitq init ${FIRST}`;

const inPackage = (...path: string[]): string =>
  join(dirname(createRequire(import.meta.url).resolve("orbitq/package.json")), ...path);

const textOf = (name: string): Promise<string> => readFile(inPackage("examples", `${name}.yaml`), "utf8");

async function exampleNames(): Promise<string[]> {
  const files = await readdir(inPackage("examples"));
  return files.flatMap((file) => (file.endsWith(".yaml") ? [file.slice(0, -".yaml".length)] : [])).sort();
}

async function listing(names: string[]): Promise<string> {
  const width = Math.max(...names.map(({ length }) => length));
  const lines = await Promise.all(
    names.map(
      async (name) => `${name.padEnd(width)}  ${valueAt(parseYaml(await textOf(name)), ["name"]) ?? ""}`,
    ),
  );
  return `${lines.join("\n")}\n\nTo write one into this folder:\n  orbitq init ${FIRST}\n`;
}

/** Relative where the package is installed in this folder, so that the model can be shared with it. */
function schemaAddress(): string {
  const schema = inPackage("dist", "model.schema.json");
  const near = relative(process.cwd(), schema);
  return near.startsWith("..") || isAbsolute(near) ? pathToFileURL(schema).href : near.replaceAll(sep, "/");
}

async function write(name: string): Promise<string> {
  const file = `${name}.yaml`;
  const text = (await textOf(name)).replaceAll(`examples/${file}`, file);
  try {
    await writeFile(file, `# yaml-language-server: $schema=${schemaAddress()}\n${text}`, { flag: "wx" });
  } catch (error) {
    throw new InputError(
      codeOf(error) === "EEXIST"
        ? `${file} exists already, and is left as it is; rename it, or use another folder`
        : `cannot write ${file}: ${messageOf(error)}`,
    );
  }
  const commands = [...text.matchAll(/^# +(orbitq .*)$/gm)].map(([, command]) => command);
  const next = commands.length > 0 ? commands : [`orbitq run ${file}`];
  return `Wrote ${file}. Next:\n${next.map((command) => `  ${command}\n`).join("")}`;
}

async function init(example: string | undefined): Promise<void> {
  const names = await exampleNames();
  if (example === undefined) return print(await listing(names));
  const name = example.replace(/\.yaml$/, "");
  if (names.includes(name)) return print(await write(name));
  const near = suggestion(name, names);
  throw new InputError(
    `there is no example ${show(example)}; ${near ? `did you mean "${near}"? ` : ""}"orbitq init" lists them`,
  );
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("write a commented model to start from, or list the examples")
    .argument("[example]", "which one; it is written to EXAMPLE.yaml, never over a file")
    .addHelpText("after", EXAMPLES)
    .action(init);
}
