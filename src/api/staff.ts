import { within } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { UnitReader } from "../base/unit-reader.js";
import { loadStudy, type ModelSource, modelAt } from "../model/study.js";
import type { StaffResults } from "../results/answers.js";
import type { SimulationOptions } from "../results/settings.js";
import { makePlan } from "../search/staff/make-plan.js";
import { type PlanOptions, staffQuestion } from "../search/staff/question.js";
import { apart, type CommonOptions } from "./execution.js";
import { inLab } from "./in-lab.js";

export interface StaffOptions
  extends CommonOptions,
    PlanOptions,
    Omit<SimulationOptions, "precision" | "arrivals" | "warmup" | "rare"> {
  horizon: number | string;
  /** The time for which each count of servers holds. */
  window: number | string;
}

/** The servers for each window, such that every window meets every requirement. The model's own are not used. */
export async function staff(source: ModelSource, options: StaffOptions): Promise<StaffResults> {
  const { set = {}, onNote } = options ?? {};
  if (Object.keys(set).some((path) => /^servers\b/.test(path)))
    throw new InputError("servers is what a plan finds, so `set` cannot fix it");
  const units = new UnitReader();
  const study = await loadStudy(source, { set: { ...set, servers: 1 }, onNote }, false, units);
  within(
    () => "a plan may need several servers",
    () => modelAt({ ...study, points: [{ parameters: { servers: 2 } }] }, 0),
  );
  const asked = staffQuestion(modelAt(study, 0), apart({ ...options }), units);
  return inLab({ study, ...asked }, options, (lab) => makePlan(asked.staff, lab));
}
