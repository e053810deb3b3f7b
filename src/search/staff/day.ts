import { overload } from "../../engine/overload.js";
import type { Requirement, Verdict } from "../../results/answers.js";
import type { Measured, Measures } from "../../stats/estimate.js";
import { findingOf, jointVerdict } from "../finding.js";
import type { Lab } from "../lab.js";
import type { Trial } from "../trial.js";

/** How one window fares under a schedule. */
export interface Outcome {
  verdict: Verdict;
  /** Whether the means meet the requirements, sure or not. */
  leansToMeet: boolean;
  /** The first requirement that more servers would help to show; undefined if there is none. */
  wanting?: Requirement;
}

/** A value that rests on no event, or has no bound, would get no narrower interval from more servers. */
const isBeyondProof = ({ evidence, high }: Measured): boolean => evidence === "none" || high === null;

function outcomeOf(requirements: Requirement[], measures: Measures): Outcome {
  const findings = requirements.map((requirement) => findingOf(requirement, measures[requirement.metric]));
  // A window without a value has nobody whom it could fail.
  const measured = findings.filter((_, i) => measures[requirements[i].metric]);
  const wanting = requirements.find(({ metric }, i) => {
    const { verdict, slack } = findings[i];
    return measures[metric] && verdict !== "meets" && (slack < 0 || !isBeyondProof(measures[metric]));
  });
  return { verdict: jointVerdict(measured), leansToMeet: measured.every(({ slack }) => slack >= 0), wanting };
}

/** Runs schedules over the horizon, and reads their windows. */
export class Day {
  constructor(
    readonly lab: Lab,
    readonly requirements: Requirement[],
    readonly step: number,
    /** The numbers of the windows that have new customers. */
    readonly open: number[],
  ) {}

  run(counts: number[], replications: number, seed?: number): Promise<Trial> {
    return this.lab.start({ servers: { step: this.step, counts } }, replications, seed);
  }

  /** For each window. */
  outcomes(trial: Trial, confidence: number): Outcome[] {
    if (trial.isOverloaded) throw overload();
    return trial
      .analysisAt(confidence, this.requirements)
      .windows()
      .map((measures) => outcomeOf(this.requirements, measures));
  }
}
