// What `search` and `staff` share: one executor, one folder, and the way to read that folder again.
import { InputError } from "../base/errors.js";
import type { Results } from "../results/results.js";
import { Lab, Unfinished } from "../search/lab.js";
import { headerOf } from "../store/header.js";
import type { Manifest } from "../store/manifest.js";
import { ShardLog } from "../store/shard-log.js";
import { type Asked, type CommonOptions, Execution } from "./execution.js";

type Work<Answer> = (lab: Lab) => Promise<Answer>;
type Answered<Answer> = Omit<Results, "points"> & Answer;

/** About how many points a search tries, which decides whether threads are worth starting. */
const POINTS = 8;

/** Does the work on one executor, which starts only if something has to be simulated. */
export function inLab<Answer extends Pick<Results, "points">>(
  asked: Asked,
  options: CommonOptions,
  work: Work<Answer>,
): Promise<Answered<Answer>> {
  const { study, settings } = asked;
  const { signal, onProgress } = options;
  const stored = { ...asked, study: { ...study, points: [] } };
  return new Execution(options).carryOut(stored, async ({ log, executor }) => {
    const lab = new Lab(study, settings, { executor: () => executor(POINTS), log, signal, onProgress });
    const answer = await work(lab);
    return { ...lab.close(), pilots: [], ...answer };
  });
}

/** The same work on what a folder holds. Every choice follows from the replications, so it takes the same way. */
export async function fromFolder<Answer>(
  folder: string,
  manifest: Manifest,
  work: Work<Answer>,
): Promise<Answered<Answer>> {
  const log = new ShardLog(folder, false);
  try {
    const answer = await work(new Lab(manifest.study, manifest.settings, { log }));
    return { ...headerOf(manifest), pilots: [], ...answer };
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    const resume = manifest.command ? `This resumes it: ${manifest.command}` : "The same call resumes it";
    throw new InputError(`${folder} holds a run that stopped before it had an answer. ${resume}`);
  } finally {
    log.close();
  }
}
