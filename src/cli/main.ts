import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../base/errors.js";
import { Faults } from "../base/faults.js";
import { VERSION } from "../results/version.js";
import { addBench } from "./bench.js";
import { addFit } from "./fit.js";
import { withFlags } from "./flag-words.js";
import { addInit } from "./init.js";
import { refuseMissingValues } from "./missing-value.js";
import { hideRedisUrls } from "./redis-flag.js";
import { addReport } from "./report.js";
import { dieWithParent, needsRestart, restart } from "./restart.js";
import { addRun } from "./run.js";
import { addSearch } from "./search.js";
import { addSolve } from "./solve.js";
import { addStaff } from "./staff.js";
import { addSweep } from "./sweep.js";
import { interrupt, say } from "./terminal.js";
import { addTrace } from "./trace.js";
import { addWorker } from "./worker.js";

const program = new Command("orbitq")
  .description("Simulate and solve retrial queues.")
  .version(VERSION)
  .addHelpText("after", "\nTo start, write a model with:\n  orbitq init call-centre")
  .exitOverride()
  .configureOutput({
    outputError: (text) =>
      text
        .trimEnd()
        .split("\n")
        .forEach((line) => void say(line)),
  });

addInit(program);
addRun(program);
addSweep(program);
addSolve(program);
addSearch(program);
addStaff(program);
addReport(program);
addTrace(program);
addBench(program);
addFit(program);
addWorker(program);

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (interrupt.aborted) return 130;
  for (const line of error instanceof Faults ? error.lines : [messageOf(error)])
    say(`orbitq: ${withFlags(line)}`);
  return error instanceof InputError ? 2 : 1;
}

async function obey(words: string[]): Promise<void> {
  dieWithParent();
  refuseMissingValues(program, words);
  await program.parseAsync(words, { from: "user" });
}

/** Carries out a command line, and sets the exit status. */
export async function main(words: string[]): Promise<void> {
  try {
    await (needsRestart() ? restart() : obey(hideRedisUrls(words)));
  } catch (error) {
    process.exitCode = exitStatus(error);
  }
}
