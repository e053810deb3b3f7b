import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/model/metrics.js";

test("docs/metrics.md has the catalogue's words for every metric, and no other row", () => {
  const page = readFileSync("docs/metrics.md", "utf8");
  const [table] = page.match(/^\| metric \| meaning .*?\n\n/ms);
  expect(table.trim().split("\n").slice(2)).toEqual(
    Object.entries(CATALOGUE).map(
      ([name, { meaning, definition }]) => `| \`${name}\` | ${meaning} | ${definition} |`,
    ),
  );
  for (const [name, { paper }] of Object.entries(CATALOGUE))
    if (paper) expect(page).toContain(`${paper} is \`${name}\``);
});
