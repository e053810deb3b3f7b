import { expect, test } from "vitest";
import { withFlags } from "../../src/cli/flag-words.js";
import { simulate } from "../../src/index.js";

test("the library names options, not flags", async () => {
  const options = { replications: 50, maxReplications: 20, precision: { waitTime: "1%" } };
  await expect(simulate("examples/survey-main.yaml", options)).rejects.toThrow(
    "`replications` is 50; it must not be above `maxReplications`, 20",
  );
});

test.each([
  ["`window` needs `horizon`", "--window needs --horizon"],
  ["above `maxReplications`", "above --max-replications"],
  ["`quantiles[1]` is 99", "--quantiles[1] is 99"],
  [
    "use `decimal: comma`, `timestamps: true` or `header: false`",
    "use --decimal comma, --timestamps or --no-header",
  ],
  ['`seed` is "`seed`"', '--seed is "`seed`"'],
])("the command turns %s into flags, and leaves quoted text alone", (message, shown) => {
  expect(withFlags(message)).toBe(shown);
});
