import { readFile, stat } from "node:fs/promises";
import { parse } from "yaml";
import { InputError, messageOf } from "./errors.js";
import { LIMITS } from "./limits.js";

/** The value that a YAML or JSON text spells. */
export function parseYaml(text: string): unknown {
  try {
    return parse(text, { maxAliasCount: LIMITS.aliases, logLevel: "error" });
  } catch (error) {
    throw new InputError(messageOf(error).split("\n")[0]);
  }
}

/** The unchecked content of a model file. Messages leave the file's name to the caller. */
export async function readModelFile(path: string): Promise<unknown> {
  const { size } = await stat(path).catch((error) => {
    throw new InputError(messageOf(error));
  });
  if (size > LIMITS.modelBytes)
    throw new InputError(`the file has ${size} bytes; the limit is ${LIMITS.modelBytes}`);
  return parseYaml(await readFile(path, "utf8"));
}
