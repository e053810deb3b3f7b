import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const { folder, orbitq } = scratch();
const read = (path) => readFileSync(path, "utf8");
const blocks = (language) =>
  [...read("docs/storms.md").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, "gs"))].map(
    (match) => match[1],
  );

/** Runs a block of commands. One worker gives the same numbers, and starts sooner. */
function run(block) {
  return block.split("\n").flatMap((command) => {
    const args = command.split(" ").slice(1);
    const { status, stdout, stderr } = orbitq(
      /^(run|sweep)$/.test(args[0]) ? [...args, "--workers", "1"] : args,
    );
    expect(status, stderr).toBe(0);
    return stdout.split("\n");
  });
}

const expectShown = (printed, shown) =>
  expect(printed).toEqual(expect.arrayContaining(shown.split("\n").filter((line) => line !== "…")));
const wordsOf = (path) => [...read(path).matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
const pointsIn = (name) => JSON.parse(read(join(folder, name, "results.json"))).points;

const [init, storm, policies, map] = blocks("sh");
const [stormText, policiesText, mapText] = blocks("text");
const [model, scenarios] = blocks("yaml");

test("the storm is the tutorial's, and does not end", () => {
  run(init);
  expect(read(join(folder, "storm.yaml"))).toContain(model);
  expectShown(run(storm), stormText);
  expect(pointsIn("storm")[0].windows.at(-1).metrics.throughput.mean).toBe(0);
});

test("the policies fare as the tutorial says", () => {
  expectShown(run(policies), policiesText);
  expect(read(join(folder, "storm-policies.yaml"))).toContain(`${model}\n${scenarios}`);
  const holds = ({ windows }) => windows.every(({ metrics }) => metrics.throughput.low > 12);
  expect(
    pointsIn("policies")
      .filter(holds)
      .map(({ name }) => name),
  ).toEqual(["LIFO", "cancellation"]);
  expect(wordsOf(join(folder, "policies/throughput.svg"))).toEqual(wordsOf("docs/images/storm-policies.svg"));
});

test("the map is the tutorial's", () => {
  expectShown(run(map), mapText);
  expect(wordsOf(join(folder, "map/recoveryProbability.svg"))).toEqual(wordsOf("docs/images/storm-map.svg"));
});

test("the examples give the tutorial's commands", () => {
  const examples = ["storm", "storm-policies"].map((name) => read(`examples/${name}.yaml`)).join("");
  for (const command of [storm, policies.split("\n")[1], map.split("\n")[0]])
    expect(examples.replaceAll("examples/", "")).toContain(command);
});
