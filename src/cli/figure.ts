import { join } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import type { FigureOptions } from "../report/figure/figure.js";
import type { AnyResults } from "../report/points.js";
import { withFlags } from "./flag-words.js";
import { assignments } from "./model-flags.js";
import { print, say } from "./terminal.js";

export type FigureFlags = FigureOptions & { out?: string };

const pixels =
  (flag: string, least: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= 5000) return Number(text);
    throw new InputError(`${flag} is ${show(text)}; it must be a number of pixels from ${least} to 5,000`);
  };

const scale = (flags: string, axis: string): Option =>
  new Option(flags, `scale of the ${axis} axis (default: as suits the values)`).choices(["linear", "log"]);

export function withFigureFlags(command: Command): Command {
  return command
    .optionsGroup("Options of --figure:")
    .option(
      "--against <what>",
      "a varied path, scenario, time or distribution; PATH,PATH for a map (default: the path with most values)",
    )
    .option(
      "--at <path=value>",
      "hold a varied path at this value; repeatable",
      assignments("--at", "servers=2", String),
    )
    .option("--x-label <text>", "label of the horizontal axis")
    .option("--y-label <text>", "label of the vertical axis")
    .option("--legend-label <text>", "title of the legend")
    .addOption(scale("--x-scale <scale>", "horizontal"))
    .addOption(scale("--y-scale <scale>", "vertical"))
    .option("--width <pixels>", "width of the figure (default: 480)", pixels("--width", 200))
    .option("--height <pixels>", "height of its plot", pixels("--height", 50))
    .option("--out <file>", "the SVG file to write, or - for standard output");
}

export async function writeFigure(
  results: AnyResults,
  folder: string,
  metric: string,
  { out, ...options }: FigureFlags,
): Promise<void> {
  if (out !== undefined && out !== "-" && !/\.svg$/i.test(out))
    throw new InputError(`\`out\` is ${show(out)}; a figure is SVG, so its name must end in .svg`);
  const [{ figureOf }, { writeWhole }, { figureWarnings }, { warningLines }] = await Promise.all([
    import("../report/figure/figure.js"),
    import("../report/write-whole.js"),
    import("../report/storm/warnings.js"),
    import("../report/warnings.js"),
  ]);
  const { svg, caption } = await figureOf(results, metric, options);
  const path = out ?? join(folder, `${metric}.svg`);
  await (path === "-" ? print(svg) : writeWhole(path, [svg]));
  for (const line of warningLines(figureWarnings(results, metric), withFlags)) say(line);
  say(`for its caption: ${caption}`);
  if (path !== "-") say(`wrote ${path}`);
}
