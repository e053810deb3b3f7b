import { grouped } from "../../base/words.js";
import { roughly } from "../../coordinator/warnings/wording.js";
import type { SearchPoint, SearchQuestion, SearchResults } from "../../results/answers.js";
import type { Warning } from "../../results/warning.js";
import { type Lab, Unfinished } from "../lab.js";
import { looksUpTo, sharedAmong } from "../looks.js";
import { turningProbe } from "./monotone.js";
import type { Inquiry, Probe } from "./probe.js";
import { type Answer, Searcher } from "./searcher.js";

const PARTIAL: Warning = {
  code: "partial",
  message: "the search stopped before it was finished; the same command resumes it",
};

function undecidedWarnings(probe: Probe, { question, lab }: Inquiry): Warning[] {
  const cap = lab.settings.maxReplications;
  const capped = `is too near its limit to tell with ${grouped(cap)} replications; try \`maxReplications: ${roughly(10 * cap)}\``;
  return probe.evidence.flatMap(({ verdict, obstacle }, i) => {
    const { metric } = question.requirements[i];
    const reason = obstacle ?? (probe.point?.replications === cap && capped);
    const isOpen = verdict === "undecided" && probe.verdict === "undecided";
    return isOpen && reason ? [{ code: "undecided", message: `${metric} ${reason}`, metrics: [metric] }] : [];
  });
}

function turningWarnings(probe: Probe, probes: Probe[], { path, requirements }: SearchQuestion): Warning[] {
  const turning = requirements.filter((_, i) => turningProbe(probes, i) === probe);
  return [...new Set(turning.map(({ metric }) => metric))].map((metric) => ({
    code: "not-monotone",
    message: `${metric} both rises and falls with ${path}, which the search assumes it does not, so a better value may have been missed; look at the range with a sweep`,
    metrics: [metric],
  }));
}

/** The best that is known of a search that was stopped. */
function answerSoFar(probes: Probe[], { goal }: SearchQuestion): Answer {
  const ranked = goal === "least" ? probes : probes.toReversed();
  return {
    probe: ranked.find(({ verdict }) => verdict === "meets") ?? ranked[ranked.length - 1],
    decided: false,
  };
}

/** Searches, or with a lab that cannot simulate, goes through a stored search again. */
export async function findBest(
  question: SearchQuestion,
  lab: Lab,
  solve: Inquiry["solve"],
): Promise<Pick<SearchResults, "search" | "best" | "points">> {
  const { replications, maxReplications, confidence } = lab.settings;
  const looks = looksUpTo(replications, maxReplications);
  const strict = sharedAmong(confidence, looks.length * question.requirements.length);
  const inquiry: Inquiry = { question, lab, looks, confidence: strict, solve };
  const searcher = new Searcher(inquiry);
  let isPartial = false;
  const answer = await searcher.run().catch((error) => {
    if (!(error instanceof Unfinished) || searcher.probes.length === 0) throw error;
    isPartial = true;
    return answerSoFar(searcher.probes, question);
  });

  const { probes } = searcher;
  const withWarnings = (probe: Probe, point: SearchPoint): SearchPoint => ({
    ...point,
    warnings: [
      ...point.warnings,
      ...undecidedWarnings(probe, inquiry),
      ...turningWarnings(probe, probes, question),
      ...(isPartial && probe === answer?.probe ? [PARTIAL] : []),
    ],
  });
  return {
    search: question,
    best: answer && { parameters: { [question.path]: answer.probe.value }, decided: answer.decided },
    points: probes.flatMap((probe) => (probe.point ? withWarnings(probe, probe.point) : [])),
  };
}
