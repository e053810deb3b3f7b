import { type Command, Option } from "commander";
import { within } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { parseYaml } from "../model/parse-yaml.js";

export const formatOption = (...formats: string[]): Option =>
  new Option("--format <format>", "what to write to standard output").choices(formats).default("table");

/** Collects a repeatable `KEY=VALUE` flag into a record. */
export function assignments<Value>(flag: string, example: string, read: (text: string) => Value) {
  return (text: string, previous: Record<string, Value> = {}): Record<string, Value> => {
    const [key, value] = text.split(/=(.*)/s);
    if (!key || !value)
      throw new InputError(`${flag} is ${show(text)}; it must be written as in ${flag} ${example}`);
    return {
      ...previous,
      [key.trim()]: within(
        () => `${flag} ${show(text)}`,
        () => read(value),
      ),
    };
  };
}

export function withModel(command: Command, argument = "<model>"): Command {
  return command
    .argument(argument, "model file, YAML or JSON")
    .option(
      "--set <path=value>",
      "override a model value; repeatable",
      assignments("--set", "orbit.retrial.rate=0.5", parseYaml),
    );
}

/** The flags that settle what a table leaves open. */
export function withTableFlags(command: Command): Command {
  return command
    .option("--sheet <name>", "the workbook's sheet; by default the first that has the columns")
    .option("--decimal <mark>", "the table's decimal mark, point or comma, where 1,234 leaves it open")
    .option("--durations <form>", "what 2:30 means in the table: m:ss or h:mm");
}

export function withGrid(command: Command): Command {
  const axes = assignments("--vary", "servers=1,2,5", String);
  const grid = command
    .option(
      "--vary <path=values>",
      "a list 1,2,5, a range 0.1:0.9:0.1, or log:0.01:100:9; repeatable",
      (text: string, previous?: Record<string, string>) => {
        const next = axes(text, previous);
        if (Object.keys(next).length > Object.keys(previous ?? {}).length) return next;
        throw new InputError(`--vary ${show(text)} repeats a path; give all its values in one list`);
      },
    )
    .option("--scenarios <table>", "a table with a row per point and a dotted path per column");
  return withTableFlags(grid);
}
