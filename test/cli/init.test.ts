import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadStudy } from "../../src/model/study.js";
import { scratch } from "../support/scratch.js";

const { folder, save, orbitq } = scratch();
const examples = readdirSync("examples").filter((file) => file.endsWith(".yaml"));

test("without a name it lists every example", () => {
  const { stdout } = orbitq(["init"]);
  expect([...stdout.matchAll(/^([\w-]+) {2,}\S/gm)].map(([, name]) => `${name}.yaml`).sort()).toEqual(
    examples.toSorted(),
  );
});

test("it writes the model with its schema, and says what to run", () => {
  const { status, stdout } = orbitq(["init", "backoff"]);
  const text = readFileSync(join(folder, "backoff.yaml"), "utf8");
  const [, schema] = /^# yaml-language-server: \$schema=(.*)\n/.exec(text);
  expect(JSON.parse(readFileSync(fileURLToPath(schema), "utf8")).title).toBe("orbitq model");
  expect([status, stdout]).toEqual([0, expect.stringContaining("  orbitq run backoff.yaml")]);
  expect(text).not.toContain("examples/");
});

test("it overwrites nothing", () => {
  const path = save("mine", "call-centre.yaml");
  expect(orbitq(["init", "call-centre"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/exists already/),
  });
  expect(readFileSync(path, "utf8")).toBe("mine");
});

test("an unknown name gets the near one", () => {
  expect(orbitq(["init", "call-center"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"call-centre"'),
  });
});

test.each(examples)("%s suggests a sweep that can be read", async (file) => {
  const text = readFileSync(`examples/${file}`, "utf8");
  const [, path, flags] = /^# +orbitq sweep (\S+) (.*--out \S+)$/m.exec(text);
  const vary = Object.fromEntries([...flags.matchAll(/--vary (\S+?)=(\S+)/g)].map((match) => match.slice(1)));
  expect(path).toBe(`examples/${file}`);
  expect((await loadStudy(path, { vary }, true)).points.length).toBeGreaterThan(1);
});

test("run points to sweep for --vary", () => {
  expect(orbitq(["run", "model.yaml", "--vary", "servers=1:3"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("orbitq sweep"),
  });
});
