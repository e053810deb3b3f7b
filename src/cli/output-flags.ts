import type { Command } from "commander";
import { ALL_METRICS, CATALOGUE } from "../model/metrics.js";
import type { Format } from "../report/format.js";
import { formatOption } from "./model-flags.js";

export interface OutputFlags {
  format: Format;
  metrics?: string[];
}

const FORMATS: Format[] = ["table", "json", "csv", "markdown", "latex"];

const names = (text: string, previous: string[] = []): string[] => [
  ...previous,
  ...text.split(",").map((name) => name.trim()),
];

function metricsHelp(): string {
  const width = Math.max(...ALL_METRICS.map(({ length }) => length));
  const lines = ALL_METRICS.map((name) => `  ${name.padEnd(width)}  ${CATALOGUE[name].meaning}`);
  return ["", "Metrics:", ...lines].join("\n");
}

/** The flags of every command that prints results. */
export function withOutputFlags(command: Command): Command {
  return command
    .option(
      "--metrics <names>",
      "print only these, such as waitTime,attempts, or all; --out keeps all",
      names,
    )
    .addOption(formatOption(...FORMATS))
    .addHelpText("after", metricsHelp);
}
