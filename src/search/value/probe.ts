import { methodFor } from "../../coordinator/prepare.js";
import { instability } from "../../coordinator/warnings/steady-state.js";
import { overload } from "../../engine/overload.js";
import { METRICS } from "../../model/metrics.js";
import type { Model } from "../../model/schema.js";
import type { SearchPoint, SearchQuestion, Verdict } from "../../results/answers.js";
import type { Estimate, ExactPoint, Point } from "../../results/results.js";
import type { Warning } from "../../results/warning.js";
import { jointVerdict } from "../finding.js";
import type { Lab } from "../lab.js";
import type { Trial } from "../trial.js";

import { type Evidence, estimatesOf, exactEvidence, simulatedEvidence } from "./evidence.js";

/** What all the probes of a search share. */
export interface Inquiry {
  question: SearchQuestion;
  lab: Lab;
  looks: number[];
  /** The level of the intervals that decide. */
  confidence: number;
  /** Undefined where there are no exact values. */
  solve(model: Model): ExactPoint | undefined;
}

/** One value of a search: what is known of it, and the means to learn more. */
export class Probe {
  /** For each requirement. Empty for a value without a steady state, which fails them all. */
  evidence: Evidence[] = [];
  private found: Omit<SearchPoint, "verdict"> | undefined;
  private trial: Trial | undefined;
  private readonly parameters: Record<string, number>;
  private readonly model: Model;

  constructor(
    readonly value: number,
    private readonly inquiry: Inquiry,
  ) {
    this.parameters = { [inquiry.question.path]: value };
    this.model = inquiry.lab.modelAt(this.parameters);
    const unstable = instability(this.model, inquiry.lab.settings);
    if (unstable) this.unrun([{ ...unstable, message: unstable.message.replace(/: sizes and waits.*/, "") }]);
    else this.solve();
  }

  get isUnsteady(): boolean {
    return this.evidence.length === 0;
  }

  get verdict(): Verdict {
    return this.isUnsteady ? "fails" : jointVerdict(this.evidence);
  }

  get isSimulated(): boolean {
    return !this.found || this.trial !== undefined;
  }

  /** Undefined before the first look. */
  get point(): SearchPoint | undefined {
    return this.found && { ...this.found, verdict: this.verdict };
  }

  /** Adds replications, look by look and up to `most`, until the `chosen` requirements are decided together. */
  async learn(chosen: readonly number[], most: number): Promise<void> {
    const { lab, looks } = this.inquiry;
    for (const count of looks.filter((look) => look <= most && look > (this.trial?.run.target ?? 0))) {
      if (this.found && !this.isOpen(chosen)) return;
      if (this.trial) await lab.extend(this.trial, count);
      else this.trial = await lab.start(this.parameters, count);
      this.read(this.trial);
    }
  }

  private isOpen(chosen: readonly number[]): boolean {
    const evidence = this.evidence.filter((_, i) => chosen.includes(i));
    const isOpen = evidence.some(({ verdict, isFinal }) => verdict === "undecided" && !isFinal);
    return isOpen && jointVerdict(evidence) === "undecided";
  }

  private unrun(warnings: Warning[], metrics: Record<string, Estimate | null> = {}, method?: string): void {
    this.evidence = [];
    this.found = {
      parameters: this.parameters,
      replications: 0,
      warmup: 0,
      engine: methodFor(this.model, this.inquiry.lab.settings),
      ...(method && { method }),
      metrics: { ...Object.fromEntries(METRICS.map((name) => [name, null])), ...metrics } as Point["metrics"],
      warnings,
    };
  }

  /** Takes the exact values if they decide. */
  private solve(): void {
    const { question, lab, solve } = this.inquiry;
    const exact = question.exact === "auto" && lab.settings.horizon === undefined && solve(this.model);
    if (!exact) return;
    const estimates = estimatesOf(exact);
    const infinite = exact.warnings.flatMap(({ code, metrics = [] }) =>
      code === "heavy-tail" ? metrics : [],
    );
    const evidence = question.requirements.map((requirement) =>
      infinite.includes(requirement.metric)
        ? exactEvidence(requirement, { mean: Infinity, low: Infinity, high: Infinity })
        : exactEvidence(requirement, estimates[requirement.metric]),
    );
    const isKnown = ({ verdict }: Evidence, i: number): boolean =>
      verdict !== "undecided" || estimates[question.requirements[i].metric] === null;
    if (!evidence.every(isKnown)) return;
    this.unrun(exact.warnings, estimates, exact.method);
    this.evidence = evidence;
  }

  private read(trial: Trial): void {
    if (trial.isOverloaded) {
      this.unrun([{ code: "overloaded", message: overload().message.replace(/\. .*/, "") }]);
      return;
    }
    const { confidence, question } = this.inquiry;
    const point = trial.point();
    const { measures, fixed } = trial.analysisAt(confidence, question.requirements);
    this.found = point;
    this.evidence = question.requirements.map((requirement) =>
      simulatedEvidence(requirement, measures[requirement.metric], point, fixed.has(requirement.metric)),
    );
  }
}
