import { InputError } from "../../base/errors.js";
import { parseQuantity, unitNamed, valueIn } from "../../base/units.js";
import { show } from "../../base/words.js";
import type { Context, Factor } from "../charts/grid.js";
import { significant } from "../digits.js";

/** The level with this label, or with this number, which may have a unit. -1 if there is none. */
function levelOf({ labels, unit = "" }: Factor, value: string): number {
  if (labels.includes(value)) return labels.indexOf(value);
  const quantity = parseQuantity(value);
  const timeUnit = unitNamed(unit.replace("per ", ""));
  const fitting = ["number", "percentage", timeUnit && (unit.startsWith("per ") ? "rate" : "time")];
  if (!quantity || !fitting.includes(quantity.kind)) return -1;
  return labels.indexOf(significant(valueIn(quantity, timeUnit ?? "s")));
}

/** The level at which each factor that `at` names is held. */
export function heldLevels({ factors }: Context, at: Record<string, string> = {}): Map<Factor, number> {
  const held = Object.entries(at).map(([path, value]): [Factor, number] => {
    const factor = factors.find(({ title }) => title === path);
    if (!factor) {
      const varied = factors.map(({ title }) => title).join(", ") || "nothing";
      throw new InputError(`\`at\` names ${show(path)}, but these results vary ${varied}`);
    }
    const level = levelOf(factor, value);
    if (level >= 0) return [factor, level];
    throw new InputError(
      `\`at\` has ${path} at ${show(value)}; its values are ${`${show(factor.labels)} ${factor.unit ?? ""}`.trim()}`,
    );
  });
  return new Map(held);
}
