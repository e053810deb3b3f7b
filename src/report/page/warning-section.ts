import type { AnyPoint } from "../points.js";
import { warningNotes } from "../warnings.js";
import { escaped, section } from "./html.js";

export function warningSection(points: readonly AnyPoint[]): string {
  const items = warningNotes(points).map(
    ({ code, text }) => `<li><b>${escaped(code)}</b> ${escaped(text)}</li>`,
  );
  return items.length === 0 ? "" : section("Warnings", `<ul>${items.join("\n")}</ul>`, "warnings");
}
