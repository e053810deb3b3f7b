import { expect, test } from "vitest";
import { parseModel } from "../../src/model/parse-model.js";
import { loadStudy } from "../../src/model/study.js";
import { scratch } from "../support/scratch.js";

const { save, orbitq } = scratch();
const base = { arrivals: { interval: 2 }, service: 1 };
const GOOD = "arrivals: {rate: 1}\nservice: 1\n";

async function faultsOf(text, options = {}) {
  const path = save(text);
  const error = await loadStudy(path, options, true).then(
    () => new Error("accepted"),
    (thrown) => thrown,
  );
  return error.message.replaceAll(`${path}: `, "").split("\n");
}

test.each([
  [{ agents: 2 }, /did you mean "servers"\?$/],
  [{ queue_size: 2 }, /did you mean "buffer"\?$/],
  [{ network_blocking: 0 }, /did you mean "networkBlocking"\?$/],
  [{ join: 1 }, /did you mean "orbit.join"\?$/],
  [{ seed: 2 }, /the option `seed` of a run$/],
  [{ colour: 2 }, /\(set to 2\); allowed here: name, /],
  [{ orbit: { retrial: 1, retries: 2 } }, /did you mean "maxRetrials"\?$/],
  [{ orbit: { retrial: 1, maxRetrials: "1:3" } }, /\{dist: discreteUniform, min: 1, max: 3\}$/],
  [{ service: { dist: "gamma", mean: 1, stddev: 1 } }, /^unknown key.*did you mean "sd"\?$/],
  [{ service: { dist: "exponential", mean: 1, sd: 2 } }, /use gamma or lognormal, with mean and sd$/],
  [{ service: { dist: "lognormal", median: 1, sigma: 1 } }, /is not the mean/],
  [{ service: { dist: "erlang", mean: 1, k: 2, p: 1 } }, /allowed here: dist, k, mean$/],
  [{ service: { dist: "normal", mean: 1, sd: 1 } }, /could be negative/],
  [{ service: { dist: "beta" } }, /one of constant, .*weibull$/],
  [{ arrivals: { interval: { dist: "poisson", rate: 2 } } }, /a count, not of a time.*arrivals: \{rate: R\}/],
])("explains %j", (change, message) => expect(() => parseModel({ ...base, ...change })).toThrow(message));

const FAULTY = `agents: 4
arrivals:
  rate: 5min
service: {dist: gamma, mean: 1s, cv: 0,5}
patience: 3
buffer: 1
buffer: 2
collisions: true
priority: {interval: 1s, service: {dist: empirical, file: absent.csv}}
orbit:
  join: 120%
sweep:
  scenarios:
    - {name: fine}
    - {name: none, servers: 0}
`;

test("all of a file's errors come at once, each with its line", async () => {
  expect(await faultsOf(FAULTY)).toEqual(
    [
      /^line 1: unknown key "agents"/,
      /^line 3: arrivals.rate is "5min"/,
      /^line 4, .*decimals with a point/,
      /^line 5: patience is 3 without a unit/,
      /^line 7, .*duplicate key "buffer"/,
      /^line 8: collisions cannot be combined with a buffer/,
      /^line 9: priority.service.file .*no such file/,
      /^line 9: priority cannot be combined with collisions/,
      /^line 10: orbit.retrial is missing/,
      /^line 11: orbit.join is "120%"/,
      /^line 15: at none, servers=0: servers is 0/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a value that an option gave has no line of the file", async () => {
  expect(
    await faultsOf(`${GOOD}servers: 2\nbuffer: 1\n`, { set: { servers: 0 }, vary: { buffer: "-1" } }),
  ).toEqual([expect.stringMatching(/^servers is 0/), expect.stringMatching(/^at buffer=-1: buffer is -1/)]);
});

test("the command prints a line for each error, and a user's line break stays text", () => {
  const { status, stderr } = orbitq(["run", save(`${GOOD}seed: 1\nservers: 0\n`, "a\nb.yaml")]);
  expect([status, stderr.trimEnd().split("\n")]).toEqual([
    2,
    [expect.stringMatching(/line 3: .*--seed/), expect.stringMatching(/^orbitq: .*line 4: servers is 0/)],
  ]);
});

// Past the size at which the faster parser takes over. That it is fast at 1 MiB is measured in bench/.
const MANY = 20_000;
const list = (item) => Array(MANY).fill(item).join(", ");

test("a large file loads, with its comments, aliases, merges and units", async () => {
  const text = `timeUnit: s
arrivals: {rate: 60/min}
service: &measured
  dist: empirical
  values: [ # in seconds
    ${list("1.5")}, 500ms, +.5, 1e-3
  ]
patience: {<<: *measured}
sweep:
  scenarios:
${"    - servers: 2\n".repeat(600)}`;
  const { model, points } = await loadStudy(save(text), {}, true);
  expect([points.length, model.patience.values.slice(MANY - 1)]).toEqual([600, [1.5, 0.5, 0.5, 0.001]]);
});

test.each([
  ["a list", "- 1\n".repeat(MANY), /must be a mapping/],
  [
    "a late value",
    `${GOOD}patience:\n  dist: empirical\n  values:\n${"  - 1\n".repeat(MANY)}  - -1\n`,
    /^line 20006: patience.values\[20000\] is -1/,
  ],
  [
    "a late key",
    `${GOOD}sweep: {vary: {servers: [${list(1)}]}}\n\nagents: 1\n`,
    /^line 5: unknown key "agents"/,
  ],
  ["a late point", `${GOOD}sweep:\n  vary:\n    servers: [${list(1)}, 0, 1]\n`, /^line 5: at servers=0/],
  [
    "a fault that takes two keys",
    `${GOOD}collisions: true\nsweep: {vary: {servers: [${list(1)}, 2, 1]}}`,
    /at servers=2: collisions/,
  ],
  ["many keys", Array.from({ length: MANY }, (_, i) => `k${i}: 1\n`).join(""), /more than 10,000 keys/],
  ["a duplicate key", `${GOOD}name: [${list(1)}]\nservice: 2\n`, /^line 4.*duplicate/],
  ["an open list", `${GOOD}name: [${list(1)}\n`, /^line \d.*not valid YAML/],
  ["lists of lists", `a: [${list("[[[1]]]")}]`, /more than 20,000 lists of lists/],
  ["documents", "a: 1\n---\n".repeat(MANY), /second document/],
  ["aliases", `a: &a 1\nb: [${list("*a")}]`, /more than 100 aliases/],
  ["large aliases", `a: &a [${list(1)}]\nb: [${"*a,".repeat(60)}]`, /aliases expand/],
  ["a cyclic alias", `a: &a [${list(1)}, *a]`, /more than 20 levels/],
])("a large file with %s is refused", async (_, text, message) => {
  expect(await faultsOf(text)).toEqual([expect.stringMatching(message)]);
});

test("only the first errors of very many are told", async () => {
  const lines = await faultsOf(`${GOOD}patience: {dist: empirical, values: [${list(-1)}]}`);
  expect([lines.length, lines.at(-1)]).toEqual([21, "there are more errors than these 20"]);
});
