import fc from "fast-check";
import { expect, test } from "vitest";
import { drive, startEngine } from "../../src/engine/drive.js";
import { tallyOf } from "../../src/engine/engine.js";
import { LevelKind, Param } from "../../src/engine/layout.js";
import { sharedMachine } from "../../src/engine/machine.js";
import { WHOLES } from "../../src/engine/memory-map.js";
import { methodOf } from "../../src/engine/method.js";
import { Setup } from "../../src/engine/setup.js";
import { Sum } from "../../src/engine/tally.js";
import { featuresOf, generalVariant, Variant, variantAfter } from "../../src/engine/variants.js";
import { parseModel } from "../../src/model/parse-model.js";
import { anyModel, anyTime, clientModel } from "../support/arbitrary-model.js";
import { exponential } from "../support/reference.js";

const KEY = { seed: 3, replication: 0, pilot: false };
const machine = sharedMachine();

function start(input, recording?, options?) {
  const model = parseModel(input);
  const setup = new Setup(model, methodOf(model, "auto", false), "xoshiro256", options);
  return startEngine(setup, KEY, machine, recording);
}

const ownVariant = () => new Variant(featuresOf(machine.views.integers));

function outcome(model, recording, variant) {
  const engine = start(model, recording);
  // Other test files share the machine, and may have left counts in it. A replication discards those too.
  engine.takeHistograms();
  machine.use(generalVariant());
  drive(engine, 40, Infinity);
  machine.use(variant());
  drive(engine, 400, Infinity);
  return [tallyOf(engine), engine.takeHistograms(), engine.bytes];
}

test.each([
  ["classical keys", anyModel(anyTime)],
  ["time-outs, schedules and vacations", clientModel(anyTime)],
])("a run that moves to its model's variant midway ends as it would have: %s", (_, models) => {
  for (const [i, model] of fc.sample(models, { seed: 5, numRuns: 30 }).entries()) {
    const recording = i % 2 ? { times: true, sizes: true } : undefined;
    expect(outcome(model, recording, ownVariant)).toEqual(outcome(model, recording, generalVariant));
  }
});

const loss = (rest) => ({ arrivals: { interval: exponential(9) }, service: exponential(1), ...rest });

test("a variant has its features written in, and gives way when a model of another kind starts", () => {
  const engine = start(loss({ buffer: 0 }), { times: true });
  machine.use(ownVariant());
  machine.views.integers[WHOLES / 4 + Param.bufferPlaces] = 1000;
  drive(engine, 100, Infinity);
  expect(tallyOf(engine)[Sum.bufferArea]).toBe(0);

  const next = start(loss({ buffer: 1000 }), { times: true });
  drive(next, 100, Infinity);
  expect(tallyOf(next)[Sum.bufferArea]).toBeGreaterThan(0);
  next.takeHistograms();
});

test("only long work earns a variant, which models of other sizes share", () => {
  const kind = { feedback: 0.1, networkBlocking: 0.1, orbit: { retrial: 1, capacity: 2, policy: "head" } };
  start(loss({ ...kind, servers: 20 }));
  expect(variantAfter(1e5, machine.views.integers)).toBe(generalVariant());
  const earned = variantAfter(1e9, machine.views.integers);
  expect(earned).not.toBe(generalVariant());
  start(loss({ ...kind, servers: 30 }));
  expect(variantAfter(1, machine.views.integers)).toBe(earned);
});

test("a run that splits can still mute its histograms on a variant", () => {
  const engine = start(loss({ buffer: 2 }), { times: true }, { levels: LevelKind.system });
  engine.takeHistograms();
  machine.use(ownVariant());
  machine.muteHistograms(true);
  drive(engine, 100, Infinity);
  expect(engine.takeHistograms().waitTime).toEqual([]);
});
