// Makes a small run, so that V8 compiles what every run needs, and keeps that code. See src/launch/load.ts.
import { load } from "../src/launch/load.js";
import { loadStudy, modelAt } from "../src/model/study.js";
import { settingsOf } from "../src/results/settings.js";
import { ENGINE_VERSION } from "../src/results/version.js";

const MODEL = "examples/call-centre.yaml";

const command = load("command");
await command.exports.main(["run", MODEL, "--arrivals", "2000", "--replications", "8"]);
command.keepCode();

const thread = load("thread");
const model = modelAt(await loadStudy(MODEL, {}, false), 0);
const range = { first: 0, count: 1, warmup: 100, keepBatches: false };
const shards = [
  { point: 0, model },
  { point: 0, model, range },
];
const job = { engineVersion: ENGINE_VERSION, settings: settingsOf({ arrivals: 2000 }), shards, seconds: 60 };
thread.exports.default({ job, progress: new Float64Array(1) });
thread.keepCode();
